import type { Product } from './product';

export const projects: Product = {
  id: 'projects',
  name: 'Projects',
  prefix: 'ZohoProjects',
  scopesFromClients: true,
  scopes: {
    'READ ALL': 'portals',
    'READ CREATE UPDATE DELETE ALL': `projects projectgroups tasks tasklists milestones bugs timesheets events forums documents users
      clients teams tags custom_fields`,
    'READ CREATE ALL': 'status',
    ALL: 'leave',
    READ: 'activities search bulk',
    'READ CREATE UPDATE DELETE': 'extensions',
    CUSTOM: 'custom_functions',
  },
  labels: { bugs: 'Issues', milestones: 'Phases' },
  readOnly: 'portals projects tasks tasklists milestones bugs timesheets users',
  api: {
    host: 'projectsapi.{d}',
    base: '/api/v3',
    otherHosts: { 'projects.{d}': '' },
    otherVersions: ['/api/v3.1'],
    organization: { label: 'Portal', whereShown: 'In Zoho Projects, open Setup, then Portal Configuration.' },
    test: {
      path: '/portals',
      scope: 'portals.READ',
      organizations: { at: 'portals', id: 'id', name: 'name', otherwise: { at: '', id: 'id', name: 'portal_name' } },
    },
    samples: ['/portal/{org}/projects'],
    errors: { dead: ['INVALID_OAUTHTOKEN'], scope: ['INVALID_OAUTHSCOPE'], 'scope-or-plan': ['6403'] },
    errorShape: (title, message) => ({ error: { title, details: [{ message }] } }),
    otherRoots: ['/restapi'],
  },
};
