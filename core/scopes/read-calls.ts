import { CURL_START, parseCurl } from '../text/curl';
import { joinLines } from '../text/shell';
import { AppError } from '../errors';
import { locate } from '../zoho/find-region';
import { servedAt } from '../products/hosts';
import { rightAddressFor } from '../products/right-address';
import { assertInputSize, QUOTES, trimCharacters } from '../text/clean';
import { hostOf, hostWrittenIn, pathOf, type Call } from './endpoints';

const PLAIN_CALL =
  /^[ \t]*(?:([a-z]{3,7})[ \t]+)?(["'`]?(?:https?:\/\/|\/|[\w.-]+\/|\{\{?[\w-]+\}|\$)\S*)(?:[ \t]+HTTP\/[\d.]+)?[ \t\r]*$/i;
const MAX_CALLS = 200;

/** A call with its host, if that is a product's, and its path. The rest of a URL may hold a secret. */
export function callTo(method: string, url: string): Call {
  const host = hostOf(url);
  const writtenHost = hostWrittenIn(url);
  return {
    method: method.toUpperCase(),
    url: pathOf(url),
    host,
    region: servedAt(host ?? '')[0]?.region ?? locate(url)?.region,
    rightAddress: (writtenHost && rightAddressFor(writtenHost, pathOf(url).replace(/^[^/]*/, ''))) || undefined,
  };
}

function fromCurl(command: string): Call {
  const { method, url, data } = parseCurl(command);
  const body = data.join(' ');
  return {
    ...callTo(method, url),
    queriedModule: (/\bselect\b[^]{1,5000}?\bfrom\s+(\w+)/i.exec(body) ??
      /"module"\s*:\s*(?:\{[^{}]{0,200}?"api_name"\s*:\s*)?"(\w+)"/.exec(body))?.[1],
  };
}

/** Reads "METHOD URL" lines, bare URLs and curl commands. Only methods and paths are kept, never headers or queries. */
export function readCalls(text: string): Call[] {
  assertInputSize(text);
  const entries: (Call | string[])[] = [];
  for (const line of joinLines(text).split('\n')) {
    const [, method = 'GET', url] = (!CURL_START.test(line) && PLAIN_CALL.exec(line)) || [];
    const open = entries.at(-1);
    if (CURL_START.test(line)) entries.push([line]);
    else if (url) entries.push(callTo(method, trimCharacters(url, QUOTES)));
    // A curl command's body may run over several lines.
    else if (Array.isArray(open)) open.push(line);
    // Listed without its text, which may be a secret, so that it is not silently passed over.
    else if (line.trim() && !line.trim().startsWith('#')) entries.push({ method: '', url: '' });
    if (entries.length > MAX_CALLS)
      throw new AppError('limit', {
        message: `At most ${MAX_CALLS} calls can be checked at once.`,
        next: 'Paste fewer.',
      });
  }
  return entries.map((entry) => (Array.isArray(entry) ? fromCurl(entry.join('\n')) : entry));
}
