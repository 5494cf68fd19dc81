// The little that the list needs of the products, so that the launch does not load them.

/** By lowercase prefix, for those that dropping "Zoho" does not name. A test holds this to the products. */
const NAMES: Record<string, string> = {
  zohocrm: 'CRM',
  zohosubscriptions: 'Billing',
  zohopay: 'Payments',
  zohopaysandbox: 'Payments',
  zohobugtracker: 'BugTracker',
  zohomarketingautomation: 'Marketing Automation',
  zohoshowtime: 'ShowTime',
  sdpondemand: 'ServiceDesk Plus',
  zohofsm: 'FSM',
  virtualoffice: 'Mail',
  zohosupport: 'Desk',
  zohoreports: 'Analytics',
};
/** The IDs of the products whose every call must name an organization, by lowercase prefix. A test holds this too. */
const NEEDING_ORGANIZATION: Record<string, string> = {
  desk: 'desk',
  zohoanalytics: 'analytics',
  zohobooks: 'books',
  zohoexpense: 'expense',
  zohoinventory: 'inventory',
  zohoinvoice: 'invoice',
  zohopay: 'payments',
  zohopaysandbox: 'payments',
  zohopayroll: 'payroll',
  zohoreports: 'analytics',
  zohosubscriptions: 'billing',
  zohosupport: 'desk',
};
const SHARED = /^(aaaserver|zohosearch|zohofiles|zohopc|profile)$/;

function nameOf(prefix: string): string {
  const key = prefix.toLowerCase();
  const bare = prefix.replace(/^zoho(?=.)/i, '');
  const rest = bare === bare.toUpperCase() ? bare.slice(1).toLowerCase() : bare.slice(1);
  return Object.hasOwn(NAMES, key) ? (NAMES[key] ?? '') : bare.charAt(0).toUpperCase() + rest;
}

/** The products that these scopes are for, by name. */
export function productNames(scopes: string[]): string[] {
  const prefixes = new Set(scopes.flatMap((scope) => (scope.includes('.') ? scope.split('.', 1) : [])));
  return [...new Set([...prefixes].filter((prefix) => !SHARED.test(prefix.toLowerCase())).map(nameOf))];
}

/** Takes scopes, or a `soid` such as ZohoDesk.123. */
export function productsNeedingOrganization(scopes: string[]): string[] {
  const prefixes = scopes.map((scope) => scope.slice(0, scope.indexOf('.')).toLowerCase().replace('zohodesk', 'desk'));
  const known = [...new Set(prefixes)].filter((prefix) => Object.hasOwn(NEEDING_ORGANIZATION, prefix));
  return [...new Set(known.flatMap((prefix) => NEEDING_ORGANIZATION[prefix] ?? []))];
}

export const hasSandboxScopes = (scopes: string[]) => scopes.some((scope) => /^\w+sandbox\./i.test(scope));
