import { namesIn, type Product } from './product';

export const bigin: Product = {
  id: 'bigin',
  name: 'Bigin',
  prefix: 'ZohoBigin',
  scopes: {
    'READ CREATE UPDATE DELETE ALL': `modules modules.contacts modules.accounts modules.products modules.pipelines modules.tasks
      modules.events modules.calls modules.notes modules.attachments`,
    'READ ALL': `settings settings.modules settings.fields settings.layouts settings.custom_views
      settings.related_lists settings.profiles settings.roles`,
    'READ CREATE UPDATE DELETE WRITE ALL': 'settings.tags notifications',
    'READ CREATE DELETE WRITE ALL': 'users',
    'READ CREATE WRITE ALL': 'org',
    'READ CREATE ALL': 'bulk',
    READ: 'coql',
  },
  groups: 'modules settings',
  readOnly: 'modules settings users org',
  api: {
    host: '{api}',
    base: '/bigin/v2',
    otherVersions: ['/bigin/v1'],
    test: { path: '/org', scope: 'org.READ', organizations: { at: 'org', id: 'zgid', name: 'company_name' } },
    samples: namesIn('Contacts Accounts Pipelines Products Tasks Events Calls Notes').map(
      (module) => `/${module}?fields=id&per_page=1`,
    ),
    notSamples: /^\/settings(\/(custom_views|fields|layouts|related_lists|tags))?$/,
    errors: {
      dead: ['INVALID_TOKEN', 'AUTHENTICATION_FAILURE'],
      scope: ['OAUTH_SCOPE_MISMATCH'],
      permission: ['NO_PERMISSION'],
    },
    otherHosts: { 'bigin.{d}': '' },
    otherRoots: ['/bigin/bulk/{version}'],
    otherReads: /^POST .*\/(coql|read)$/,
  },
};
