// What one named value says, going by its shape as well as its name.
import { locate, type Located } from '../../zoho/find-region';
import { cleanPasted, QUOTES, trimCharacters } from '../../text/clean';
import type { Leaf, Paragraph } from '../tree';
import { wordsOf } from './words';
import { meaningByShape, meaningOf, type Field, type Meaning } from './keys';
import { CREDENTIAL_LABELS, damageTo, unusable, USUAL, type Credential, type Unusable } from './shapes';

export interface Fact extends Meaning {
  value: string;
  unusable?: Unusable;
  damage?: string;
  /** For a location. `host` is set if the value is one of Zoho's addresses, and so speaks for itself. */
  located?: Located & { host?: 'accounts' | 'api' };
  /** The name that it was given. It may hold anything, a secret too. */
  name?: string;
  paragraph?: Paragraph;
  /** Its name, or the name of its place, says Zoho. */
  saysZoho?: boolean;
  /** Some name around it does. */
  withinZoho?: boolean;
  /** For a location: it says Zoho, or stands among Zoho's credentials. */
  trusted?: boolean;
  /** Facts that stood together share this. */
  origin?: object;
}

export const isCredential = (field: Field): field is Credential => Object.hasOwn(CREDENTIAL_LABELS, field);

const SDK_DATA_CENTER = /\b([A-Z]{2})_?DataCenter(?:\.|::)(PRODUCTION|SANDBOX|DEVELOPER)/i;
const HEADER_PREFIX = /^\W{0,3}(Zoho-oauthtoken|Bearer) +/i;
const PUNCTUATION = `${QUOTES},;:.()[]<>*|-–—=`;

const shapeOf = (value: string) =>
  (Object.keys(USUAL) as (keyof typeof USUAL)[]).find((shape) => USUAL[shape].test(value));

const PAGE_HOST = /^(api-console|www\.zoho\.|smtp|imap|pop|help|docs?|static|blog)/i;
const API_PATH = /\/(oauth|(rest)?api|v\d)\b/i;

/**
 * Anyone may link to a page of any data center, as to a chat widget or the API console. So only an address of the accounts
 * server or of an API tells a token's. A product's bare host does so only as a setting.
 */
