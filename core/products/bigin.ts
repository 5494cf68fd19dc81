import type { Product } from './product';

export const bigin: Product = {
  id: 'bigin',
  name: 'Bigin',
  prefix: 'ZohoBigin',
  scopes: {
    RCUDA: `modules modules.contacts modules.accounts modules.products modules.pipelines modules.tasks
      modules.events modules.calls modules.notes modules.attachments`,
    RA: `settings settings.modules settings.fields settings.layouts settings.custom_views
      settings.related_lists settings.profiles settings.roles`,
    RCUDWA: 'settings.tags notifications',
    RCDWA: 'users',
    RCWA: 'org',
    RCA: 'bulk',
    R: 'coql',
  },
  groups: 'modules settings',
  readOnly: 'modules settings users org',
  api: {
    host: '{api}',
    base: '/bigin/v2',
    test: { path: '/org', scope: 'org.READ', organizations: { at: 'org', id: 'zgid', name: 'company_name' } },
    errors: {
      dead: ['INVALID_TOKEN', 'AUTHENTICATION_FAILURE'],
      scope: ['OAUTH_SCOPE_MISMATCH'],
      permission: ['NO_PERMISSION'],
    },
    calls: {
      '/bigin/v2': `
        Accounts => modules.accounts?: any **;
        Accounts/*/Attachments => modules.accounts modules.attachments?: any **;
        Accounts/*/Notes => modules.accounts modules.notes?: any **;
        Accounts/search => modules.accounts ZohoSearch.securesearch?: any **;
        Calls => modules.calls?: any **;
        Calls/*/Attachments => modules.calls modules.attachments?: any **;
        Calls/*/Notes => modules.calls modules.notes?: any **;
        Calls/search => modules.calls ZohoSearch.securesearch?: any **;
        Contacts => modules.contacts?: any **;
        Contacts/*/Attachments => modules.contacts modules.attachments?: any **;
        Contacts/*/Notes => modules.contacts modules.notes?: any **;
        Contacts/search => modules.contacts ZohoSearch.securesearch?: any **;
        Events => modules.events?: any **;
        Events/*/Attachments => modules.events modules.attachments?: any **;
        Events/*/Notes => modules.events modules.notes?: any **;
        Events/search => modules.events ZohoSearch.securesearch?: any **;
        Notes => modules.notes?: any **;
        Pipelines => modules.pipelines?: any **;
        Pipelines/*/Attachments => modules.pipelines modules.attachments?: any **;
        Pipelines/*/Notes => modules.pipelines modules.notes?: any **;
        Pipelines/search => modules.pipelines ZohoSearch.securesearch?: any **;
        Products => modules.products?: any **;
        Products/*/Attachments => modules.products modules.attachments?: any **;
        Products/*/Notes => modules.products modules.notes?: any **;
        Products/search => modules.products ZohoSearch.securesearch?: any **;
        Tasks => modules.tasks?: any **;
        Tasks/*/Attachments => modules.tasks modules.attachments?: any **;
        Tasks/*/Notes => modules.tasks modules.notes?: any **;
        Tasks/search => modules.tasks ZohoSearch.securesearch?: any **;
        coql => coql.READ modules.READ?: C;
        org => org?: any **;
        settings/custom_views => settings.custom_views?: any **;
        settings/fields => settings.fields?: any **;
        settings/layouts => settings.layouts?: any **;
        settings/modules => settings.modules?: any **;
        settings/profiles => settings.profiles?: any **;
        settings/related_lists => settings.related_lists?: any **;
        settings/roles => settings.roles?: any **;
        settings/tags => settings.tags?: any **;
        users => users?: any **;`,
    },
  },
};
