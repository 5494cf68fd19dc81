// Finds the product and the rule for a call.
import { servedAt } from '../products/hosts';
import { productById, PRODUCTS } from '../products/index';
import type { Product } from '../products/product';
import type { Region } from '../zoho/regions';
import { inProduct } from './catalog';
import { parseScope, type Scope } from './grammar';
import { expand, rulesUnder, segmentsOf, type Rule } from './rules';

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
}

export interface Need extends Scope {
  /** The call is on one module, which is not told, so the group is asked for although one sub-scope would do. */
  moduleUntold: boolean;
}

export interface Requirement {
  product: Product;
  /** Any one of them is enough. The first is advised. */
  alternatives: { needs: Need[]; guess: boolean }[];
  /** The module's name in the call, and in scopes. */
  module?: { apiName: string; scopeName: string };
  version: number;
}

export const METHODS: Record<string, { letter: string; operation: string }> = {
  GET: { letter: 'R', operation: 'READ' },
  POST: { letter: 'C', operation: 'CREATE' },
  PUT: { letter: 'U', operation: 'UPDATE' },
  PATCH: { letter: 'P', operation: 'UPDATE' },
  DELETE: { letter: 'D', operation: 'DELETE' },
};
const MAX_PATH_LENGTH = 2000;
const PLACEHOLDER = /^[{<:$]/;

/** Without the query, which may hold a secret. */
export const pathOf = (url: string) => (url.trim().split(/[?#]/, 1)[0] ?? '').replace(/^https?:\/\/[^/]*/i, '');

/** Only a host that one of the products is served at. */
export function hostOf(url: string): string | undefined {
  const host = /^(?:https?:\/\/)?([\w.-]+?)\.?(?::443)?(?:\/|$)/i.exec(url.trim().slice(0, 300))?.[1]?.toLowerCase();
  return host && servedAt(host).length > 0 ? host : undefined;
}

/** How literally a part of a rule fits a lowercase segment, or 0 if it does not. */
function fitOf(part: string, segment: string, { api }: Product): number {
  switch (part) {
    case 'v#':
      return /^v\d+(\.\d+)?$/.test(segment) ? 4 : 0;
    case '#':
      return (/^[\w-]*\d[\w-]*$|^(\w*_)?id$/.test(segment) && !/^v\d$/.test(segment)) || PLACEHOLDER.test(segment)
        ? 3
        : 0;
    case '%':
      return segment.startsWith('cm_') ? 3 : 0;
    case '@':
      return api?.modules?.isModule(segment) || PLACEHOLDER.test(segment) ? 2 : 0;
    case '*':
      return api?.modules && /^(actions?$|__)/.test(segment) ? 0 : 2;
    default:
      return part.length === segment.length && part.toLowerCase() === segment ? 4 : 0;
  }
}

/** A text that sorts higher the more literally the parts fit, from the left, or null if they do not. */
function rankOf(parts: string[], segments: string[], product: Product): string | null {
  const isOpen = parts.at(-1) === '**';
  const length = parts.length - (isOpen ? 1 : 0);
  if (isOpen ? segments.length < length : segments.length !== length) return null;
  let rank = '';
  for (let index = 0; index < length; index++) {
    const fit = fitOf(parts[index] ?? '', segments[index] ?? '', product);
    if (fit === 0) return null;
    rank += fit;
  }
  return isOpen ? rank : `${rank}9`;
}

const readRoots = new Map<string, string[][]>();

function segmentsLieUnder(root: string, segments: string[], product: Product, depth = Infinity): boolean {
  const forms = readRoots.get(root) ?? expand(root).map(segmentsOf);
  readRoots.set(root, forms);
  return forms.some((parts) => rankOf([...parts.slice(0, depth), '**'], segments, product) !== null);
}

/** Whether a path lies under a root of the rules, or with `depth` under that many of its segments. */
export const isUnder = (root: string, path: string, product: Product, depth?: number) =>
  segmentsLieUnder(root, segmentsOf(path.toLowerCase()), product, depth);

function ruleFor(product: Product, letter: string, segments: string[]): Rule | undefined {
  const roots = Object.keys(product.api?.calls ?? {}).filter((root) => segmentsLieUnder(root, segments, product));
  let best: { rule: Rule; rank: string } | undefined;
  for (const rule of roots.flatMap((root) => rulesUnder(product, root, segments))) {
    const rank = rule.methods.includes(letter) ? rankOf(rule.segments, segments, product) : null;
    if (rank !== null && (!best || rank > best.rank)) best = { rule, rank };
  }
  return best?.rule;
}

function requirementFrom(
  product: Product,
  rule: Rule,
  segments: string[],
  operation: string,
  queriedModule = '',
): Requirement | null {
  const apiName = segments[rule.segments.indexOf('@')] ?? queriedModule;
  const scopeName = /^[a-z]/i.test(apiName) ? product.api?.modules?.scopeName(apiName) : undefined;
  if (scopeName === null) return null;
  const alternatives = rule.alternatives.map(({ needs, guess }) => ({
    guess,
    needs: needs.flatMap((need) => {
      const named = inProduct(product, need).replace('.@', scopeName ? `.${scopeName}` : '');
      const scope = parseScope(/\.[A-Z-]+$/.test(named) ? named : `${named}.${operation}`);
      return scope ? { ...scope, moduleUntold: need.includes('@') && !scopeName } : [];
    }),
  }));
  const version = parseFloat(segments[rule.segments.indexOf('v#')]?.slice(1) ?? '0');
  return { product, alternatives, module: scopeName ? { apiName, scopeName } : undefined, version };
}

/** What each product that has such a call needs for it. The host picks the product; a bare path may fit several. */
export function requirementsOf({
  method,
  url,
  host = hostOf(url),
  product: productId,
  queriedModule,
}: Call): Requirement[] {
  const { letter, operation } = (Object.hasOwn(METHODS, method.toUpperCase()) && METHODS[method.toUpperCase()]) || {};
  // A host without its scheme, or a variable that stands for one, is no part of the path.
  const path = pathOf(url)
    .toLowerCase()
    .replace(/^(?:[\w-]+(?:\.[\w-]+)+(?::\d+)?|[{<$%][^/]*)(?=\/)/, '');
  if (!letter || !operation || path.length > MAX_PATH_LENGTH || /(^|\/)(\.|%2e){1,2}(\/|$)|%2f|\\/.test(path))
    return [];
  const chosen = productId ? productById(productId) : undefined;
  const served = host ? servedAt(host) : (chosen ? [chosen] : PRODUCTS).map((product) => ({ product, base: '' }));
  const fits = served.flatMap(({ product, base }) => {
    const segments = segmentsOf(
      base && path.startsWith(`${base}/`) ? `${product.api?.base}${path.slice(base.length)}` : path,
    );
    const rule = ruleFor(product, letter, segments);
    const requirement = rule && requirementFrom(product, rule, segments, operation, queriedModule);
    return requirement ? { requirement, isLoose: segments.length > rule.segments.length } : [];
  });
  // A guess about all that lies deep under a resource is no rival to a product that names this very path.
  return fits
    .filter(({ isLoose }) => !isLoose || fits.every((other) => other.isLoose))
    .map(({ requirement }) => requirement);
}

/** The GETs below a product's base that need no ID: documented ones first, then those named like their scope, then the shortest. */
export function plainReads(product: Product): string[] {
  const base = `${product.api?.base}/`;
  const reads = Object.keys(product.api?.calls ?? {})
    .flatMap((root) => rulesUnder(product, root))
    .map(({ methods, segments, alternatives: [first] }) => {
      const path = `/${segments.filter((part) => part !== '**').join('/')}`;
      const isNamesake = path.toLowerCase().endsWith(`/${first?.needs[0]?.toLowerCase()}`);
      return { path, methods, cost: (first?.guess ? 20 : 0) + (isNamesake ? 0 : 10) + segments.length };
    })
    .filter(({ path, methods }) => methods.includes('R') && path.startsWith(base) && !/[*#%@]/.test(path));
  return reads.sort((a, b) => a.cost - b.cost).map(({ path }) => path.slice(base.length - 1));
}
