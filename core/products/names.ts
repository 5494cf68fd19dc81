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

export const hasSandboxScopes = (scopes: string[]) => scopes.some((scope) => /^\w+sandbox\./i.test(scope));
