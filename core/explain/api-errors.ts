// What a product's refusal means, by its code, its request and the chosen token.
import { ERROR_MEANINGS } from '../products/errors';
import { organizationOf, productsOf } from '../products/of-token';
import type { ErrorKind, Product } from '../products/product';
import { mayCall, scopesFor } from '../scopes/may-call';
import { findApiErrors, findApiRequest, type ApiError, type ApiRequest } from './api-request';
import { causeOf } from './cause';
import type { Clues } from './clues';
import { refusedDespiteScope } from './held-scope';
import { placeCauses } from './place-errors';
import type { Cause, ChosenToken } from './types';

interface Refused {
  clues: Clues;
  error: ApiError;
  request: ApiRequest | null;
  product: Product | undefined;
  token: ChosenToken | null;
}

/** What a variable that was never set leaves in the header. */
const EMPTY_HEADER = /(Zoho-oauthtoken|Bearer) {1,3}(undefined\b|null\b|None\b|nil\b|\[object|["'])/;

function tokenRefused({ clues, error, token }: Refused): Cause[] {
  if (token?.status === 'dead') return [causeOf('token_dead'), causeOf('access_token_refused')];
  if (token?.status === 'expired' && !token.renewable)
    return [causeOf('not_renewable'), causeOf('access_token_refused')];
  const next = 'Send the header “Authorization: Zoho-oauthtoken TOKEN”, with an access token in it.';
  if (EMPTY_HEADER.test(clues.text))
    return [causeOf('access_token_refused', { message: 'The Authorization header has no token in it.', next })];
  if (error.code === 'AUTHENTICATION_FAILURE' || error.code === '14')
    return [
      causeOf('access_token_refused', {
        message: 'The Authorization header is missing, or is not in the form that Zoho wants.',
        next,
      }),
    ];
  return [causeOf('access_token_refused')];
}

/** What the chosen token's scopes say about the call. Null without both, or where the method is only assumed. */
function answerOf({ request, token }: Refused) {
  if (!request || !token) return null;
  const answer = mayCall(token.scopes, request.call);
  return answer.verdict === 'allowed' && !request.address.method ? null : answer;
}

function scopeMissing(refused: Refused): Cause {
  const { request, token } = refused;
  const general = causeOf('scope_missing', {
    message: 'The token lacks the scope for the call. Refreshing never adds a scope.',
    next: 'Get a new grant with that scope. Paste the call’s method and URL too, to learn which it is.',
  });
  if (!request) return general;
  const ifReading = request.address.method ? '' : 'If it is a GET, ';
  const needed = token ? (answerOf(refused)?.missing ?? []) : scopesFor([request.call]);
  if (needed.length === 0) {
    const unknown = request.address.method
      ? 'The app does not know which scope this call needs.'
      : 'Paste the call’s method too.';
    return { ...general, next: `Get a new grant with that scope. ${unknown}` };
  }
  const needs = `${ifReading ? 'it' : 'It'} needs ${needed.join(', ')}.`;
  return {
    ...general,
    message: `The token lacks the scope for the call. ${ifReading}${needs}`,
    next: 'Get a new grant that has it, with Add scopes on the token’s page. Refreshing never adds a scope.',
    missingScopes: needed,
  };
}

function organizationNeeded({ product, error, token, request }: Refused): Cause {
  const { header, query, whereShown } = (product ?? error.products[0])?.api?.organization ?? {};
  const place = header ? `the header ${header}` : `the parameter ${query ?? 'organization_id'}`;
  const chosen = token && product && organizationOf(token, product);
  const isNamed = Boolean(query && request?.address.query.get(query));
  let message = ERROR_MEANINGS.organization.message;
  if (error.code === '6024') message = 'The user is in several organizations, and the call names none.';
  else if (isNamed) message = 'The token’s user is not in the organization that the call names.';
  const where = chosen ? `This token’s is ${chosen.id}.` : (whereShown ?? '');
  return causeOf('organization_needed', { message, next: `Send the right ID in ${place}. ${where}`.trim() });
}

function scopeOrPlan(refused: Refused, kind: 'scope' | 'scope-or-plan'): Cause[] {
  const answer = answerOf(refused);
  if (answer?.verdict !== 'allowed')
    return [scopeMissing(refused), ...(kind === 'scope' ? [] : [causeOf('no_permission')])];
  const { code, message, next } = refusedDespiteScope(kind, refused.token?.orgId !== null);
  return [causeOf(code, { message, next: `Check that the call was made with this token. ${next}` })];
}

/** The finance products and Creator give one code for an expired token and for a missing scope. */
function tokenOrScope(refused: Refused): Cause[] {
  const answer = answerOf(refused);
  const wantsOrganization = (refused.product ?? refused.error.products[0])?.api?.organization !== undefined;
  const organization = wantsOrganization ? [organizationNeeded(refused)] : [];
  if (answer?.verdict === 'allowed') return [...tokenRefused(refused), ...organization];
  const namesScope = /\bscope\b/i.test(refused.clues.text) && refused.error.code === '2945';
  if (answer?.missing.length || namesScope) return [scopeMissing(refused), ...tokenRefused(refused), ...organization];
  return [...tokenRefused(refused), scopeMissing(refused), ...organization];
}

function causesOfKind(refused: Refused, kind: ErrorKind): Cause[] {
  const { message, next } = ERROR_MEANINGS[kind];
  switch (kind) {
    case 'dead':
      return tokenRefused(refused);
    case 'either':
      return tokenOrScope(refused);
    case 'scope':
    case 'scope-or-plan':
      return scopeOrPlan(refused, kind);
    case 'organization':
      return [organizationNeeded(refused)];
    case 'permission':
      return [causeOf('no_permission')];
    case 'busy':
    case 'daily-limit':
      return [causeOf('rate_limited', { message, next })];
    case 'not-found':
    case 'parameter':
      return [causeOf('api_refused', { message, next })];
  }
}

/** A reply with no code that the app knows. One with another code has a cause of its own, which 401 would hide. */
function errorOfStatus({ status, text }: Clues): ApiError[] {
  const hasOtherCode = /["'](error_?)?code["']\s{0,3}:\s{0,3}["']?(?!ERR_|401)\w/i.test(text);
  return status === 401 && !hasOtherCode ? [{ kind: 'either', code: null, products: [] }] : [];
}

export function apiCauses(clues: Clues, token: ChosenToken | null): Cause[] {
  const request = findApiRequest(clues);
  const known = findApiErrors(clues, request?.product);
  const errors = known.length === 0 && request ? errorOfStatus(clues) : known;
  const tokenProducts = token ? productsOf(token) : [];
  return errors.flatMap((error) => {
    const givers = error.products.filter(({ shared }) => !shared);
    const narrowed = givers.length > 1 ? givers.filter((giver) => tokenProducts.includes(giver)) : givers;
    const product = request?.product ?? (narrowed.length === 1 ? narrowed[0] : undefined);
    const mayBeThePlace = error.kind === 'dead' || error.kind === 'either';
    const causes = [
      ...(mayBeThePlace && request ? placeCauses(clues, request, token) : []),
      ...causesOfKind({ clues, error, request, product, token }, error.kind),
    ];
    return causes.map((cause) => ({ ...cause, product: product?.name ?? null }));
  });
}
