import type { Product } from './product';

export const sprints: Product = {
  id: 'sprints',
  name: 'Sprints',
  prefix: 'ZohoSprints',
  scopesFromClients: true,
  scopes: {
    ALL: `teams teamusers projects projectgroups projectsettings items epic release meetings timesheets
      expense webhook extensions custommodulerecords`,
    'READ CREATE ALL': 'sprints',
    READ: 'settings',
  },
  api: {
    host: 'sprintsapi.{d}',
    base: '/zsapi',
    otherHosts: { 'sprints.{d}': '' },
    organization: {
      label: 'Team',
      whereShown: 'In Zoho Sprints, open Setup, then Workspace Settings. It is the workspace’s ID.',
    },
    test: { path: '/teams/', scope: 'teams.READ', organizations: { at: 'portals', id: 'zsoid', name: 'teamName' } },
    errors: { dead: ['7601'] },
  },
};
