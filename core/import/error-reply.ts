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
/** More than this is a list of records rather than an error. */
const MOST_CODES = 20;

export interface Explanation {
  message: string;
  next: string;
  /** False if it has the shape of an error, but is none that we know. */
  known: boolean;
}

export async function explainErrorReply(root: Branch): Promise<Explanation | null> {
  const codes: string[] = [];
  let hasWords = false;
  for (const { name, value } of leavesOf(root)) {
    const key = squash(name);
    if (
      /^(error|errorcode|code|id|summary|title|cause)$/.test(key) &&
      value.length < 60 &&
      (key !== 'id' || /^[FR]\d+$/.test(value))
    )
      codes.push(value);
    hasWords ||=
      /^(error|errorcode|errordescription|message|description)$/.test(key) ||
      (key === 'status' && /^(error|failure)$/i.test(value));
    if (codes.length > MOST_CODES) return null;
  }
  if (codes.length === 0) return null;
  for (const code of codes) {
    const named =
      code === 'Access Denied'
        ? 'throttled'
        : code === 'access_denied'
          ? 'consent_denied'
          : ACCOUNTS_ERRORS.find((known) => known === code.toLowerCase());
    if (named) return { ...problemFor(named), known: true };
  }
  const explained = (await import('../products/errors')).explainCodes(codes);
  if (explained) return { ...explained, known: true };
  return hasWords
    ? { message: '', next: 'Import the reply to a request that worked, or use Add token.', known: false }
    : null;
}
