import { namesIn, type Product } from '../product';
import { modules, OTHER_MODULES, RECORD_MODULES } from './modules';

const SETTINGS =
  namesIn(`abtest approval_process assignment_rules audit_logs automation_actions blueprint blueprint.states
  business_hours cadences clientportal convert_mapping currencies custom_buttons custom_links custom_views data_sharing
  duplicate_check_preference emails fields fiscal_year functions global_picklist intelligence kiosks layouts macros
  mailmerge map_dependency modules organization pipeline profiles record_locking_configurations recycle_bin related_lists
  roles scoring_rules storage_analytics tab_groups tags territories unsubscribe user_groups users_unavailability
  variable_groups variables webforms wizards workflow_rules`);

const under = (family: string, names: string[]) => names.map((name) => `${family}.${name}`).join(' ');

export const crm: Product = {
  id: 'crm',
  name: 'CRM',
  prefix: 'ZohoCRM',
  scopes: {
    'READ CREATE UPDATE DELETE WRITE ALL CUSTOM': `modules ${under('modules', [...RECORD_MODULES, ...OTHER_MODULES])} settings ${under('settings', SETTINGS)}
      users org bulk bulk.backup coql notifications notification files apis features change_owner composite_requests
      mass_update ${under('mass_update', RECORD_MODULES)} mass_delete ${under('mass_delete', RECORD_MODULES)}
      ${under('mass_convert', RECORD_MODULES)} ${under('send_mail', ['all', ...RECORD_MODULES])}
      ${under('share', RECORD_MODULES)} templates.email templates.inventory zia.enrichment functions.execute`,
  },
  unlistedScopes: 'settings.READ settings.CREATE settings.UPDATE settings.DELETE settings.WRITE',
  groups: 'modules settings bulk mass_update mass_delete mass_convert send_mail share templates zia functions',
  standsFor: { 'send_mail.all': 'send_mail' },
  olderNames: { notifications: 'notification' },
  labels: {
    modules: 'Records',
    'modules.': 'All modules',
    'modules.custom': 'All custom modules',
    'modules.approvals': 'Approvals (My Jobs)',
    'modules.activities': 'Activities (before API v3)',
    pricebooks: 'Price books',
    salesorders: 'Sales orders',
    purchaseorders: 'Purchase orders',
    lockinginformation: 'Locking information',
    settings: 'Setup',
    'settings.': 'All of setup',
    'settings.modules': 'Modules',
    clientportal: 'Client portals',
    mailmerge: 'Mail merge',
    abtest: 'A/B tests',
    org: 'Organization',
    bulk: 'Bulk jobs',
    coql: 'COQL queries',
    notification: 'Notifications (older name)',
    apis: 'API list',
    change_owner: 'Changing owners',
    send_mail: 'Sending mail',
    all: 'Any module',
    custom: 'All custom modules',
    share: 'Sharing',
  },
  advice: {
    'modules.activities': {
      note: 'Refused since API v3; ask for tasks, events and calls.',
      instead: under('modules', modules.retired.successors),
    },
    'modules.search': { note: 'No call asks for it. Searching needs ZohoSearch.securesearch.READ.' },
  },
  readOnly: 'modules settings users org ZohoSearch.securesearch',
  presets: {
    // The SDKs read field metadata before any record call, and look up the user and organization to key their store.
    'Official SDKs': [
      'ZohoCRM.modules.ALL',
      'ZohoCRM.settings.fields.ALL',
      'ZohoCRM.settings.modules.READ',
      'ZohoCRM.settings.related_lists.READ',
      'ZohoCRM.users.READ',
      'ZohoCRM.org.READ',
    ],
    'Bulk export': ['ZohoCRM.bulk.READ', 'ZohoCRM.modules.READ'],
    COQL: ['ZohoCRM.coql.READ', 'ZohoCRM.modules.READ'],
  },
  api: {
    host: '{api}',
    base: '/crm/v8',
    otherHosts: { 'content.{apis}': '', 'upload.{d}': '', 'crm.{d}': '' },
    hostsByRoot: { '/crm/{version}/upload': { ca: 'upload.{d}', elsewhere: 'content.{apis}' } },
    hasEnvironments: true,
    test: {
      path: '/org',
      scope: 'org.READ',
      organizations: { at: 'org', id: 'zgid', name: 'company_name', sandbox: 'type' },
    },
    moreTests: [
      {
        path: '/users?type=CurrentUser',
        scope: 'users.READ',
        user: { at: 'users', name: 'full_name', email: 'email' },
      },
      { path: '/settings/modules', scope: 'settings.modules.READ' },
    ],
    samples:
      namesIn(`Leads Accounts Contacts Deals Tasks Cases Products Campaigns Events Calls Solutions Vendors Quotes Invoices
      Sales_Orders Purchase_Orders Price_Books Notes`).map((module) => `/${module}?fields=id&per_page=1`),
    errors: {
      dead: ['INVALID_TOKEN', 'AUTHENTICATION_FAILURE'],
      scope: ['OAUTH_SCOPE_MISMATCH'],
      permission: ['NO_PERMISSION', 'AUTHORIZATION_FAILED'],
    },
    otherReads: /^GET \/crm\/bulk\/\{version\}\/write\//,
    otherRoots: ['/crm/{version}', '/crm/bulk/{version}'],
    modules,
  },
};
