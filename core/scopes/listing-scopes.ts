// The scope with which a token can list a product's organizations, so that one code is enough for a working call.
import { productOf } from '../products/index';
import { productsOf, scopeOf } from '../products/of-token';
import type { Product } from '../products/product';
import { Granted } from './granted';

export interface ListingScope {
  product: Product;
  scope: string;
  /** The product's calls must name an organization. Otherwise the scope only shows whose token it is. */
  isNeeded: boolean;
}

const isSame = (one: string, other: string) => one.toLowerCase() === other.toLowerCase();

export const withoutScope = (scopes: string[], unwanted: string) => scopes.filter((scope) => !isSame(scope, unwanted));

export const hasScope = (scopes: string[], wanted: string) => scopes.some((scope) => isSame(scope, wanted));

/** One for each product that the list has other scopes for, unless those cover it already. */
export function listingScopesFor(scopes: string[]): ListingScope[] {
  return productsOf({ scopes }).flatMap((product) => {
    const { test, organization } = product.api ?? {};
    if (!test?.organizations) return [];
    const scope = scopeOf(product, test);
    const others = withoutScope(scopes, scope).filter((other) => productOf(other) === product);
    if (others.length === 0 || new Granted(others).covers(scope)) return [];
    return [{ product, scope, isNeeded: organization !== undefined }];
  });
}

/**
 * Adds the listing scope of each product that an edit has brought into the list.
 * A product that was there before is left alone, so a scope that the user took out stays out.
 */
export function withListingScopes(before: string[], after: string[], which: 'needed' | 'all'): string[] {
  const earlierProducts = productsOf({ scopes: before });
  const added = listingScopesFor(after)
    .filter(({ product, scope }) => !earlierProducts.includes(product) && !hasScope(after, scope))
    .filter(({ isNeeded }) => isNeeded || which === 'all');
  return [...after, ...added.map(({ scope }) => scope)];
}
