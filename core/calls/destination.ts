// Picks the product and the host for a call. A host comes only from the app's own list, for the token's data center.
import { AppError } from '../errors';
import { baseUrl, hostName, servedAt } from '../products/hosts';
import { productById, productOf, PRODUCTS } from '../products/index';
import { organizationOf, type Token } from '../products/of-token';
import type { Product } from '../products/product';
import { rightAddressFor } from '../products/right-address';
import { requirementsOf } from '../scopes/endpoints';
import { isUnder, rootsOf } from '../scopes/match-path';
import { scopesFor } from '../scopes/may-call';
import { hasUnknownPrefix } from '../scopes/prefixes';
import { DATA_CENTERS } from '../zoho/regions';
import type { ApiCall } from './api-call';
import { withNamedOperation, type CallBody } from './named-operation';
import { readTarget, type Target } from './read-target';

export type { ApiCall };

/** TRACE is left out, since it would echo the token. */
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];
const WITH_API = PRODUCTS.filter(({ api }) => api);

const requirementIn = (product: Product, method: string, path: string) =>
  requirementsOf({ method, url: path, product: product.id })[0] ?? null;

interface Candidate {
  product: Product;
  path: string;
}

/** The path as the product's main host has it, if it is written for an older one. */
function onMainHost({ api }: Product, path: string): string {
  const older = Object.values(api?.otherHosts ?? {}).find((base) => base && path.startsWith(`${base}/`));
  return older ? `${api?.base}${path.slice(older.length)}` : path;
}

/**
 * The products that a path fits best: by a row of their table, or else by a root, or else by the root's first segment.
 * Those in `withOlderBases` are also tried with the path as their older host had it.
 */
function candidatesFor(products: Product[], method: string, path: string, withOlderBases: Product[] = []): Candidate[] {
  const asWritten = products.map((product) => ({ product, path }));
  const moved = withOlderBases
    .map((product) => ({ product, path: onMainHost(product, path) }))
    .filter((candidate) => candidate.path !== path);
  const hasRow = (candidate: Candidate) => requirementIn(candidate.product, method, candidate.path) !== null;
  const underRoot = (depth?: number) =>
    asWritten.filter(({ product }) => rootsOf(product).some((root) => isUnder(root, path, product, depth)));
  const searches = [
    () => asWritten.filter(hasRow),
    () => moved.filter(hasRow),
    () => underRoot(),
    () => moved,
    () => underRoot(1),
  ];
  for (const search of searches) {
    const found = search();
    if (found.length > 0) return found;
  }
  return [];
}

/** With unknown scopes, any product may be the token's. */
function ownProducts(scopes: string[]): Product[] {
  const named = new Set(scopes.map(productOf));
  return scopes.length === 0 ? WITH_API : WITH_API.filter((product) => named.has(product));
}

function pickByPath(products: Product[], method: string, path: string, withOlderBases?: Product[]): Candidate[] {
  const fitting = candidatesFor(products, method, path, withOlderBases);
  if (fitting.length > 0) return fitting;
  const [, first = '', rest = '/'] = /^\/([^/]*)(\/.*)?$/.exec(path) ?? [];
  const product = productById(first.toLowerCase());
  if (!product || !products.includes(product)) return [];
  // The API domain serves many products, so there a name alone does not show whose call it is.
  const isOwn = product.api?.host !== '{api}' || candidatesFor([product], method, rest).length > 0;
  return isOwn ? [{ product, path: rest }] : [];
}

/** Whose errors the sender of a request expects, even of one that is not sent. */
export function productMeantBy(scopes: string[], method: string, target: string): Product | undefined {
  const own = ownProducts(scopes);
  const path = target.split('?', 1)[0]?.slice(0, 300) ?? '';
  return (pickByPath(own, method, path, own)[0] ?? pickByPath(WITH_API, method, path)[0])?.product ?? own[0];
}

function pickAmongOwn(token: Token, method: string, written: string): Candidate {
  const own = ownProducts(token.scopes);
  const renamed = own.flatMap((product) => {
    const rest = written.toLowerCase().startsWith(`/${product.id}/`) ? written.slice(product.id.length + 1) : '';
    const path = onMainHost(product, rest);
    return path === rest ? [] : [{ product, path }];
  });
  const amongOwn = renamed.length > 0 ? renamed : pickByPath(own, method, written, own);
  const mayBeAnyProduct = amongOwn.length === 0 && token.scopes.some(hasUnknownPrefix);
  const [only, ...others] = mayBeAnyProduct ? pickByPath(WITH_API, method, written) : amongOwn;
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

const specialHostFor = (product: Product, path: string) =>
  Object.entries(product.api?.hostsByRoot ?? {}).find(([root]) => isUnder(root, path, product))?.[1];

/** The call at the host that serves its path in the token's data center. */
function atOwnHost(token: Token, method: string, target: Target, { product, path }: Candidate): ApiCall {
  const special = specialHostFor(product, path);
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
  const right = rightAddressFor(target.host, target.path);
  if (right && !right.isRetired) throw new AppError('wrong_host', { message: right.reason, next: `Use ${right.url}.` });
  if (here.length === 0)
    throw new AppError(
      'wrong_host',
      elsewhere
        ? { message: `That host is in ${elsewhere}, but the token works only in ${DATA_CENTERS[token.region].place}.` }
        : {},
    );
  const product = here.length === 1 ? here[0] : candidatesFor(here, method, target.path)[0]?.product;
  if (!product)
    throw new AppError('invalid_input', {
      message: 'The path is in no product that the app knows on that host.',
      next: 'Check it, or call it yourself with ztm token.',
    });
  const path = onMainHost(product, target.path);
  const lacksWww = target.host === DATA_CENTERS[token.region].apis;
  // Some data centers move files through a host of another name.
  const special = specialHostFor(product, path);
  const hasOtherName = typeof special === 'object' && special[token.region] !== undefined;
  if (lacksWww || hasOtherName || (right?.isRetired && path !== target.path))
    return atOwnHost(token, method, target, { product, path });
  return { ...target, method, product, requirement: requirementIn(product, method, path) };
}

/** Without its `body`, a call that is judged by its body counts as one that may change data. */
export function resolveCall(token: Token, method: string, pathOrUrl: string, body?: CallBody): ApiCall {
  if (!METHODS.includes(method))
    throw new AppError('invalid_input', {
      message: 'That method is not sent.',
      next: `Use one of ${METHODS.join(', ')}.`,
    });
  const { host, ...target } = readTarget(pathOrUrl);
  const call = host
    ? byHost(token, method, { ...target, host })
    : atOwnHost(token, method, { ...target, host }, pickAmongOwn(token, method, target.path));
  // The accounts server's other paths make and end tokens.
  if (call.product.shared && !call.requirement)
    throw new AppError('invalid_input', {
      message: 'Of the accounts server’s calls, only GET /oauth/user/info is sent.',
      next: 'The app does the refreshing and revoking.',
    });
  return withNamedOperation(call, body);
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
