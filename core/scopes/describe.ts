import { familyLabel, knownResource, productLabel, resourceLabel, RESOURCES, subResources } from './catalog';
import { familyOf, Granted, OPERATIONS, operationsFor, parseScope, RIGHTS, type Right } from './grammar';

export interface ResourceRow {
  resource: string;
  label: string;
  /** The entries that name this resource. */
  scopes: string[];
  direct: Right[];
  inherited: Right[];
  broad: boolean;
  /** The catalog's sub-scopes that this group covers and that have no row of their own. */
  covered: string[];
}

export interface Section {
  title: string;
  rows: ResourceRow[];
}

export function rightsInWords(rights: Right[]): string {
  if (OPERATIONS.ALL.every((right) => rights.includes(right)))
    return rights.includes('CUSTOM') ? 'full access and actions' : 'full access';
  if (rights.join() === 'READ') return 'read only';
  return rights.map((right) => (right === 'CUSTOM' ? 'actions' : right.toLowerCase())).join(', ');
}

const isBroad = (resource: string) =>
  subResources(resource).length > 5 || /\.(fullaccess|send_mail\.all)$/i.test(resource);

export const rowFor = (resource: string, granted: Granted): ResourceRow => ({
  resource,
  label: resourceLabel(resource),
  scopes: [],
  direct: granted.direct(resource),
  inherited: granted.inherited(resource),
  broad: isBroad(resource),
  covered: [],
});

/** Groups rows by product, and within it by family where the family has sub-scopes. */
export function inSections(rows: ResourceRow[]): Section[] {
  const sections = new Map<string, ResourceRow[]>();
  for (const row of rows) {
    const hasSubs = row.resource !== familyOf(row.resource) || subResources(row.resource).length > 1;
    const product = productLabel(row.resource);
    const title = hasSubs
      ? `${product} · ${familyLabel(row.resource)}`
      : product === 'Zoho CRM'
        ? `${product} · General`
        : product;
    sections.set(title, [...(sections.get(title) ?? []), row]);
  }
  return [...sections].map(([title, members]) => ({ title, rows: members }));
}

/** A token's scopes as a grid, and the entries that fit no grid. */
export function describeScopes(scopes: string[]): { sections: Section[]; others: string[] } {
  const granted = new Granted(scopes);
  const rows = new Map<string, ResourceRow>();
  const others: string[] = [];
  for (const text of scopes) {
    const written = parseScope(text)?.resource;
    if (!written) {
      others.push(text);
      continue;
    }
    const row = rows.get(written.toLowerCase()) ?? rowFor(knownResource(written) ?? written, granted);
    row.scopes.push(text);
    rows.set(written.toLowerCase(), row);
  }
  for (const row of rows.values()) {
    if (row.resource === familyOf(row.resource))
      row.covered = subResources(row.resource).filter((sub) => !rows.has(sub.toLowerCase()));
  }
  const rank = ({ resource }: ResourceRow) =>
    RESOURCES.includes(resource) ? RESOURCES.indexOf(resource) : RESOURCES.length;
  const sections = inSections([...rows.values()].sort((a, b) => rank(a) - rank(b)));
  const products = [...new Set(scopes.map(productLabel))];
  const productRank = ({ rows: [first] }: Section) => products.indexOf(productLabel(first?.resource ?? ''));
  return { sections: sections.sort((a, b) => productRank(a) - productRank(b)), others };
}

/** The list with one right on one resource turned on or off. */
export function withRight(scopes: string[], resource: string, right: Right, on: boolean): string[] {
  const held = new Granted(scopes).direct(resource);
  const rights = RIGHTS.filter((other) => (other === right ? on : held.includes(other)));
  const rest = scopes.filter((text) => parseScope(text)?.resource.toLowerCase() !== resource.toLowerCase());
  return [...rest, ...operationsFor(rights).map((operation) => `${resource}.${operation}`)];
}
