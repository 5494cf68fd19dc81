// Each product has its own error codes, and puts them in its own place in a reply.
import { PRODUCTS } from './index';
import type { ErrorKind, Product } from './product';

const CODE_FIELD = /^(code|error_?code|cause|summary|title|id)$/i;
/** Beneath these a reply has its errors. Elsewhere, a field named `code` or `id` is a record's own. */
const ERROR_FIELD = /^(errors?|data|response|status)$/;

export const ERROR_MEANINGS: Record<ErrorKind, { message: string; next: string }> = {
  dead: {
    message: 'The access token was not accepted: it has expired, was revoked, or was sent to another data center.',
    next: 'Copy a new one, or use Test token. The refresh token may well be fine.',
  },
  scope: {
    message: 'The token lacks the scope for that call.',
    next: 'Check the call under the token’s scopes, or with ztm can, and reconnect with what is missing.',
  },
  either: {
    message: 'The same code is given for an expired access token, a missing scope and a wrong organization.',
    next: 'Try a new access token. If that fails too, check the scopes and the organization ID.',
  },
  permission: {
    message: 'The token works, but its user may not do that.',
    next: 'Ask an administrator to check the user’s profile, including API access.',
  },
  busy: { message: 'Too many requests were made.', next: 'Wait a minute and try again.' },
  'daily-limit': {
    message: 'The account has used up its API calls for the day.',
    next: 'Wait until the next day, or raise the limit in the product’s plan.',
  },
  organization: {
    message: 'The organization ID is missing, or the token’s user is not in that organization.',
    next: 'Check the organization on the token’s page in the window.',
  },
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

/** For a pasted reply, whose product is not known. */
export function explainCodes(codes: string[]): { message: string; next: string } | null {
  const matches = PRODUCTS.flatMap((product) => {
    const error = errorOf(product, codes);
    return error ? { ...error, product } : [];
  });
  // A number tells the product better than a word that several use.
  const error = matches.find(({ code }) => /\d/.test(code)) ?? matches[0];
  if (!error) return null;
  const names = matches
    .filter(({ code, product }) => code === error.code && !product.shared)
    .map(({ product }) => product.name);
  const { message, next } = ERROR_MEANINGS[error.kind];
  return {
    message: `Zoho ${names.slice(0, 3).join(', ')}${names.length > 3 ? ' or another' : ''} answered ${error.code}. ${message}`,
    next,
  };
}
