// One call that shows a tool's owner that the loan works.
import { resolveCall } from '../calls/destination';
import { lentScopes, objectionTo } from '../calls/loan-limits';
import { AppError } from '../errors';
import type { LoanJson, LoanLimits } from '../loans';
import { assumedProducts, sampleOf, type Token } from '../products/of-token';
import type { Product } from '../products/product';
import { curlCommand } from './formats';

export const NO_SAMPLE_CALL = 'The app knows no simple read that this loan may make.';

function isSentTo(product: Product, path: string, token: Token, limits: LoanLimits): boolean {
  try {
    const call = resolveCall(token, 'GET', path);
    return call.product === product && objectionTo(call, [], limits) === null;
  } catch (error) {
    if (error instanceof AppError) return false;
    throw error;
  }
}

/** A GET that the loan's limits allow. It needs no header but the token's, since the loan adds the product's own. */
export function loanSamplePath(token: Token, limits: LoanLimits): string | null {
  const lent = { ...token, scopes: lentScopes(token.scopes, limits) };
  // An empty list would be taken for scopes that are not known.
  if (lent.scopes.length === 0 && token.scopes.length > 0) return null;
  for (const product of assumedProducts(lent)) {
    const request = sampleOf(lent, product);
    if (!request || JSON.stringify(request).includes('ORGANIZATION_ID')) continue;
    const { pathname, search } = new URL(request.url);
    // A path that fits several of the token's products needs the product's name before it.
    const paths = [pathname + search, `/${product.id}${pathname}${search}`];
    const path = paths.find((candidate) => isSentTo(product, candidate, token, limits));
    if (path) return path;
  }
  return null;
}

/** With `http_proxy` set, curl would otherwise send the loan's access token to that proxy. */
export function loanSampleCommand(
  { accessToken, apiDomain }: Pick<LoanJson, 'accessToken' | 'apiDomain'>,
  path: string,
  platform: string,
): string {
  return `${curlCommand(accessToken, { url: apiDomain + path, headers: {} }, platform)} --noproxy 127.0.0.1`;
}
