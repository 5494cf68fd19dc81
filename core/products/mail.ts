import type { Product } from './product';

export const mail: Product = {
  id: 'mail',
  name: 'Mail',
  prefix: 'ZohoMail',
  olderPrefix: 'VirtualOffice',
  scopes: {
    'READ CREATE UPDATE DELETE ALL': `accounts folders messages tags tasks links notes organization.accounts organization.domains
      organization.groups organization.policy`,
    'READ UPDATE DELETE ALL': 'organization.spam',
    'READ UPDATE ALL': 'organization.subscriptions',
    'READ ALL': 'organization.audit attachments contacts',
    'READ CREATE UPDATE ALL': 'partner.organization',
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
    samples: ['/accounts/{org}/folders', '/accounts/{org}/messages/view', '/tasks/me', '/links/me'],
    errors: { dead: ['INVALID_OAUTHTOKEN'], scope: ['INVALID_OAUTHSCOPE'] },
    errorShape: (errorCode, description) => ({ data: { errorCode }, status: { description } }),
  },
};
