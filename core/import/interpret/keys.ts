// What the names in a file mean, whatever their case and separators.
import { squash } from '../tree';
import { wordsOf } from './words';

const PLACE = 'datacent(?:er|re)|region|location|domain|server|endpoint|host|url|uri|tld|dc|base';
const PLACE_OF = 'accounts?|api|auth|authorize|authorization|access|refresh|token|base';

const FIELD_NAMES = {
  clientSecret: 'clientsecret(?:id|key)?|consumersecret',
  // Counts only with a secret's shape, as frameworks have a SECRET_KEY of their own.
  looseSecret: 'secretid|secretkey|secret$',
  clientId: 'clientid(?:entifier)?|consumerkey',
  refreshToken: 'refreshtoken|tokenrefresh',
  accessToken: 'accesstoken|(?<!zoh)oauthtoken|tokenaccess',
  grantCode: 'grantcode|granttoken|authorizationcode|authcode|(?<=zoho|zohocrm|client)code$',
  redirectUri: 'redirectur[il]|callbackur[il]',
  scopes: 'scopes?$',
  grantType: 'granttype$',
  orgId: 'soid$|orgid$|organi[sz]ationid$',
  expiresAt: 'expirytime$|expiresat$|expiry$',
  expiresInSec: 'expiresinsec$',
  expiresIn: 'expiresin$',
  userName: '^username$|^usermail$',
  environment: '(?<=^|zoho|zohocrm)environment$',
  location: `(?:${PLACE_OF}){0,3}(?:${PLACE}){1,3}(?:${PLACE_OF}){0,2}$`,
  bareToken: 'token$',
};
export type Field = keyof typeof FIELD_NAMES;

const PATTERNS = Object.entries(FIELD_NAMES).map(([field, names]) => ({
  field: field as Field,
  pattern: new RegExp(names),
}));
/** After a field's name, these make it about the field rather than the field itself, as in ACCESS_TOKEN_URL. */
const ABOUT =
  /^(ur[il]|endpoint|expir|file|path|ttl|type|time|created|updated|name|header|valid|life|length|label|hint|desc|arn|ref$|keyname)/;

export interface Meaning {
  field: Field;
  /** The field's name as matched, which tells ACCOUNTS_URL from API_DOMAIN. */
  label: string;
  /** The other words of the name: "zoho" and "books" for ZOHO_BOOKS_CLIENT_ID. */
  qualifier: string[];
}

/** What is left of the words once the letters from `start` to `end` of their squashed form are taken out. */
function without(words: string[], start: number, end: number): string[] {
  let offset = 0;
  return words.flatMap((word) => {
    const length = squash(word).length;
    const from = offset;
    offset += length;
    if (offset <= start || from >= end) return word;
    return [word.slice(0, Math.max(0, start - from)), word.slice(end - from)].filter(Boolean);
  });
}

export function meaningOf(key: string): Meaning | null {
  if (key.length > 200) return null;
  // Only these can follow, so the rest of a large file is passed over quickly.
  if (
    !/id|secret|key|token|code|ur[il]|scope|type|expir|user|env|data|region|loca|domain|server|endpoint|host|tld|dc|base/i.test(
      key,
    )
  )
    return null;
  const words = wordsOf(key);
  const name = squash(words.join(''));
  for (const { field, pattern } of PATTERNS) {
    const match = pattern.exec(name);
    const end = match ? match.index + match[0].length : 0;
    if (!match || ABOUT.test(name.slice(end))) continue;
    const qualifier = without(words, match.index, end);
    // A webhook's secret or a verification token is not a credential of ours.
    if (
      /^(secret|token)/.test(match[0]) &&
      /webhook|verif|signing|signature|jwt|session|csrf|encrypt/.test(qualifier.join(''))
    )
      return null;
    // Mail servers say nothing of where the API is.
    if (field === 'location' && /smtp|imap|pop/.test(qualifier.join(''))) return null;
    return { field, label: match[0], qualifier };
  }
  return null;
}

/** For a value of a usual shape, a word is enough: ZOHO_CLIENT, ZOHO_KEY, REFRESH. */
export function meaningByShape(key: string, shape: 'clientId' | 'secret' | 'token'): Meaning | null {
  const words = wordsOf(key);
  const qualifier = words.filter(
    (word) =>
      !/^(id|cid|cs|rt|at|client|key|secret|refresh|access|grant|code|token|consumer|pass(word)?|user(name)?|identifier)$/.test(
        word,
      ),
  );
  const has = (pattern: RegExp) => words.some((word) => pattern.test(word));
  if (shape === 'clientId') return { field: 'clientId', label: '', qualifier };
  if (shape === 'secret')
    return words.length === 0 || has(/secret|key|pass|^cs$|^client$/)
      ? { field: 'looseSecret', label: '', qualifier }
      : null;
  if (has(/refresh|^rt$/)) return { field: 'refreshToken', label: '', qualifier };
  if (has(/access|^at$/)) return { field: 'accessToken', label: '', qualifier };
  return { field: has(/code|grant/) ? 'grantCode' : 'bareToken', label: '', qualifier };
}
