// Zoho reports most errors with HTTP 200, so replies are read by their body.
import { AppError, type ErrorCode } from '../../core/errors';
import { splitScopes } from '../../core/scopes/read-list';
import { isTokenText, lifetimeMs } from '../../core/zoho/token-reply';
import type { HttpReply } from './http';

export interface Issued {
  accessToken: string;
  refreshToken: string | null;
  lifetimeMs: number;
  /** Null when Zoho did not say. */
  scopes: string[] | null;
  apiDomain: string | null;
}

const NAMED_ERRORS: ErrorCode[] = [
  'invalid_code',
  'invalid_client',
  'invalid_client_secret',
  'invalid_redirect_uri',
  'missing_org_info',
  'invalid_scope',
];

export function failureOf({ status, json }: HttpReply): AppError {
  if (status === 429) return new AppError('rate_limited');
  if (status >= 500)
    return new AppError('zoho_unavailable', { message: `Zoho’s server is having trouble (HTTP ${status}).` });
  const error = json?.error;
  if (typeof error !== 'string') return new AppError('bad_reply');

  const named = NAMED_ERRORS.find((code) => code === error.toLowerCase());
  if (named) return new AppError(named);
  // The throttle's words may be translated; its shape is not.
  if (error === 'Access Denied' || (json?.status === 'failure' && 'error_description' in json))
    return new AppError('throttled');
  // Only what looks like an error code is repeated, as a server may echo the request.
  return new AppError(
    'zoho_error',
    /^[a-z]{1,15}(_[a-z]{1,15}){1,4}$/i.test(error) ? { message: `Zoho answered “${error}”.` } : {},
  );
}

function readScopes(scope: unknown): string[] | null {
  try {
    const texts = [scope].flat().filter((entry) => typeof entry === 'string');
    const scopes = splitScopes(texts.join(' '));
    return scopes.length > 0 ? scopes : null;
  } catch {
    // An unreadable list must not cost the user the tokens that came with it.
    return null;
  }
}

export function readTokenReply(reply: HttpReply): Issued {
  const { json } = reply;
  if (!json || !isTokenText(json.access_token) || reply.status >= 300) throw failureOf(reply);
  return {
    accessToken: json.access_token,
    refreshToken: isTokenText(json.refresh_token) ? json.refresh_token : null,
    lifetimeMs: lifetimeMs(json),
    scopes: readScopes(json.scope),
    apiDomain: typeof json.api_domain === 'string' ? json.api_domain : null,
  };
}

export function readRevokeReply(reply: HttpReply): void {
  if (reply.status === 200 && reply.json?.status === 'success') return;
  const failure = failureOf(reply);
  const refused =
    failure.code === 'invalid_code' || (failure.code === 'bad_reply' && (reply.status === 400 || reply.json !== null));
  throw refused ? new AppError('revoke_refused') : failure;
}

/** The newer path's body is not known. A web page is not taken for success, since a sign-in page answers 200 too. */
export const confirmsRevoke = ({ status, text, json }: HttpReply) =>
  status === 200 && (json !== null || /^[\w\s".]{0,100}$/.test(text)) && !/error|fail|invalid|^null/i.test(text);
