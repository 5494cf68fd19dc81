import { CURL_START, parseCurl } from '../curl';
import { LIMITS } from '../limits';
import { readJson } from './json';
import { unreadable, type Entry, type Source } from './types';

const TOKEN_ENDPOINT = /\/oauth\/v2\/token\/?(\?|$)/i;
export const TOKEN_URL_START = /^\s{0,100}(?:POST )?(https?:\/\/[^\s/]+\/oauth\/v2\/token\?\S+)/i;
/** Zoho's answer, when it was copied from the terminal along with the command. */
const REPLY = /^[ \t]{0,100}\{\s{0,100}"(?:access_token|refresh_token|scope)"[^{}]{0,100000}\}/m;

function entriesOf(text: string): Entry[] | null {
  const reply = REPLY.exec(text);
  const bare = TOKEN_URL_START.exec(text)?.[1];
  const { url, data } = bare ? { url: bare, data: [] } : parseCurl(text.slice(0, reply?.index));
  if (!TOKEN_ENDPOINT.test(url)) return null;
  const [address = '', query = ''] = url.split(/\?(.*)/s);
  const sent = [query, ...data].flatMap((part) =>
    Array.from(new URLSearchParams(part), ([key, value]) => ({ key, value })),
  );
  return [
    { key: 'accounts_url', value: address },
    ...sent,
    ...(reply ? (readJson(reply[0], 1).sheets[0]?.entries ?? []) : []),
  ];
}

/** Curl commands for the token endpoint, or its bare URL. */
export function readRequest(text: string): Source {
  const pieces = text.split(new RegExp(`(?=${CURL_START.source})`, 'im'), LIMITS.tokens + 2);
  const requests = pieces.filter((piece) => CURL_START.test(piece) || TOKEN_URL_START.test(piece)).map(entriesOf);
  const sheets = requests.flatMap((entries, index) =>
    entries ? { entries, place: requests.length > 1 ? `Command ${index + 1}` : undefined } : [],
  );
  if (sheets.length === 0)
    throw unreadable(
      'This curl command does not call Zoho’s token endpoint.',
      'Paste the one that posts to /oauth/v2/token.',
    );
  return { format: 'curl command', sheets };
}
