import { knownOperations, knownResource, spell, subResources, widerResources } from './catalog';
import { familyOf, fewestOperations, smallestOperations, OPERATIONS, parseScope, RIGHTS, type Right } from './grammar';
import { Granted } from './granted';
import { familyLabel, productLabel, resourceLabel } from './labels';

/** Sorts a scope that the catalog lacks after those that it has. */
const LAST = 10_000;

export interface ResourceRow {
  resource: string;
  label: string;
  /** The entries that name this resource. */
  scopes: string[];
  direct: Right[];
  inherited: Right[];
  /** The rights that some operation of it gives. */
  offered: Right[];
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

/** The catalog's scopes that this one covers. */
const coveredBy = (resource: string) =>
  subResources(resource.split('.', 1)[0] ?? '').filter((other) =>
    widerResources(other).certain.includes(resource.toLowerCase()),
  );

const isBroad = (resource: string) =>
  /\.(fullaccess|all)$/i.test(resource) || (subResources(resource).length > 5 && coveredBy(resource).length > 5);

export const rowFor = (resource: string, granted: Granted): ResourceRow => ({
  resource,
  label: resourceLabel(resource),
  scopes: [],
  direct: granted.direct(resource),
  inherited: granted.inherited(resource),
  offered: RIGHTS.filter((right) =>
    knownOperations(resource).some((operation) => OPERATIONS[operation].some((given) => given === right)),
  ),
  broad: isBroad(resource),
  covered: [],
});

/** Groups rows by product, and within it by family where the family has sub-scopes. */
export function inSections(rows: ResourceRow[]): Section[] {
  const sections = new Map<string, ResourceRow[]>();
  for (const row of rows) {
    const hasSubs = row.resource !== familyOf(row.resource) || subResources(row.resource).length > 1;
    const product = productLabel(row.resource);
    const generalTitle = product === 'Zoho CRM' ? `${product} · General` : product;
    const title = hasSubs ? `${product} · ${familyLabel(row.resource)}` : generalTitle;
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
      row.covered = coveredBy(row.resource).filter((sub) => !rows.has(sub.toLowerCase()));
  }
  const rank = ({ resource }: ResourceRow) =>
    subResources(resource.split('.', 1)[0] ?? '').indexOf(resource) + (knownResource(resource) ? 0 : LAST);
  const ranks = new Map([...rows.values()].map((row) => [row, rank(row)]));
  const sections = inSections([...rows.values()].sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0)));
  const products = [...new Set(scopes.map(productLabel))];
  const productRank = ({ rows: [first] }: Section) => products.indexOf(productLabel(first?.resource ?? ''));
  return { sections: sections.sort((a, b) => productRank(a) - productRank(b)), others };
}

/** The list with one right on one resource turned on or off. */
export function withRight(scopes: string[], resource: string, right: Right, on: boolean): string[] {
  const held = new Granted(scopes).direct(resource);
  const rights = RIGHTS.filter((other) => (other === right ? on : held.includes(other)));
  const offered = knownOperations(resource);
  // Where a scope has only ALL, one box turns all four on or off.
  const exact = (wanted: Right[]) => fewestOperations(wanted, rights, offered);
  const operations = on
    ? smallestOperations(rights, offered)
    : (exact(rights) ?? exact(rights.filter((other) => exact([other]))) ?? []);
  const rest = scopes.filter((text) => parseScope(text)?.resource.toLowerCase() !== resource.toLowerCase());
  return [...rest, ...operations.map((operation) => spell(resource, operation))];
}
