// Reads what a pasted error holds. The text may be cut off, escaped or in any language, so it is searched, not parsed.
import { INVISIBLE } from '../text/clean';
import { findAddresses, type Address } from './addresses';

export interface Clues {
  /** With its escapes and curly quotes undone. */
  text: string;
  /** Zoho's. */
  addresses: Address[];
  /** Every word that is written as a code is, such as INVALID_TOKEN or invalid_client. */
  words: Set<string>;
  /** Numbers that the text calls a code. */
  numbers: Set<string>;
  /** The text is one word or number, and nothing else. */
  isBare: boolean;
  /** An HTTP status of 400 or more. */
  status: number | null;
  grantType: string | null;
  mentionsZoho: boolean;
  /** The request went to another service, so only a code that is Zoho's alone may be explained. */
  isForeign: boolean;
}

const ENTITIES: Record<string, string> = {
  quot: '"',
  '#34': '"',
  '#x22': '"',
  '#39': "'",
  '#x27': "'",
  amp: '&',
  lt: '<',
  gt: '>',
};
const WORD = /(?<![A-Za-z0-9_])[A-Za-z]\w{3,50}(?![A-Za-z0-9_])/g;
const NUMBER_CALLED_A_CODE =
  /(?:\b(?:error[_ ]?)?code|\berror|\bcódigo|\bfehler(?:code)?|\berreur)["'\]]{0,2}\s{0,3}(?:=>|[:=>#])?\s{0,3}(?:int)?["'(]{0,2}(\d{1,6})(?:\.0)?(?![\w.]\d|\w)/gi;
/** As a client library prints it, before Zoho's message. */
const NUMBER_IN_BRACKETS = /[[(](\d{2,6})[\])]/g;
const STATUS =
  /(?:\b(?:https?(?:\/[\d.]{1,3})?|status(?:[_ ]?code)?|error|returned(?: code)?|response)["']?[\s:=[(]{1,4}|->\s?|^\s{0,9}| (?=[45]\d\d)(?<=\/\S{1,300} ))([45]\d\d)(?![\w.]\d|\w)|\b([45]\d\d)\)? (?:Unauthorized|Client Error|Server Error|Too Many|Bad Gateway|Service Unav|Internal Server)/im;
const GRANT_TYPE =
  /grant_?type["']?\s{0,3}(?:=>|[=:,])\s{0,3}["']?(authorization_code|refresh_token|client_credentials)/i;
const OTHER_PROVIDER =
  /AADSTS\d|OAuthException|fbtrace_id|googleapis|google\.auth|salesforce|hubspot|slack|intuit|xero\b|auth0|okta/i;
const LOOKS_LIKE_AN_API = /^(api|accounts|login|auth|oauth2?|graph|identity)\.|\/(oauth2?|token|api|v\d{1,2})(\/|$)/i;

function unescape(text: string): string {
  return text
    .replace(INVISIBLE, '')
    .replace(/(?:\p{Cc}|\\u001b|\\x1b)\[[\d;]{1,12}m/gu, '')
    .replace(/[“”„«»]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/[！-～\u00a0]/g, (character) => character.normalize('NFKC'))
    .replace(/&(#?\w{2,4});/g, (whole, name: string) =>
      Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? '') : whole,
    )
    .replace(/\\{1,8}u([0-9a-f]{4})/gi, (_whole, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/\\{1,8}[nrt](?![a-z]{2})/g, ' ')
    .replace(/\\{1,8}(["'/&])/g, '$1')
    .replace(/%(22|3A|7B|7D|2C|20)(?=[^/])/gi, (escape) => (escape === '%20' ? '+' : decodeURIComponent(escape)));
}

const capturesOf = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, found = '']) => found);

export function readClues(pasted: string): Clues {
  const text = unescape(pasted);
  const { zoho, foreign } = findAddresses(text);
  const bare = text.length <= 100 ? /^[\s"'`]*(\w+)[\s"'`.?]*$/.exec(text)?.[1] : undefined;
  const mentionsZoho = /zoho|\b1000\.[0-9a-f]{32}\.|\b1000\.[0-9A-Z]{28}/i.test(text) || zoho.some(({ host }) => host);
  const isForeignRequest = foreign.some(({ host, path }) => LOOKS_LIKE_AN_API.test(host + path));
  const statusMatch = STATUS.exec(text);
  return {
    text,
    addresses: zoho,
    words: new Set(text.match(WORD)),
    numbers: new Set([
      ...capturesOf(text, NUMBER_CALLED_A_CODE),
      ...(mentionsZoho ? capturesOf(text, NUMBER_IN_BRACKETS) : []),
      ...(bare ? [bare] : []),
    ]),
    isBare: bare !== undefined,
    status: statusMatch ? Number(statusMatch[1] ?? statusMatch[2]) : null,
    grantType: GRANT_TYPE.exec(text)?.[1]?.toLowerCase() ?? null,
    mentionsZoho,
    isForeign: !mentionsZoho && (isForeignRequest || OTHER_PROVIDER.test(text)),
  };
}
