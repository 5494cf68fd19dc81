// Zoho's refusals in our words, and ours in Zoho's shapes.
import { problemFor, type Problem } from '../errors';
import { codesIn, ERROR_MEANINGS, errorOf } from '../products/errors';
import { organizationOf, type Token } from '../products/of-token';
import type { ErrorKind, Product } from '../products/product';
import { mayCall } from '../scopes/may';
import type { ApiCall } from './destination';

export interface Refusal {
  kind: ErrorKind | 'other';
  /** From our tables, so it is safe to show. */
  code: string | null;
}

function saysFailed(body: unknown): boolean {
  const { status, error, response } = (body ?? {}) as {
    status?: unknown;
    error?: unknown;
    response?: { errors?: unknown };
  };
  return status === 'error' || status === 'failure' || Boolean(error) || Boolean(response?.errors);
}

/** Null if Zoho took the call. `body` is the reply's JSON, if it was read. */
export function refusalIn(product: Product, status: number, body: unknown): Refusal | null {
  if (status < 300 && !saysFailed(body)) return null;
  const kind = status === 401 ? 'either' : status === 429 ? 'busy' : 'other';
  return errorOf(product, codesIn(body)) ?? { kind, code: null };
}

export const answerFor = ({ scopes }: Token, { method, path, host, product }: ApiCall) =>
  mayCall(scopes, { method, url: path, host, product: product.id });

/** `fresh` is set if the access token was renewed for this call. */
export function explainRefusal(
  token: Token,
  call: ApiCall,
  status: number,
  { kind, code }: Refusal,
  fresh: boolean,
): Problem {
  const said = `Zoho ${call.product.name} answered HTTP ${status}${code ? ` with ${code}` : ''}.`;
  const refused = (message: string, next: string) =>
    problemFor('api_refused', { message: `${said} ${message}`.trim(), next });
  if (status >= 300 && status < 400)
    return problemFor('redirected', {
      message: `${said} Redirects are not followed.`,
      next: 'Add -i to see where it leads.',
    });

  const { missing, reason } = answerFor(token, call);
  if (kind === 'scope' || (kind === 'either' && missing.length > 0))
    return problemFor('scope_missing', {
      message: `${said} ${ERROR_MEANINGS.scope.message} ${missing.length > 0 ? `Missing: ${missing.join(', ')}.` : reason}`,
    });
  const { header, query } = call.product.api?.organization ?? {};
  const lacksOrganization = Boolean(header ?? query) && !organizationOf(token, call.product);
  const chooseOne = 'No organization is chosen for this token: use Test token in the window to pick one.';
  if ((kind === 'dead' || kind === 'either') && fresh)
    return refused(
      'It refused a new access token too.',
      lacksOrganization ? chooseOne : 'Use Test token in the window. The organization or the environment may be wrong.',
    );
  if (kind === 'dead' || kind === 'either')
    return refused('It did not accept the access token.', 'Try again, or use Test token in the window.');
  if (kind !== 'other') return refused(ERROR_MEANINGS[kind].message, ERROR_MEANINGS[kind].next);
  if (status >= 500 && call.method !== 'GET')
    return refused('The call may have been carried out, so it was not repeated.', 'Check before you try again.');
  return refused('', lacksOrganization && status < 500 ? chooseOne : 'Its reply, on standard output, may say why.');
}

const CRM_CODES = { scope: 'OAUTH_SCOPE_MISMATCH', dead: 'INVALID_TOKEN' };

/** An error as the product would give it, so that a borrower's own handling of errors works. */
export function inZohoShape(product: Product | undefined, code: string, message: string): unknown {
  const shape = product?.api?.errorShape;
  return shape
    ? shape(/^\d+$/.test(code) ? Number(code) : code, message)
    : { code, details: {}, message, status: 'error' };
}

export function zohoCodeFor(product: Product | undefined, kind: keyof typeof CRM_CODES): string {
  const errors = product?.api?.errors;
  return errors?.[kind]?.[0] ?? errors?.either?.[0] ?? CRM_CODES[kind];
}
