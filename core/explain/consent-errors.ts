// What is wrong with an authorization URL or its scopes, and why a sign-in brought no refresh token.
import { productOf } from '../products/index';
import { presetsOf, spell, subResources } from '../scopes/catalog';
import { checkScope } from '../scopes/check';
import type { Address } from './addresses';
import { causeOf } from './cause';
import type { Clues } from './clues';
import type { Cause } from './types';

const AUTHTOKEN =
  /INVALID_API_AUTHTOKEN|\/apiauthtoken\/|[?&]authtoken=|Zoho-authtoken\b|\/crm\/private\/(xml|json)\//i;
const AUTHTOKEN_SCOPE = /\b(Zoho[A-Za-z]{2,20})(?:\/|%2F)[a-z]{2,20}api\b/;
const SCOPE_REFUSED =
  /Scope does not exist|Enter a valid scope|Invalid OAuth Scope(?! to access)(?![.\w"'])|Invalid operation type/;
const WRITTEN_SCOPE = /\b(?:Zoho[A-Za-z]{2,20}|Desk|WorkDrive|SalesIQ|AaaServer)(?:\.[A-Za-z_-]{1,30}){1,4}(?![\w.(])/g;
const SCOPES_NAMED = 5;
const SCOPES_CHECKED = 200;

export function authtokenCauses({ text, isForeign, mentionsZoho }: Clues): Cause[] {
  const [, prefix] = AUTHTOKEN_SCOPE.exec(text) ?? [];
  const isZohos = mentionsZoho || /INVALID_API_AUTHTOKEN/.test(text);
  if (isForeign || !(prefix ?? (isZohos && AUTHTOKEN.test(text)))) return [];
  const cause = causeOf('authtoken_retired');
  const product = prefix ? productOf(`${prefix}.`) : undefined;
  if (!product) return [cause];
  const [preset = subResources(product.prefix).map((resource) => spell(resource, 'READ'))] = Object.values(
    presetsOf(product),
  );
  const next = `${cause.next} The scopes of ${product.name} now look like ${preset[0]}, and Build scopes lists them.`;
  return [{ ...cause, product: product.name, next }];
}

const consentAddress = ({ addresses }: Clues) =>
  addresses.find(({ path }) => /^\/oauth\/v2\/(org\/)?auth\/?$/.test(path));

/** Only a correction is shown. It is made of a scope's letters, and a secret has digits. */
function correctionsIn(text: string): string[] {
  const scopes = [...new Set(text.match(WRITTEN_SCOPE))].slice(0, SCOPES_CHECKED);
  return scopes
    .map(checkScope)
    .flatMap(({ verdict, suggestion }) => (verdict === 'invalid' && suggestion) || [])
    .slice(0, SCOPES_NAMED);
}

export function scopeListCauses(clues: Clues): Cause[] {
  const { text, words, isForeign } = clues;
  const isRefused =
    ['invalid_scope', 'INVALID_SCOPE', 'INVALID_OPERATION_TYPE'].some((code) => words.has(code)) ||
    SCOPE_REFUSED.test(text);
  const asked = consentAddress(clues)?.query.get('scope');
  if (isForeign || (!isRefused && !asked)) return [];
  const corrections = correctionsIn(asked ?? text);
  if (corrections.length > 0)
    return [
      causeOf('invalid_scope', {
        message: 'A scope in the list is misspelled or incomplete.',
        next: `Use ${corrections.join(', ')}.`,
      }),
    ];
  const next = 'Check the list with ztm scopes check, or in Build scopes. Separate the scopes with commas.';
  return isRefused
    ? [causeOf('invalid_scope', { message: 'Zoho does not know one of the scopes that were asked for.', next })]
    : [];
}

const noRefreshToken = (message: string, next: string) => causeOf('not_renewable', { message, next });

function faultOfAddress({ query }: Address): Cause | null {
  if (query.get('response_type') === 'token')
    return noRefreshToken(
      'With response_type=token, Zoho never gives a refresh token.',
      'Use response_type=code, with access_type=offline and prompt=consent.',
    );
  if (query.get('access_type') !== 'offline')
    return noRefreshToken(
      'The authorization URL lacks access_type=offline, so Zoho gives no refresh token.',
      'Add access_type=offline and prompt=consent, and sign in again.',
    );
  if (query.get('prompt')?.toLowerCase() !== 'consent')
    return noRefreshToken(
      'The authorization URL lacks prompt=consent, so a user who has consented before gets no refresh token.',
      'Add prompt=consent, and sign in again.',
    );
  return null;
}

export function noRefreshTokenCauses(clues: Clues): Cause[] {
  const { text, grantType, mentionsZoho } = clues;
  if (!mentionsZoho || /refresh_token["']?\s{0,3}(?::|=>)\s{0,3}["']\w/.test(text)) return [];
  const address = consentAddress(clues);
  if (address) return [faultOfAddress(address) ?? []].flat();

  const isReply = /access_token["']?\s{0,3}(?::|=>)\s{0,3}["']\w/.test(text);
  const isMissed =
    /KeyError: .refresh_token|(no|missing|without( a)?) refresh.?token|refresh.?token\W{0,3}(is )?(missing|undefined|null)/i.test(
      text,
    );
  if ((!isReply && !isMissed) || grantType === 'refresh_token') return [];
  if (grantType === 'client_credentials')
    return [
      noRefreshToken(
        'Client credentials never bring a refresh token.',
        'Ask again in the same way when the access token expires.',
      ),
    ];
  return [
    noRefreshToken(
      'There is no refresh token. After a sign-in, Zoho gives one only if the authorization URL asks for it. The reply to a refresh never has one.',
      'Add access_type=offline and prompt=consent to the authorization URL, and sign in again. After a refresh, keep the refresh token that you have.',
    ),
  ];
}
