// Which headers cross between a caller and Zoho.
import { AppError } from '../../core/errors';

const OF_ONE_CONNECTION = /^(connection|keep-alive|te|trailer|transfer-encoding|upgrade|proxy-.*|http2-settings)$/;
const NOT_SENT =
  /^(host|authorization|content-length|accept-encoding|expect|cookie2?|set-cookie|origin|referer|sec-.*)$/;
/** A cookie could be a session that works off this machine, and the rest are orders meant for Zoho's own origin. */
const NOT_RETURNED = /^(set-cookie2?|access-control-.*|alt-svc|strict-transport-security)$/;

export function headersToSend(given: Record<string, string>): Record<string, string> {
  const entries = Object.entries(given).map(([name, value]) => [name.toLowerCase(), value] as const);
  if (entries.some(([name, value]) => !/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -~\x80-\xff]/.test(value)))
    throw new AppError('invalid_input', {
      message: 'A header has a character that HTTP does not allow.',
      next: 'Write it as Name: value, on one line and in ASCII.',
    });
  return Object.fromEntries(entries.filter(([name]) => !OF_ONE_CONNECTION.test(name) && !NOT_SENT.test(name)));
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
