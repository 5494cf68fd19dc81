// Finds the product and the scopes for a call.
import { alternativesOf, rowsOf, segmentsOf, type CallRow } from '../products/call-table';
import { servedAt } from '../products/hosts';
import { productById, PRODUCTS } from '../products/index';
import type { Product } from '../products/product';
import type { RightAddress } from '../products/right-address';
import type { Region } from '../zoho/regions';
import { parseScope, type Scope } from './grammar';
import { rowFor } from './match-path';

export interface Call {
  method: string;
  url: string;
  /** The call's host, if `url` is only its path. */
  host?: string;
  /** The ID of its product, where that is known without a host. */
  product?: string;
  /** The module that a COQL query or a bulk job names in its body. */
  queriedModule?: string;
  /** The data center of the call's host, if it has one of Zoho's. */
  region?: Region;
  /** Set if Zoho does not serve the call at the address that was given. */
  rightAddress?: RightAddress;
}

export interface Need extends Scope {
  /** The call is on one module, which is not told, so the group is asked for although one sub-scope would do. */
  moduleUntold: boolean;
}

export interface Requirement {
  product: Product;
  /** The row of the product's table that describes the call. */
  row: CallRow;
  /** Any one of them is enough. The first is advised. */
  alternatives: { needs: Need[]; guess: boolean }[];
  /** Each may or may not be enough, so it proves neither "allowed" nor "denied". */
  disputed: Need[][];
  /** The module's name in the call, and in scopes. */
  module?: { apiName: string; scopeName: string };
  version: number;
}

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const MAX_PATH_LENGTH = 2000;

/** Without the query, which may hold a secret. */
export const pathOf = (url: string) => (url.trim().split(/[?#]/, 1)[0] ?? '').replace(/^https?:\/\/[^/]*/i, '');

export const hostWrittenIn = (url: string) =>
  /^(?:https?:\/\/)?([\w.-]+?)\.?(?::443)?(?:\/|$)/i.exec(url.trim().slice(0, 300))?.[1]?.toLowerCase();

/** Only a host that one of the products is served at. */
export function hostOf(url: string): string | undefined {
  const host = hostWrittenIn(url);
  return host && servedAt(host).length > 0 ? host : undefined;
}

/** `segments` are those of the call's path, in lower case. */
export function requirementFrom(
  product: Product,
  row: CallRow,
  segments: string[],
  queriedModule = '',
): Requirement | null {
  const apiName = segments[row.segments.indexOf('{module}')] ?? queriedModule;
  const scopeName = /^[a-z]/i.test(apiName) ? product.api?.modules?.scopeName(apiName) : undefined;
  if (scopeName === null) return null;
  const all = alternativesOf(row).map(({ scopes, guess, isDisputed }) => ({
    guess,
    isDisputed,
    needs: scopes.flatMap((written) => {
      const scope = parseScope(written.replace('.{module}', scopeName ? `.${scopeName}` : ''));
      return scope ? { ...scope, moduleUntold: written.includes('{module}') && !scopeName } : [];
    }),
  }));
  const version = parseFloat(segments[row.segments.indexOf('{version}')]?.slice(1) ?? '0');
  const alternatives = all.filter(({ isDisputed }) => !isDisputed);
  const disputed = all.filter(({ isDisputed }) => isDisputed).map(({ needs }) => needs);
  return { product, row, alternatives, disputed, module: scopeName ? { apiName, scopeName } : undefined, version };
}

/** The path with the product's base in place of `start`, if it starts so. */
const atBase = ({ api }: Product, start: string | undefined, path: string) =>
  api && start && path.startsWith(`${start}/`) ? api.base + path.slice(start.length) : path;

/** `isLoose` is set where the table does not name this very path. */
function lookUp(
  product: Product,
  method: string,
  path: string,
  queriedModule?: string,
): { requirement: Requirement; isLoose: boolean } | null {
  const otherVersion = product.api?.otherVersions?.find((base) => path.startsWith(`${base}/`));
  const segments = segmentsOf(atBase(product, otherVersion, path));
  const found = rowFor(product, method, segments);
  if (!found) return null;
  const row = otherVersion ? { ...found, confidence: found.confidence.replaceAll('documented', 'inferred') } : found;
  const requirement = requirementFrom(product, row, segments, queriedModule);
  return requirement && { requirement, isLoose: otherVersion !== undefined || segments.length > row.segments.length };
}

/** What each product that has such a call needs for it. The host picks the product; a bare path may fit several. */
export function requirementsOf({
  method,
  url,
  host = hostOf(url),
  product: productId,
  queriedModule,
}: Call): Requirement[] {
  const upperMethod = method.toUpperCase();
  // A host without its scheme, or a variable that stands for one, is no part of the path.
  const path = pathOf(url)
    .toLowerCase()
    .replace(/^(?:[\w-]+(?:\.[\w-]+)+(?::\d+)?|[{<$%][^/]*)(?=\/)/, '');
  if (!METHODS.includes(upperMethod) || path.length > MAX_PATH_LENGTH || /(^|\/)(\.|%2e){1,2}(\/|$)|%2f|\\/.test(path))
    return [];
  const chosen = productId ? productById(productId) : undefined;
  const served = host ? servedAt(host) : (chosen ? [chosen] : PRODUCTS).map((product) => ({ product, base: '' }));
  const fits = served.flatMap(
    ({ product, base }) => lookUp(product, upperMethod, atBase(product, base, path), queriedModule) ?? [],
  );
  // A guess about all that lies deep under a resource is no rival to a product that names this very path.
  return fits
    .filter(({ isLoose }) => !isLoose || fits.every((other) => other.isLoose))
    .map(({ requirement }) => requirement);
}

/** Some products also send and delete on GET. */
function worksAsSample({ api }: Product, path: string): boolean {
  const lastSegment = path.slice(path.lastIndexOf('/') + 1).toLowerCase();
  const reads = api?.onlyReads?.test(lastSegment) ?? true;
  return reads && !api?.notSamples?.test(path);
}

/** The reads below a product's base that work as they are: documented ones first, then those named like their scope, then the shortest. */
export function plainReads(product: Product): string[] {
  const base = `${product.api?.base}/`;
  const reads = rowsOf(product, 'GET')
    .map((row) => {
      const path = row.path.replace('/{rest}', '');
      const [advised] = alternativesOf(row);
      const scopeName = advised?.scopes[0]?.split('.').slice(1, -1).join('.');
      const isNamesake = path.toLowerCase().endsWith(`/${scopeName?.toLowerCase()}`);
      return { path, cost: (advised?.guess ? 20 : 0) + (isNamesake ? 0 : 10) + row.segments.length };
    })
    .filter(({ path }) => path.startsWith(base) && !path.includes('{'));
  return reads
    .sort((a, b) => a.cost - b.cost)
    .map(({ path }) => path.slice(base.length - 1))
    .filter((path) => worksAsSample(product, path));
}
