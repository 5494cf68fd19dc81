// Each product has its own error codes, and puts them in its own place in a reply.
import { problemFor } from '../errors';
import type { ErrorKind, Product } from './product';

const CODE_FIELD = /^(code|error_?code|cause|summary|title|id)$/i;
/** Beneath these a reply has its errors. Elsewhere, a field named `code` or `id` is a record's own. */
const ERROR_FIELD = /^(errors?|data|response|status)$/;

export const ERROR_MEANINGS: Record<ErrorKind, { message: string; next: string }> = {
  dead: problemFor('access_token_refused'),
  scope: {
    message: 'The token lacks the scope for that call.',
    next: 'Check the call under the token’s scopes, or with ztm can, and add what is missing with Add scopes.',
  },
  either: {
    message: 'The same code is given for an expired access token, a missing scope and a wrong organization.',
    next: 'Try a new access token. If that fails too, check the scopes and the organization ID.',
  },
  permission: problemFor('no_permission'),
  'scope-or-plan': {
    message: 'The same code is given for a missing scope, and for what the plan or the user’s role does not allow.',
    next: 'Read the message in Zoho’s reply, which says which.',
  },
  busy: { message: 'Too many requests were made.', next: 'Wait a minute and try again.' },
  'daily-limit': {
    message: 'The account has used up its API calls for the day.',
    next: 'Wait until the next day, or raise the limit in the product’s plan.',
  },
  organization: problemFor('organization_needed'),
  'not-found': {
    message: 'The file or folder does not exist, or the token’s user may not see it.',
    next: 'Check its ID. The token itself is not at fault.',
  },
  parameter: {
    message: 'A parameter of the call is wrong.',
    next: 'Check the path and the query. The token itself is not at fault.',
  },
};

/** Whatever in a reply could be an error's code. */
export function codesIn(body: unknown, depth = 0, key = ''): string[] {
  if (depth > 4 || typeof body !== 'object' || body === null) return [];
  if (Array.isArray(body)) return body.slice(0, 5).flatMap((item) => codesIn(item, depth + 1, key));
  return Object.entries(body).flatMap(([name, value]: [string, unknown]) => {
    const isCode = CODE_FIELD.test(name) && (!/^(id|title)$/.test(name) || key.startsWith('error'));
    if (isCode && (typeof value === 'string' || typeof value === 'number')) return String(value);
    return ERROR_FIELD.test(name) ? codesIn(value, depth + 1, name) : [];
  });
}

export interface KnownError {
  kind: ErrorKind;
  /** From our tables, so it is safe to show. */
  code: string;
}

export function errorOf({ api }: Product, codes: string[]): KnownError | null {
  for (const [kind, known] of Object.entries(api?.errors ?? {})) {
    const code = known.find((candidate) => codes.includes(candidate));
    if (code) return { kind: kind as ErrorKind, code };
  }
  return null;
}

/** For a code that stands for a missing scope and for a plan's limit alike, the reply's own words often tell which. */
export function kindByWords(kind: ErrorKind, words: string): ErrorKind {
  if (kind !== 'scope-or-plan') return kind;
  if (/licen[sc]e|\bplan\b|upgrade|edition|subscription|\bpermission|\brole\b/i.test(words)) return 'permission';
  return /invalid oauth ?scope/i.test(words) ? 'scope' : kind;
}
