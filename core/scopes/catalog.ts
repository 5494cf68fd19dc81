// The scopes of every product, by name. Zoho publishes no complete list, so a name missing here is unknown, not wrong.
import { productOf, PRODUCTS } from '../products/index';
import { namesIn, type Product } from '../products/product';
import { asOperation, familyOf, type Operation, type Scope } from './grammar';

export const OPENID_SCOPES = ['openid', 'email', 'profile', 'phone'];
export const SERVICES = PRODUCTS.flatMap(({ prefix, olderPrefix, api }) =>
  [prefix, olderPrefix, api?.sandbox?.prefix].filter((service) => service !== undefined),
);

type Catalog = Map<string, { resource: string; operations: Operation[] }>;
const catalogs = new Map<string, Catalog>();

/** The scopes that share a resource's prefix, by lowercase name. */
function catalogOf(resource: string): Catalog | undefined {
  const product = productOf(resource);
  const key = resource.split('.', 1)[0]?.toLowerCase() ?? '';
  if (!product || catalogs.has(key)) return catalogs.get(key);
  const prefix = SERVICES.find((service) => service.toLowerCase() === key);
  const entries = Object.entries(product.scopes).flatMap(([operationNames, names]) => {
    const operations = namesIn(operationNames).flatMap((name) => asOperation(name) ?? []);
    return namesIn(names).map(
      (name) => [`${key}.${name.toLowerCase()}`, { resource: `${prefix}.${name}`, operations }] as const,
    );
  });
  const catalog = new Map(entries);
  catalogs.set(key, catalog);
  return catalog;
}

/** The catalog's spelling of a resource, if it has it. */
export const knownResource = (resource: string) => catalogOf(resource)?.get(resource.toLowerCase())?.resource;
export const knownOperations = (resource: string) => catalogOf(resource)?.get(resource.toLowerCase())?.operations ?? [];

export const subResources = (parent: string) =>
  [...(catalogOf(parent)?.entries() ?? [])].flatMap(([key, { resource }]) =>
    key.startsWith(`${parent.toLowerCase()}.`) ? resource : [],
  );

/** The names that may come next after the given parts. */
export const namesAfter = (parts: string[]) => [
  ...new Set(subResources(parts.join('.')).map((resource) => resource.split('.')[parts.length] ?? '')),
];

/** A resource's name within its product, in lower case. */
export const localName = (resource: string) => resource.slice(resource.indexOf('.') + 1).toLowerCase();

/** A name in a product's data may be another product's scope, written in full. */
export const inProduct = (product: Product, name: string) =>
  knownResource(name.replace(/\.[A-Z]+$/, '')) ? name : `${product.prefix}.${name}`;

/** As the product's own pages write it. */
export function spell(resource: string, operation: Operation): string {
  const style = productOf(resource)?.operationCase ?? 'upper';
  const lower = operation.toLowerCase();
  const spellings = { upper: operation, lower, title: operation.charAt(0) + lower.slice(1) };
  return `${knownResource(resource) ?? resource}.${spellings[style]}`;
}

const isAmong = (names: string | undefined, name: string) => namesIn(names?.toLowerCase()).includes(name);

/** Whether the catalog has the scope with this operation, and nothing puts it in doubt. */
export const isListed = ({ resource, operation }: Scope) =>
  knownOperations(resource).includes(operation) &&
  !isAmong(productOf(resource)?.unlistedScopes, `${localName(resource)}.${operation.toLowerCase()}`);

/** The lowercase resources whose scopes also cover this one, for certain and perhaps. */
export function widerResources(resource: string): { certain: string[]; doubtful: string[] } {
  const product = productOf(resource);
  const key = resource.toLowerCase();
  const prefix = key.split('.', 1)[0];
  const name = localName(key);
  const family = localName(familyOf(key));
  const isOutside = isAmong(product?.outsideGroups, name);
  const isGroup = !product || isAmong(product.groups, family);
  const aliases = Object.entries(product?.standsFor ?? {}).flatMap(([alias, group]) => (group === family ? alias : []));
  const whole = (names: (string | false | undefined)[]) =>
    names.flatMap((other) => (other && other.toLowerCase() !== name ? `${prefix}.${other.toLowerCase()}` : []));
  return {
    certain: whole([isGroup && !isOutside && family, ...aliases, product?.fullAccess]),
    doubtful: whole([
      (isOutside || isAmong(product?.doubtfulGroups, family)) && family,
      ...Object.entries(product?.olderNames ?? {}).map(([now, older]) => now === name && older),
    ]),
  };
}

export function presetsOf(product: Product): Record<string, string[]> {
  const readOnly = namesIn(product.readOnly).map((name) => spell(inProduct(product, name), 'READ'));
  return { ...(readOnly.length > 0 && { [`Read-only ${product.name}`]: readOnly }), ...product.presets };
}
