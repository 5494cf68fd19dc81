// The scopes that the app knows. Zoho publishes no complete list, so a name missing here is unknown, not wrong.
import { familyOf } from './grammar';

const words = (text: string) => text.trim().split(/\s+/);

const RECORD_MODULES =
  words(`leads accounts contacts deals campaigns tasks cases events calls solutions products vendors
  pricebooks quotes salesorders purchaseorders invoices custom`);
const OTHER_MODULES = words(`notes attachments emails approvals services appointments forecasts dashboards dashboard
  lockinginformation activities`);
const SETTINGS =
  words(`abtest approval_process assignment_rules audit_logs automation_actions blueprint blueprint.states
  business_hours cadences clientportal convert_mapping currencies custom_buttons custom_links custom_views data_sharing
  duplicate_check_preference emails fields fiscal_year functions global_picklist intelligence kiosks layouts macros
  mailmerge map_dependency modules organization pipeline profiles record_locking_configurations recycle_bin related_lists
  roles scoring_rules storage_analytics tab_groups tags territories unsubscribe user_groups users_unavailability
  variable_groups variables webforms wizards workflow_rules`);

interface Family {
  label: string;
  subs?: string[];
  /** True where no scope for the family as a whole is documented. */
  subsOnly?: true;
}

const FAMILIES: Record<string, Family> = {
  'ZohoCRM.modules': { label: 'Records', subs: [...RECORD_MODULES, ...OTHER_MODULES] },
  'ZohoCRM.settings': { label: 'Setup', subs: SETTINGS },
  'ZohoCRM.users': { label: 'Users' },
  'ZohoCRM.org': { label: 'Organization' },
  'ZohoCRM.bulk': { label: 'Bulk jobs', subs: ['backup'] },
  'ZohoCRM.coql': { label: 'COQL queries' },
  'ZohoCRM.notifications': { label: 'Notifications' },
  'ZohoCRM.notification': { label: 'Notifications (older name)' },
  'ZohoCRM.files': { label: 'Files' },
  'ZohoCRM.apis': { label: 'API list' },
  'ZohoCRM.features': { label: 'Features' },
  'ZohoCRM.change_owner': { label: 'Changing owners' },
  'ZohoCRM.composite_requests': { label: 'Composite requests' },
  'ZohoCRM.mass_update': { label: 'Mass update', subs: RECORD_MODULES },
  'ZohoCRM.mass_delete': { label: 'Mass delete' },
  'ZohoCRM.mass_convert': { label: 'Mass convert', subs: RECORD_MODULES, subsOnly: true },
  'ZohoCRM.send_mail': { label: 'Sending mail', subs: ['all', ...RECORD_MODULES], subsOnly: true },
  'ZohoCRM.share': { label: 'Sharing', subs: RECORD_MODULES, subsOnly: true },
  'ZohoCRM.templates': { label: 'Templates', subs: ['email', 'inventory'], subsOnly: true },
  'ZohoCRM.zia': { label: 'Zia', subs: ['enrichment'], subsOnly: true },
  'ZohoCRM.functions': { label: 'Functions', subs: ['execute'], subsOnly: true },
  'ZohoSearch.securesearch': { label: 'Search' },
  'ZohoFiles.files': { label: 'File uploads' },
  'AaaServer.profile': { label: 'Your profile' },
  'ZohoWriter.documentEditor': { label: 'Document editor' },
  'ZohoWriter.merge': { label: 'Mail merge' },
  'ZohoSign.documents': { label: 'Documents' },
};

const SUB_LABELS: Record<string, string> = {
  all: 'Any module',
  custom: 'All custom modules',
  approvals: 'Approvals (My Jobs)',
  activities: 'Activities (before API v3)',
  pricebooks: 'Price books',
  salesorders: 'Sales orders',
  purchaseorders: 'Purchase orders',
  lockinginformation: 'Locking information',
  clientportal: 'Client portals',
  mailmerge: 'Mail merge',
  abtest: 'A/B tests',
  fullaccess: 'Everything',
};

