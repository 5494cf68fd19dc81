// Picks the product and the host for a call. A host comes only from the tables, for the token's data center.
import { AppError } from '../errors';
import { baseUrl, hostName, servedAt } from '../products/hosts';
import { productById, productOf, PRODUCTS } from '../products/index';
import { organizationOf, type Token } from '../products/of-token';
import type { Product } from '../products/product';
import { requirementsOf, type Requirement } from '../scopes/endpoints';
import { isUnder, rootsOf } from '../scopes/match-path';
import { scopesFor } from '../scopes/may-call';
import { DATA_CENTERS } from '../zoho/regions';
import { readTarget, type Target } from './read-target';

export interface ApiCall extends Target {
  method: string;
  host: string;
  product: Product;
  /** Null if no rule knows the call. */
  requirement: Requirement | null;
}

/** TRACE is left out, since it would echo the token. */
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];
const WITH_API = PRODUCTS.filter(({ api }) => api);

const requirementIn = (product: Product, method: string, path: string) =>
  requirementsOf({ method, url: path, product: product.id })[0] ?? null;

/** The products that a path fits best: by a rule, or else by a root, or else by the root's first segment. */
function productsFitting(products: Product[], method: string, path: string): Product[] {
  const tests = [
    (product: Product) => requirementIn(product, method, path) !== null,
    (product: Product) => rootsOf(product).some((root) => isUnder(root, path, product)),
    (product: Product) => rootsOf(product).some((root) => isUnder(root, path, product, 1)),
  ];
  for (const fits of tests) {
    const fitting = products.filter(fits);
    if (fitting.length > 0) return fitting;
  }
  return [];
}

/** With unknown scopes, any product may be the token's. */
function ownProducts(scopes: string[]): Product[] {
  const named = new Set(scopes.map(productOf));
  return scopes.length === 0 ? WITH_API : WITH_API.filter((product) => named.has(product));
}

/** The path as the product's main host has it, if it is written for an older one. */
function onMainHost({ api }: Product, path: string): string {
  const older = Object.values(api?.otherHosts ?? {}).find((base) => base && path.startsWith(`${base}/`));
  return older ? `${api?.base}${path.slice(older.length)}` : path;
}

function pickByPath(products: Product[], method: string, path: string): { product: Product; path: string }[] {
  const fitting = productsFitting(products, method, path);
  if (fitting.length > 0) return fitting.map((product) => ({ product, path }));
  const [, first = '', rest = '/'] = /^\/([^/]*)(\/.*)?$/.exec(path) ?? [];
  const product = productById(first.toLowerCase());
  if (!product || !products.includes(product)) return [];
  // The API domain serves many products, so there a name alone does not show whose call it is.
  const isOwn = product.api?.host !== '{api}' || productsFitting([product], method, rest).length > 0;
  return isOwn ? [{ product, path: rest }] : [];
}

/** Whose errors the sender of a request expects, even of one that is not sent. */
export function productMeantBy(scopes: string[], method: string, target: string): Product | undefined {
  const own = ownProducts(scopes);
  const path = target.split('?', 1)[0]?.slice(0, 300) ?? '';
  return (pickByPath(own, method, path)[0] ?? pickByPath(WITH_API, method, path)[0])?.product ?? own[0];
}

function pickAmongOwn(token: Token, method: string, written: string): { product: Product; path: string } {
  const own = ownProducts(token.scopes);
  const renamed = own.flatMap((product) => {
    const rest = written.toLowerCase().startsWith(`/${product.id}/`) ? written.slice(product.id.length + 1) : '';
    const path = onMainHost(product, rest);
    return path === rest ? [] : [{ product, path }];
  });
  const [only, ...others] = renamed.length > 0 ? renamed : pickByPath(own, method, written);
  if (only && others.length === 0) return only;
  if (only) {
    const products = [only, ...others].slice(0, 4).map(({ product }) => product);
    throw new AppError('invalid_input', {
      message: `This path fits ${products.map(({ name }) => name).join(' and ')}.`,
      next: `Start it with ${products.map(({ id }) => `/${id}`).join(' or ')} to say which.`,
    });
  }
  const [foreign, ...rivals] = pickByPath(WITH_API, method, written);
  if (foreign && rivals.length === 0) {
    const needed = scopesFor([{ method, url: foreign.path, product: foreign.product.id }]);
    throw new AppError('scope_missing', {
      message: `The token has no scope for ${foreign.product.name}.${needed.length > 0 ? ` Missing: ${needed.join(', ')}.` : ''}`,
    });
  }
  const bases = own.slice(0, 3).map(({ api }) => api?.base);
  throw new AppError('invalid_input', {
    message: 'The path is in none of the token’s products.',
    next: bases.length > 0 ? `Start it with ${bases.join(' or ')}.` : 'The app knows no API for this token’s scopes.',
  });
}

