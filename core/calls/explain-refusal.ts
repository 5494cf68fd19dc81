// Zoho's refusals in our words, and ours in Zoho's shapes.
import { MAY_HAVE_BEEN_CARRIED_OUT, problemFor, type Problem } from '../errors';
import { refusedDespiteScope } from '../explain/held-scope';
import { ERROR_MEANINGS } from '../products/errors';
import { organizationOf, type Token } from '../products/of-token';
import type { Product } from '../products/product';
import { mayCall } from '../scopes/may-call';
import type { ApiCall } from './destination';
import type { Answer, RecordCount, Refusal } from './read-answer';

export const answerFor = ({ scopes }: Token, { method, path, host, product }: ApiCall) =>
  mayCall(scopes, { method, url: path, host, product: product.id });

/** The scopes that a refused call lacks, as far as the app knows. */
export function missingScopes(token: Token, call: ApiCall, { kind }: Refusal): string[] {
  return ['scope', 'either', 'scope-or-plan'].includes(kind) ? answerFor(token, call).missing : [];
}

export function describeFailedRecords({ failed, total }: RecordCount): string {
  if (failed < total) return `${failed} of ${total} records failed.`;
  return total === 1 ? 'The record failed.' : `All ${total} records failed.`;
}

/** `fresh` is set if the access token was refreshed for this call. */
export function explainRefusal(
  token: Token,
  call: ApiCall,
  status: number,
  { refusal, records }: Answer,
  { fresh, isWrite }: { fresh: boolean; isWrite: boolean },
): Problem | null {
  if (!refusal) return null;
  const { kind, code } = refusal;
  const said = `Zoho ${call.product.name} answered HTTP ${status}${code ? ` with ${code}` : ''}.`;
  const refused = (message: string, next: string) =>
    problemFor('api_refused', { message: `${said} ${message}`.trim(), next });
  if (status >= 300 && status < 400)
    return problemFor('redirected', {
      message: `${said} Redirects are not followed.`,
      next: 'Add -i to see where it leads.',
    });

  if (records && kind === 'other')
    return refused(describeFailedRecords(records), 'Its reply, on standard output, says why for each record.');

  const { verdict, missing, reason } = answerFor(token, call);
  if (verdict === 'allowed' && (kind === 'scope' || kind === 'scope-or-plan')) {
    const { code: cause, message, next } = refusedDespiteScope(kind, token.orgId !== null);
    return problemFor(cause, { message: `${said} ${message}`, next });
  }
  if (kind === 'scope' || missingScopes(token, call, refusal).length > 0)
    return problemFor('scope_missing', {
      message: `${said} ${ERROR_MEANINGS.scope.message} ${missing.length > 0 ? `Missing: ${missing.join(', ')}.` : reason}`,
    });
  const { header, query } = call.product.api?.organization ?? {};
  const lacksOrganization = Boolean(header ?? query) && !organizationOf(token, call.product);
  const chooseOne = 'No organization is chosen for this token: choose one on its page in the window.';
  if ((kind === 'dead' || kind === 'either') && fresh)
    return refused(
      'It refused a new access token too.',
      lacksOrganization ? chooseOne : 'Use Test token in the window. The organization or the environment may be wrong.',
    );
  if (kind === 'dead' || kind === 'either')
    return refused('It did not accept the access token.', 'Try again, or use Test token in the window.');
  if (kind === 'organization' && lacksOrganization) return refused(ERROR_MEANINGS[kind].message, chooseOne);
  if (kind !== 'other') return refused(ERROR_MEANINGS[kind].message, ERROR_MEANINGS[kind].next);
  if (status >= 500 && isWrite) return refused('', MAY_HAVE_BEEN_CARRIED_OUT);
  return refused(
    '',
    lacksOrganization && status >= 400 && status < 500 ? chooseOne : 'Its reply, on standard output, may say why.',
  );
}

const CRM_CODES = { scope: 'OAUTH_SCOPE_MISMATCH', dead: 'INVALID_TOKEN' };

/** An error as the product would give it, so that a tool's own handling of errors works. */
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
