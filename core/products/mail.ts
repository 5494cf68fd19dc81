import type { Product } from './product';

export const mail: Product = {
  id: 'mail',
  name: 'Mail',
  prefix: 'ZohoMail',
  scopes: {
    RCUDA: `accounts folders messages tags tasks links notes organization.accounts organization.domains
      organization.groups organization.policy`,
    RUDA: 'organization.spam',
    RUA: 'organization.subscriptions',
    RA: 'organization.audit attachments contacts',
    RCUA: 'partner.organization',
  },
  labels: { tags: 'Labels', links: 'Bookmarks' },
  readOnly: 'accounts folders messages tags',
  api: {
    host: 'mail.{d}',
    base: '/api',
    organization: {
      label: 'Account',
      whereShown: 'Zoho Mail’s own pages do not show it. It is accountId in the reply to GET /api/accounts.',
    },
    test: {
      path: '/accounts',
      scope: 'accounts.READ',
      organizations: { at: 'data', id: 'accountId', name: 'primaryEmailAddress' },
    },
    samples: ['/accounts/{org}/folders', '/accounts/{org}/messages/view'],
    errors: { dead: ['INVALID_OAUTHTOKEN'], scope: ['INVALID_OAUTHSCOPE'] },
    errorShape: (errorCode, description) => ({ data: { errorCode }, status: { description } }),
    calls: {
      '/api': `
        accounts => messages: D */folders/*/messages/*, R */(folders/*/messages/*/(attachmentinfo|content|details|header|
          inline|attachments/*)|messages/(*/originalmessage|search|view)), C */messages[/(*|attachments)],
          U */(updatemessage|updatethread);
        accounts => accounts: R, RU *, RCUD signature;
        accounts => folders: RC */folders, RUD */folders/*;
        accounts => tags: RC */labels, RUD */labels/*;
        links => links: R [(favorites|groups[/(*/trash|collections)]|me/trash)], RC (groups/*[/collections]|
          me[/collections]), RUD (groups/*/(*|collections/*)|me/(*|collections/*)), UD (groups/*/*/favorite|
          me/*/favorite), U groups/*/*/restore;
        notes => notes: R (favorites|groups), RC (groups/*[/(*/attachments|books)]|me[/(*/attachments|books)]),
          RUD (groups/*/(*|books/*)|me/(*|books/*)), RD (groups/*/*/attachments/*|me/*/attachments/*),
          UD (groups/*/*/favorite|me/*/favorite);
        notes => notes?: R sharedtome;
        organization => organization.policy: RC */policy, U */policy/*, R */policy/(*/(getGroups|getUsers)|
          accessRestriction|accountRestriction|mailForwardPolicy|mailRestriction);
        organization => organization.groups: RCD */groups, RUD */groups/*, RU */groups/*/messages,
          R */groups/*/messages/*;
        organization => organization.accounts: RCUD */accounts, RU */accounts/*, RCD */allowedIps;
        organization => partner.organization: C, RU *;
        organization => organization.domains: R */domains, RUD */domains/*;
        organization => organization.subscriptions: R */storage, RU */storage/*;
        organization => organization.accounts?: R */accounts/reports/loginHistory;
        organization => organization.audit?: R */activity;
        organization => organization.spam: RUD */antispam/data;
        organization => organization.domains?: C */domains;
        organization => partner.organization?: R */smtplogs;
        tasks => tasks: R [(groups[/*/(*/subtasks|members)]|me/*/subtasks)], RC (groups/*[/projects]|me),
          RUD (groups/*/(*|projects/*)|me/*);`,
    },
  },
};
