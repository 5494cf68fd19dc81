// What a token's scopes and chosen organizations say about where its calls go.
import type { GetRequest, Destination } from '../output/formats';
import type { Organization } from '../tokens';
import { accountsUrl, apiDomain } from '../zoho/regions';
import { plainReads } from '../scopes/endpoints';
import { Granted } from '../scopes/granted';
import { mayCall } from '../scopes/may-call';
import { baseUrl, type TokenLocation } from './hosts';
import { productById, productOf, PRODUCTS } from './index';
import type { Product, TestCall } from './product';

export interface Token extends TokenLocation {
  /** The `soid` of a token that is got by client credentials. */
  orgId: string | null;
  organizations: Organization[];
}

const [FIRST_PRODUCT] = PRODUCTS as [Product];

/** The products that the scopes are for, with the main one first: the last picked organization's, or else CRM. */
export function productsOf({
  scopes,
  organizations = [],
}: {
  scopes: string[];
  organizations?: Organization[];
}): Product[] {
  const named = scopes.flatMap((scope) => productOf(scope) ?? []).filter(({ shared }) => !shared);
  const chosen = organizations
    .flatMap(({ product, picked }) => (picked && productById(product)) || [])
    .filter((product) => scopes.length === 0 || named.includes(product));
  const withApi = named.filter(({ api }) => api);
  return [...new Set([...chosen, ...named.filter((product) => product === FIRST_PRODUCT), ...withApi, ...named])];
}

/** A token whose scopes are not known is taken for CRM's. */
export const assumedProducts = (token: Token) => {
  const products = productsOf(token);
  return products.length === 0 && token.scopes.length === 0 ? [FIRST_PRODUCT] : products;
};

export const soidService = (product: Product) => product.api?.soid ?? product.prefix;

export function organizationOf({ organizations, orgId }: Token, product: Product): Organization | null {
  const [service = '', id] = orgId?.replace(/sandbox\./i, '.').split('.') ?? [];
  const isNamed =
    id && [soidService(product), product.prefix].some((name) => name.toLowerCase() === service.toLowerCase());
  return (
    organizations.find((chosen) => chosen.product === product.id) ??
    (isNamed ? { product: product.id, id, name: '', sandbox: false } : null)
  );
}

export const scopeOf = (product: Product, { scope }: TestCall) => `${product.prefix}.${scope}`;
export const testsOf = ({ api }: Product) => (api?.test ? [api.test, ...(api.moreTests ?? [])] : []);

/** A GET below the product's base, with its organization where the product wants it. Null without a known host. */
export function requestFor(token: Token, product: Product, path: string, orgId: string | undefined): GetRequest | null {
  const base = baseUrl(product, token);
  const { header, query } = product.api?.organization ?? {};
  const id = encodeURIComponent(orgId ?? '');
  const parameter = orgId && query && !path.includes('{org}') ? `${path.includes('?') ? '&' : '?'}${query}=${id}` : '';
  const headers = { ...product.api?.headers, ...(orgId && header && { [header]: orgId }) };
  return base ? { url: base + path.replace('{org}', id) + parameter, headers } : null;
}

/** A GET in one product that the scopes allow. Null if the app knows none. */
export function sampleOf(token: Token, product: Product): GetRequest | null {
  const { api } = product;
  if (!api) return null;
  const orgId = organizationOf(token, product)?.id;
  const granted = new Granted(token.scopes);
  const isAllowed = (path: string) =>
    mayCall(token.scopes, { method: 'GET', url: api.base + path.replace('{org}', '1'), product: product.id })
      .verdict === 'allowed';
  const tests = testsOf(product)
    .filter((test) => token.scopes.length === 0 || granted.covers(scopeOf(product, test)))
    .map(({ path }) => path);
  const fits = (path: string) => (orgId || !path.includes('{org}')) && isAllowed(path);
  const sample = () =>
    api.samples?.find(fits) ??
    (api.samples?.length === 0 || api.modules ? undefined : plainReads(product).find(isAllowed));
  // A call that uses the organization shows more than the one that lists them.
  const path =
    (orgId && api.organization ? sample() : undefined) ??
    tests.find((test) => orgId || !test.includes('{org}')) ??
    sample();
  const needsId = (api.organization?.header ?? api.organization?.query) && !tests.includes(path ?? '');
  return path ? requestFor(token, product, path, orgId ?? (needsId ? 'ORGANIZATION_ID' : undefined)) : null;
}

/** A call that the scopes allow, so that a copied curl command works as it is. Failing that, one with a path to fill in. */
export function sampleRequest(token: Token): GetRequest {
  const products = assumedProducts(token);
  for (const product of products) {
    const request = sampleOf(token, product);
    if (request) return request;
  }
  if (new Granted(token.scopes).covers('AaaServer.profile.READ'))
    return { url: `${accountsUrl(token.region)}/oauth/user/info`, headers: {} };
  const [main] = products;
  return (
    (main && requestFor(token, main, '/PATH', organizationOf(token, main)?.id)) ?? {
      url: `${apiDomain(token.region, token.environment)}/PATH`,
      headers: {},
    }
  );
}

export function destinationOf(token: Token): Destination {
  const [main] = productsOf(token);
  return { apiUrl: main ? baseUrl(main, token) : null, orgId: (main && organizationOf(token, main)?.id) ?? null };
}
