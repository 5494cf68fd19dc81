import { CURL_START, parseCurl } from '../curl';
import { unreadable, type Source } from './types';

const TOKEN_ENDPOINT = /\/oauth\/v2\/token\/?(\?|$)/i;
export const TOKEN_URL_START = /^\s{0,100}(?:POST )?(https?:\/\/[^\s/]+\/oauth\/v2\/token\?\S+)/i;

/** A curl command for the token endpoint, or its bare URL. */
export function readRequest(text: string): Source {
  const bare = TOKEN_URL_START.exec(text)?.[1];
  const { url, data } = bare ? { url: bare, data: [] } : parseCurl(text.slice(text.search(CURL_START)));
  if (!TOKEN_ENDPOINT.test(url)) {
    throw unreadable(
      'This curl command does not call Zoho’s token endpoint.',
      'Paste the one that posts to /oauth/v2/token.',
    );
  }
  const [address = '', query = ''] = url.split(/\?(.*)/s);
  const fields = [query, ...data].flatMap((part) =>
    Array.from(new URLSearchParams(part), ([key, value]) => ({ key, value })),
  );
  return { format: 'curl command', sheets: [{ entries: [{ key: 'accounts_url', value: address }, ...fields] }] };
}
