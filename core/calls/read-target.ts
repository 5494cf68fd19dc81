// Reads a request's path or URL into the one form that is both judged and sent.
import { AppError } from '../errors';

export interface Target {
  /** Only if a whole URL was given. */
  host: string | null;
  path: string;
  /** Empty, or with its question mark. */
  query: string;
}

const DOT_SEGMENT = /(^|\/)\.{1,2}(\/|$)/;
const UNRESERVED = /[\w.~-]/;

const badTarget = (message: string, next = 'Give a path such as /crm/v8/org, or a whole https URL.') =>
  new AppError('invalid_input', { message, next });

/** Servers take %41 for A, so the app must too. */
const decodeUnreserved = (path: string) =>
  path.replace(/%([0-9a-f]{2})/gi, (escape, hex: string) => {
    const character = String.fromCharCode(parseInt(hex, 16));
    return UNRESERVED.test(character) ? character : escape;
  });

export function readTarget(text: string): Target {
  const [, host, written = '', query = ''] =
    /^(?:https:\/\/([\w.-]+)(?::443)?(?=\/))?(\/[^?#]*)(\?[^#]*)?(?:#.*)?$/i.exec(text) ?? [];
  if (!written || /\p{Cc}/u.test(text)) throw badTarget('That is neither a path nor an https URL.');
  // Decoding next to a stray percent sign could make a new escape.
  if (/%(?![0-9a-f]{2})/i.test(written)) throw badTarget('The path has a stray percent sign.', 'Write it as %25.');
  const path = decodeUnreserved(written);
  if (DOT_SEGMENT.test(path) || path.includes('\\') || path.startsWith('//'))
    throw badTarget('The path has a dot segment or a backslash, or starts with two slashes.', 'Write it out plainly.');
  // The final # keeps a space at the end from being trimmed.
  const url = new URL(`https://zoho${path}${query}#`);
  return { host: host?.toLowerCase() ?? null, path: url.pathname, query: url.search };
}