function byPath(token: Token, method: string, target: Target): ApiCall {
  const { product, path } = pickAmongOwn(token, method, target.path);
  const [, special] =
    Object.entries(product.api?.hostsByRoot ?? {}).find(([root]) => isUnder(root, path, product)) ?? [];
  const host = special ? hostName(special, token.region, token.environment) : baseUrl(product, token)?.split('/')[2];
  if (!host)
    throw new AppError('wrong_host', {
      message: `No host of ${product.name} is known in ${DATA_CENTERS[token.region].place}, so nothing was sent.`,
    });
  return { ...target, method, host, path, product, requirement: requirementIn(product, method, path) };
}

function byHost(token: Token, method: string, target: Target & { host: string }): ApiCall {
  const served = servedAt(target.host);
  const here = served.filter(({ region }) => region === token.region).map(({ product }) => product);
  const elsewhere = served[0] && DATA_CENTERS[served[0].region].place;
  if (here.length === 0)
    throw new AppError(
      'wrong_host',
      elsewhere
        ? { message: `That host is in ${elsewhere}, but the token works only in ${DATA_CENTERS[token.region].place}.` }
        : {},
    );
  const [product] = here.length === 1 ? here : productsFitting(here, method, target.path);
  if (!product)
    throw new AppError('invalid_input', {
      message: 'The path is in no product that the app knows on that host.',
      next: 'Check it, or call it yourself with ztm token.',
    });
  return { ...target, method, product, requirement: requirementIn(product, method, onMainHost(product, target.path)) };
}

export function resolveCall(token: Token, method: string, pathOrUrl: string): ApiCall {
  if (!METHODS.includes(method))
    throw new AppError('invalid_input', {
      message: 'That method is not sent.',
      next: `Use one of ${METHODS.join(', ')}.`,
    });
  const { host, ...target } = readTarget(pathOrUrl);
  const call = host ? byHost(token, method, { ...target, host }) : byPath(token, method, { ...target, host });
  // The accounts server's other paths make and end tokens.
  if (call.product.shared && !call.requirement)
    throw new AppError('invalid_input', {
      message: 'Of the accounts server’s calls, only GET /oauth/user/info is sent.',
      next: 'The app does the refreshing and revoking.',
    });
  return call;
}

/** The URL and headers to send. An organization that the caller names is left alone. */
export function withOrganization(
  token: Token,
  { product, host, path, query }: ApiCall,
  given: Record<string, string>,
): { url: string; headers: Record<string, string> } {
  const { header, query: parameter } = product.api?.organization ?? {};
  const named = [...new URLSearchParams(query).keys(), ...Object.keys(given)].some(
    (name) => name === parameter || /^org(anization_)?id$|-org(anization)?id$/i.test(name),
  );
  const id = named ? undefined : organizationOf(token, product)?.id;
  const added = id && parameter ? `${query ? '&' : '?'}${parameter}=${encodeURIComponent(id)}` : '';
  const own = Object.entries({ ...product.api?.headers, ...(id && header && { [header]: id }) })
    .map(([name, value]) => [name.toLowerCase(), value] as const)
    // Most clients say "any type" without being told to.
    .filter(([name]) => (given[name] ?? '*/*') === '*/*');
  return { url: `https://${host}${path}${query}${added}`, headers: { ...given, ...Object.fromEntries(own) } };
}
