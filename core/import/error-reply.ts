// A pasted error holds no token, but the person who pasted it wants to know what it means.
import { problemFor } from '../errors';
import { leavesOf, squash, type Branch } from './tree';

const ACCOUNTS_ERRORS = [
  'invalid_code',
  'invalid_client',
  'invalid_client_secret',
  'invalid_redirect_uri',
  'invalid_scope',
  'missing_org_info',
] as const;

const API_ERRORS: [codes: RegExp, message: string, next: string][] = [
  [
    /^(INVALID_TOKEN|INVALID_OAUTH(TOKEN)?|AUTHENTICATION_FAILURE|F7003)$/,
    'Zoho does not accept the access token: it has expired, was revoked, or was sent to another data center.',
    'Copy a new one, or use Test token.',
  ],
  [
    /^(OAUTH_SCOPE_MISMATCH|SCOPE_MISMATCH|INVALID_OAUTHSCOPE|F7007)$/,
    'The token lacks the scope for that call.',
    'Find the scope with ztm scopes for, and make a new code with it.',
  ],
  [
    /^57$/,
    'The token has expired, or lacks the scope or the organization for that call.',
    'Use Test token, which tells these apart.',
  ],
];

export interface Explanation {
  message: string;
  next: string;
  /** False if it has the shape of an error, but is none that we know. */
  known: boolean;
}

export function explainErrorReply(root: Branch): Explanation | null {
  const codes: string[] = [];
  let hasWords = false;
  for (const { name, value } of leavesOf(root)) {
    const key = squash(name);
    if (
      /^(error|errorcode|code|id|summary|title)$/.test(key) &&
      value.length < 60 &&
      (key !== 'id' || /^[FR]\d+$/.test(value))
    )
      codes.push(value);
    hasWords ||=
      /^(error|errorcode|errordescription)$/.test(key) ||
      (/^(message|description)$/.test(key) && codes.length > 0) ||
      (key === 'status' && /^(error|failure)$/i.test(value));
    if (codes.length > 20) return null;
  }
  for (const code of codes) {
    const named =
      code === 'Access Denied'
        ? 'throttled'
        : code === 'access_denied'
          ? 'consent_denied'
          : ACCOUNTS_ERRORS.find((known) => known === code.toLowerCase());
    if (named) return { ...problemFor(named), known: true };
    const [, message, next] = API_ERRORS.find(([pattern]) => pattern.test(code)) ?? [];
    if (message && next) return { message, next, known: true };
  }
  return hasWords && codes.length > 0
    ? { message: '', next: 'Import the reply to a request that worked, or use Add token.', known: false }
    : null;
}