function isLinkToAPage(text: string, isSetting: boolean): boolean {
  const [, host = '', path = ''] =
    /^\W?(?:https?:\/\/)?([\w.-]*zoho[\w.-]*)(?::\d+)?([^?#]*)/i.exec(text.slice(0, 200)) ?? [];
  if (!host.includes('.') || !locate(host) || /zohoapis/i.test(host) || SDK_DATA_CENTER.test(text.slice(0, 500)))
    return false;
  if (PAGE_HOST.test(host)) return !API_PATH.test(path) || !/^www/i.test(host);
  if (path.length > 1) return !API_PATH.test(path);
  return !isSetting && !/^accounts\./i.test(host);
}

/** As in ZOHO_SANDBOX=true and useSandbox: 1. */
function sandboxSwitch({ name, value }: Leaf): Fact | null {
  if (!/sandbox/i.test(name) || !/^(true|yes|on|1)$/i.test(value.trim())) return null;
  const qualifier = wordsOf(name).filter((word) => !/^(sandbox|use|is|mode|enabled?)$/.test(word));
  return { field: 'environment', label: 'environment', qualifier, value: 'sandbox' };
}

function locationIn(text: string, named: boolean): Fact['located'] {
  const [, region = '', environment = ''] = SDK_DATA_CENTER.exec(text.slice(0, 500)) ?? [];
  const found = locate(region ? `${region}DataCenter.${environment}` : text);
  const [, host = ''] = /^\W?(?:https?:\/\/)?([\w.-]*zoho[\w.-]*)/i.exec(text.slice(0, 200)) ?? [];
  if (!found) return undefined;
  if (region || /^accounts\./i.test(host)) return { ...found, host: 'accounts' };
  if (/zohoapis|^(?!www\.)[\w-]+\.zoho/i.test(host)) return { ...found, host: 'api' };
  return named ? found : undefined;
}

function credentialFact(meaning: Meaning, field: Credential, value: string, state: Leaf['state']): Fact | null {
  // As in ACCESS_TOKEN_MINUTES=60 or USE_REFRESH_TOKEN=true.
  if (
    /^(true|false|yes|no)$/i.test(value) ||
    (meaning.qualifier.length > 0 && /^\d{1,10}[a-z]{0,7}$/i.test(value) && !meaning.label.endsWith('id'))
  )
    return null;
  const cause = state ?? unusable(value);
  return {
    ...meaning,
    field,
    value: cause ? '' : value,
    unusable: cause,
    damage: cause ? undefined : damageTo(field, value),
  };
}

function factOf({ name, value: raw, state }: Leaf): Fact | null {
  const named = name ? meaningOf(name) : null;
  if (!named && (state || raw.length < 10 || raw.length > 2000)) return null;
  if (named?.field === 'scopes' || named?.field === 'userName')
    return state || unusable(raw.trim()) ? null : { ...named, value: raw.trim() };
  // A header holds a copy of some token, and says nothing of its kind or age.
  if (!named && HEADER_PREFIX.test(raw)) return null;
  const value = cleanPasted(raw.slice(0, 2000).replace(HEADER_PREFIX, ''));
  const shape = shapeOf(value);
  if (named && isCredential(named.field)) return credentialFact(named, named.field, value, state);
  if (named?.field === 'looseSecret' && !shape) {
    const cause = state ?? unusable(value);
    if (cause) return { ...named, field: 'clientSecret', value: '', unusable: cause };
    return /^[0-9a-f]{32,64}$/.test(value) ? { ...named, value } : null;
  }
  if (state) return null;
  const guessed = shape && (named?.field === 'looseSecret' && shape === 'secret' ? named : meaningByShape(name, shape));
  if (guessed) return { ...guessed, value };
  if (/^code$/i.test(name.trim()) && /^\d{4}\.\w/.test(value))
    return credentialFact({ field: 'grantCode', label: 'code', qualifier: [] }, 'grantCode', value, state);
  if (named?.field === 'redirectUri') return /^https?:\/\/\S+$/.test(value) ? { ...named, value } : null;

  const isLocation = named?.field === 'location';
  if (isLinkToAPage(value, isLocation)) return null;
  const located = (isLocation || /zoho|datacenter/i.test(value)) && locationIn(value, isLocation);
  if (isLocation && (located || !unusable(value))) return { ...named, value, located: located || undefined };
  if (located) {
    const qualifier = /url|uri|domain|host/i.test(name) ? wordsOf(name) : [];
    return { field: 'location', label: '', qualifier, value, located };
  }
  return named && !unusable(value) ? { ...named, value } : null;
}

/** Several values on one line, as in "1000.ID secret abc, DC eu": each is named by the words before it. */
function phrasesOf(leaf: Leaf): Leaf[] | null {
  const words = leaf.value
    .split(/[\s,;&|]+|[=:](?!\/\/)/)
    .map((word) => trimCharacters(word, PUNCTUATION))
    .filter(Boolean);
  const isValue = (word: string) => shapeOf(word) !== undefined || /^https?:\/\/|zoho\w*\.\w/i.test(word);
  if (words.length < 2 || !words.some(isValue)) return null;
  const own = meaningOf(leaf.name);
  // Under a credential's name, anything but a whole value first is that credential, damaged.
  const first = words[0] ?? '';
  if (
    own &&
    isCredential(own.field) &&
    (!shapeOf(first) || (/^\d{4}\.\w{28,29}$/.test(first) && /^[A-Z0-9]{1,2}$/.test(words[1] ?? '')))
  )
    return null;

  const leaves: Leaf[] = [];
  const qualifier = own?.qualifier.join('_') ?? '';
  let before: string[] = [];
  words.forEach((word, index) => {
    const lead = before.slice(-3).join(' ');
    const [label] =
      /(?:\w+_)?(?:client|refresh|access|grant|auth\w*|data|accounts?|api)?[ _-]?(?:id|secret|token|code|dc|region|cent(?:er|re)|scopes?|url|domain|refresh|key)(?= is$|$)/i.exec(
        lead,
      ) ?? [];
    if (!isValue(word) && !(label && /(dc|region|cent(er|re)|scopes?)$/i.test(label) && word !== 'is'))
      return void before.push(word);
    const name =
      index === 0
        ? leaf.name
        : `${label?.includes('_') ? '' : qualifier} ${label?.trim() ?? ''}`.trim().replaceAll(' ', '_');
    leaves.push({ ...leaf, name, value: word });
    before = [];
  });
  return leaves;
}

export function factsOf(leaf: Leaf): Fact[] {
  const mayHoldSeveral =
    !leaf.state &&
    leaf.value.length >= 30 &&
    /[\s,;&|]|[A-Z\d]{20}:/.test(leaf.value.trim()) &&
    !/^\W{0,3}(Zoho-oauthtoken|Bearer) |^authorization:/i.test(leaf.value) &&
    !/scopes?$/i.test(leaf.name);
  const leaves = (mayHoldSeveral && phrasesOf(leaf)) || [leaf];
  return leaves.flatMap((part) => {
    const fact = sandboxSwitch(part) ?? factOf(part);
    return fact ? { ...fact, paragraph: leaf.paragraph, name: part.name } : [];
  });
}
