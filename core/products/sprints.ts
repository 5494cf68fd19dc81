import type { Product } from './product';

export const sprints: Product = {
  id: 'sprints',
  name: 'Sprints',
  prefix: 'ZohoSprints',
  scopes: {
    A: `teams teamusers projects projectgroups projectsettings items epic release meetings timesheets
      expense webhook extensions custommodulerecords`,
    RCA: 'sprints',
  },
  api: {
    host: 'sprintsapi.{d}',
    base: '/zsapi',
    organization: {
      label: 'Team',
      whereShown: 'In Zoho Sprints, open Setup, then Workspace Settings. It is the workspace’s ID.',
    },
    test: { path: '/teams/', scope: 'teams.READ', organizations: { at: 'portals', id: 'zsoid', name: 'teamName' } },
    errors: { dead: ['7601'] },
    calls: {
      '/zsapi': `
        team/*/projects => projects?: RC, RD *;
        team/*/projects => projects.UPDATE?: C *;
        team/*/projects/*/epic => epic?: any **;
        team/*/projects/*/epic => epic.UPDATE?: C *;
        team/*/projects/*/(itemstatus|itemtype|priority) => projectsettings?: any **;
        team/*/projects/*/sprints => sprints?: RC, RD *;
        team/*/projects/*/sprints => sprints.UPDATE?: C *;
        team/*/projects/*/sprints/*/item => items?: any **;
        team/*/projects/*/sprints/*/item => items.UPDATE?: C *;
        team/*/users => teamusers?: any **;
        teams => teams?: any **;`,
    },
  },
};