export const SERVICES = words(`ZohoCRM ZohoSearch ZohoFiles AaaServer ZohoBooks ZohoInventory ZohoInvoice Desk ZohoMail
  ZohoCreator ZohoProjects ZohoAnalytics WorkDrive ZOHOPEOPLE ZohoBigin ZohoRecruit ZohoCliq ZohoCalendar ZohoSign
  ZohoWriter SDPOnDemand`);

export const OPENID_SCOPES = ['openid', 'email', 'profile', 'phone'];

export const RESOURCES = Object.entries(FAMILIES).flatMap(([family, { subs = [], subsOnly }]) => [
  ...(subsOnly ? [] : [family]),
  ...subs.map((sub) => `${family}.${sub}`),
]);

const BY_KEY = new Map(RESOURCES.map((resource) => [resource.toLowerCase(), resource]));
const FAMILY_BY_KEY = new Map(Object.entries(FAMILIES).map(([family, about]) => [family.toLowerCase(), about]));

/** The catalog's spelling of a resource, if it has it. */
export const knownResource = (resource: string) => BY_KEY.get(resource.toLowerCase());

const resourcesUnder = new Map<string, string[]>();

export function subResources(parent: string): string[] {
  const key = parent.toLowerCase();
  const found = resourcesUnder.get(key) ?? RESOURCES.filter((resource) => resource.toLowerCase().startsWith(`${key}.`));
  if (found.length > 0) resourcesUnder.set(key, found);
  return found;
}

/** The names that may come next after the given parts. */
export const namesAfter = (parts: string[]) => [
  ...new Set(subResources(parts.join('.')).map((resource) => resource.split('.')[parts.length] ?? '')),
];

function inWords(name: string): string {
  const key = name.toLowerCase();
  const spaced = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[_.]/g, ' ')
    .toLowerCase();
  return (Object.hasOwn(SUB_LABELS, key) && SUB_LABELS[key]) || spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

export function productLabel(resource: string): string {
  const [written = ''] = resource.split('.');
  const service = SERVICES.find((known) => known.toLowerCase() === written.toLowerCase()) ?? written;
  return service === 'AaaServer'
    ? 'Zoho Accounts'
    : `Zoho ${service.replace(/^zoho(?=.)/i, '').replace('PEOPLE', 'People')}`;
}

export const familyLabel = (resource: string) =>
  FAMILY_BY_KEY.get(familyOf(resource).toLowerCase())?.label ?? inWords(resource.split('.')[1] ?? '');

/** "Leads" for a sub-scope; for a group, the family's label. */
export function resourceLabel(resource: string): string {
  const sub = resource.split('.').slice(2).join('.');
  if (sub) return inWords(sub);
  return (
    { 'zohocrm.modules': 'All modules', 'zohocrm.settings': 'All of setup' }[resource.toLowerCase()] ??
    familyLabel(resource)
  );
}

export const PRESETS: Record<string, string[]> = {
  'Read-only CRM': [
    'ZohoCRM.modules.READ',
    'ZohoCRM.settings.READ',
    'ZohoCRM.users.READ',
    'ZohoCRM.org.READ',
    'ZohoSearch.securesearch.READ',
  ],
  // The SDKs read field metadata before any record call, and look up the user and organization to key their store.
  'Official SDKs': [
    'ZohoCRM.modules.ALL',
    'ZohoCRM.settings.fields.ALL',
    'ZohoCRM.settings.modules.READ',
    'ZohoCRM.settings.related_lists.READ',
    'ZohoCRM.users.READ',
    'ZohoCRM.org.READ',
  ],
  'Bulk export': ['ZohoCRM.bulk.READ', 'ZohoCRM.modules.ALL'],
  COQL: ['ZohoCRM.coql.READ', 'ZohoCRM.modules.READ'],
};
