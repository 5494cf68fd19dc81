// What the names in a file mean, whatever their case and separators.

const FIELD_NAMES = {
  clientSecret: 'clientsecret',
  // Used only where no CLIENT_SECRET is set, as frameworks have a SECRET_KEY of their own.
  looseSecret: 'secretid|secretkey|secret$',
  clientId: 'clientid',
  refreshToken: 'refreshtoken',
  accessToken: 'accesstoken|(?<!zoh)oauthtoken',
  grantCode: 'grantcode|granttoken|authorizationcode|authcode|^code$|(?<=zoho|zohocrm|client)code$',
  redirectUri: 'redirectur[il]|callbackur[il]',
  scopes: 'scopes?$',
  grantType: 'granttype$',
  orgId: 'soid$|orgid$|organizationid$',
  expiresAt: 'expirytime$|expiresat$',
  expiresInSec: 'expiresinsec$',
  expiresIn: 'expiresin$',
  userName: '^username$|^usermail$',
  location:
    '(?:accounts?|api|auth|token|base)*(?:datacent(?:er|re)|region|location|domain|server|endpoint|host|url|uri|tld|dc|base)+$',
  bareToken: 'token$',
};
export type Field = keyof typeof FIELD_NAMES;

const PATTERNS = Object.entries(FIELD_NAMES).map(([field, names]) => ({
  field: field as Field,
  pattern: new RegExp(names),
}));
/** After a field's name, these make it about the field rather than the field itself, as in ACCESS_TOKEN_URL. */
const ABOUT = /^(ur[il]|endpoint|expir|file|path|ttl|type|time|created|updated|name|header)/;
/** Parts of a name that do not tell one token from another. */
const FILLER = /zoho|oauth2?|selfclient|^self$|^nextpublic|^reactapp|^vite/g;

export interface Meaning {
  field: Field;
  /** The field's name as matched, which tells ACCOUNTS_URL from API_DOMAIN. */
  label: string;
  /** What is left of the name: "books" for ZOHO_BOOKS_CLIENT_ID. */
  group: string;
  namesZoho: boolean;
  /** The name goes on past the field's, as in ACCESS_TOKEN_2 or ACCESS_TOKEN_VALIDITY. */
  suffixed: boolean;
}

export const squash = (key: string) => key.toLowerCase().replace(/[^a-z0-9]/g, '');

export function meaningOf(key: string, section = ''): Meaning | null {
  if (key.length > 100) return null;
  const name = squash(key);
  for (const { field, pattern } of PATTERNS) {
    const match = pattern.exec(name);
    const after = match ? name.slice(match.index + match[0].length) : '';
    if (!match || ABOUT.test(after)) continue;
    const rest = squash(section) + name.slice(0, match.index) + after;
    const group = rest.replace(FILLER, '');
    // A webhook's secret or a verification token is not a credential of ours.
    if (/^(secret|token)/.test(match[0]) && /webhook|verif|sign|jwt|session|csrf|encrypt/.test(group)) return null;
    // Mail servers say nothing of where the API is.
    if (field === 'location' && /smtp|imap|pop3?$/.test(group)) return null;
    return { field, label: match[0], group, namesZoho: rest.includes('zoho'), suffixed: after !== '' };
  }
  return null;
}

const PLACEHOLDER =
  /^$|^[<[{(%$]|\$\{|\{\{|x{4}|\*{3}|•|\.{3}|…|^(your|my|enter|paste|insert|replace|put)[\s_-]?(zoho|client|refresh|access|grant|secret|token|code|me|with|your|here|this|[_-])|[_-]here$|^(change[_-]?me|todo|tbd|null|nan|-?inf(inity)?|none|nil|undefined|n\/a|placeholder|redacted|x+|-+|(zoho_)?(client|refresh|access|grant)[_-]?(id|secret|token|code))$/i;

/** "XXXX" also turns up by chance in a real client ID, which is told by its other characters. */
export const isPlaceholder = (value: string) =>
  PLACEHOLDER.test(value) && !(/^\d+\.[A-Z0-9]{30}$/.test(value) && new Set(value).size > 8);

export const hasZohoShape = (value: string) => /^\d{4}\.[A-Za-z0-9]{20,}/.test(value);
