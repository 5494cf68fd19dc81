import type { Product } from './product';

export const projects: Product = {
  id: 'projects',
  name: 'Projects',
  prefix: 'ZohoProjects',
  scopes: {
    RA: 'portals',
    RCUDA: `projects projectgroups tasks tasklists milestones bugs timesheets events forums documents users
      clients teams tags custom_fields`,
    RCA: 'status',
    A: 'leave',
    R: 'activities search bulk',
    RCUD: 'extensions',
    X: 'custom_functions',
  },
  labels: { bugs: 'Issues', milestones: 'Phases' },
  readOnly: 'portals projects tasks tasklists milestones bugs timesheets users',
  api: {
    host: 'projectsapi.{d}',
    base: '/api/v3',
    organization: { label: 'Portal', whereShown: 'In Zoho Projects, open Setup, then Portal Configuration.' },
    test: { path: '/portals', scope: 'portals.READ', organizations: { at: '', id: 'id', name: 'portal_name' } },
    samples: ['/portal/{org}/projects'],
    errors: { dead: ['INVALID_OAUTHTOKEN'], scope: ['INVALID_OAUTHSCOPE'], 'scope-or-plan': ['6403'] },
    errorShape: (title, message) => ({ error: { title, details: [{ message }] } }),
    calls: {
      '/api/v3': `
        portal => portals?: R *;
        portal/*/(issues|projects/*/issues) => bugs?: any **;
        portal/*/(phases|projects/*/phases) => milestones?: any **;
        portal/*/project-groups => projectgroups?: any **;
        portal/*/projects => projects?: RC, RPD *;
        portal/*/projects/*/(attachments|documents) => documents?: any **;
        portal/*/projects/*/(categories|forumcomments|forums) => forums?: any **;
        portal/*/projects/*/(client|clients|clientuser|contacts) => clients?: any **;
        portal/*/projects/*/(default-tasklists|tasklists) => tasklists?: any **;
        portal/*/projects/*/(eventcomments|events) => events?: any **;
        portal/*/(projects/*/(forums/*/tasks|tasks|taskstatushistory)|tasks) => tasks?: any **;
        portal/*/projects/*/(log|logs|timelogs) => timesheets?: any **;
        portal/*/(projects/*/(projectusers|users)|users) => users?: any **;
        portal/*/projects/*/(restore|trash) => projects?: any **;
        portal/*/(projects/*/search|search) => search?: any **;
        portal/*/projects/*/status => status?: any **;
        portal/*/(projects/*/tags|tags) => tags?: any **;
        portal/*/(projects/*/teams|teams) => teams?: any **;
        portal/*/settings => custom_fields?: any **;
        portal/*/settings/fields => custom_fields.CREATE?: U;
        portals => portals?: any **;`,
      '/restapi': `
        portal/*/(logs|projects/*/(logs|tasks/*/logs)) => timesheets?: any **;
        portal/*/(mytasks|projects/*/tasks) => tasks?: any **;
        portal/*/projects => projects?: RC, RD *;
        portal/*/projects => projects.UPDATE?: C *;
        portal/*/projects/*/activities => activities?: any **;
        portal/*/projects/*/bugs => bugs?: any **;
        portal/*/projects/*/bugs => bugs.UPDATE?: C *;
        portal/*/projects/*/events => events?: any **;
        portal/*/projects/*/forums => forums?: any **;
        portal/*/projects/*/milestones => milestones?: any **;
        portal/*/projects/*/tasklists => tasklists?: any **;
        portal/*/projects/*/tasks => tasks.UPDATE?: C *;
        portal/*/(projects/*/users|users) => users?: any **;
        portals => portals?: any **;`,
    },
  },
};
