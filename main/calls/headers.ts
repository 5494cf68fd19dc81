// Which headers cross between a caller and Zoho.
import { AppError } from '../../core/errors';

const OF_ONE_CONNECTION = /^(connection|keep-alive|te|trailer|transfer-encoding|upgrade|proxy-.*|http2-settings)$/;
const NOT_SENT =
  /^(host|authorization|content-length|accept-encoding|expect|cookie2?|set-cookie|origin|referer|sec-.*)$/;
/** A cookie could be a session that works off this machine, and the rest are orders meant for Zoho's own origin. */
const NOT_RETURNED = /^(set-cookie2?|access-control-.*|alt-svc|strict-transport-security)$/;

export interface SortedHeaders {
  sent: Record<string, string>;
  /** The names of those that are left out, wholly or in part. */
  dropped: string[];
}

/** `cookieNames` are the cookies that the product takes as parameters. Any other could be a browser's session. */
export function sortHeaders(given: Record<string, string>, cookieNames: string[] = []): SortedHeaders {
  const entries = Object.entries(given).map(([name, value]) => [name.toLowerCase(), value] as const);
  if (entries.some(([name, value]) => !/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -~\x80-\xff]/.test(value)))
    throw new AppError('invalid_input', {
      message: 'A header has a character that HTTP does not allow.',
      next: 'Write it as Name: value, on one line and in ASCII.',
    });
  const isSent = (name: string) => !OF_ONE_CONNECTION.test(name) && !NOT_SENT.test(name);
  const sent = Object.fromEntries(entries.filter(([name]) => isSent(name)));
  const cookies = entries.flatMap(([name, value]) => (name === 'cookie' ? (value.match(/[^;,\s]+/g) ?? []) : []));
  const keptCookies = cookies.filter((cookie) => cookieNames.some((name) => cookie.startsWith(`${name}=`)));
  if (keptCookies.length > 0) sent.cookie = keptCookies.join('; ');
  const isDropped = (name: string) => (name === 'cookie' ? keptCookies.length < cookies.length : !isSent(name));
  return { sent, dropped: entries.map(([name]) => name).filter(isDropped) };
}

export const headersToReturn = (given: Record<string, string>, accessToken: string) =>
  Object.fromEntries(
    Object.entries(given).filter(
      ([name, value]) =>
        !OF_ONE_CONNECTION.test(name) &&
        !NOT_RETURNED.test(name) &&
        !value.includes(accessToken) &&
        !/[^\t -~\x80-\xff]/.test(value),
    ),
  );
