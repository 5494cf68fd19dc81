// What the accounts server's errors mean. Source: https://www.zoho.com/accounts/protocol/oauth.html
import { DATA_CENTERS } from '../zoho/regions';
import { causeOf } from './cause';
import type { Clues } from './clues';
import type { Cause, ChosenToken } from './types';

const THROTTLE_WORDS = /too many requests continuously|"error"\s{0,3}:\s{0,3}"Access Denied"/i;
/** The throttle's words may be translated. Its shape is an error that is no code, beside this status. */
const ERROR_IN_WORDS = /["']error["']\s{0,3}(?::|=>)\s{0,3}["'](?![\w-]{1,60}["'])[^"']{1,80}["']/;
const STATUS_FAILURE = /["']status["']\s{0,3}(?::|=>)\s{0,3}["']failure["']/;

const accountsAddress = ({ addresses }: Clues) =>
  addresses.find(({ host, region }) => region && host === DATA_CENTERS[region].accounts);

function wrongDataCenter(clues: Clues, token: ChosenToken | null): Cause | null {
  const asked = accountsAddress(clues)?.region;
  if (!token || !asked || asked === token.region) return null;
  const { place, accounts } = DATA_CENTERS[token.region];
  return causeOf('wrong_host', {
    message: `The request went to ${DATA_CENTERS[asked].accounts}, but the token’s data center is ${place}.`,
    next: `Send it to https://${accounts}.`,
  });
}

function invalidCode(clues: Clues, token: ChosenToken | null): Cause[] {
  const spentCode = causeOf('invalid_code');
  const deadToken = causeOf('token_dead', {
    message:
      'Zoho does not accept the refresh token. It was revoked, or belongs to another client. Zoho also deletes the oldest when a client has more than 20.',
    next: 'Check that it is a refresh token, since codes and access tokens look the same. Otherwise get a new one with a new grant code.',
  });
  if (clues.grantType === 'refresh_token') return [deadToken];
  if (clues.grantType === 'authorization_code') return [spentCode];
  // A failed exchange is often reported as a failure to get a refresh token.
  const isAboutRefreshing =
    /refresh/i.test(clues.text) && !/grant.?(token|code)|auth\w{0,10}.code|exchang|generat/i.test(clues.text);
  return isAboutRefreshing || token?.status === 'dead' ? [deadToken, spentCode] : [spentCode, deadToken];
}

function invalidClient(clues: Clues): Cause {
  if (/client_id["']?\s{0,3}[=:]\s{0,3}["']?[A-Z0-9]{28,30}\b/.test(clues.text))
    return causeOf('invalid_client', {
      message: 'The client ID lacks its “1000.” prefix.',
      next: 'Copy the whole ID from the API console. If that does not help, the data center is probably wrong.',
    });
  const region = accountsAddress(clues)?.region;
  if (!region) return causeOf('invalid_client');
  const { place, accounts } = DATA_CENTERS[region];
  return causeOf('invalid_client', {
    message: `The data center in ${place} (${accounts}) does not know the client ID, or was sent another data center’s secret.`,
  });
}

const INVALID_REDIRECT = causeOf('invalid_redirect_uri', {
  message: 'The redirect URI is missing, or is not exactly the one that is registered for the client.',
  next: 'Send the same one in the authorization URL and in the exchange. Check its scheme, port and final slash in the API console.',
});

const OTHER_DATA_CENTER = causeOf('wrong_host', {
  message: 'The user accepted, but is in another data center. The reply’s user_location says which.',
  next: 'Go on polling at that data center’s accounts server, with its client secret.',
});

export function accountsCauses(clues: Clues, token: ChosenToken | null): Cause[] {
  const { words, text, isForeign, mentionsZoho } = clues;
  if (isForeign) return words.has('missing_org_info') ? [causeOf('missing_org_info')] : [];
  // Other services give these codes too, but with a description, which Zoho adds only when it throttles.
  const hasDescription = text.includes('error_description');
  const has = (code: string) =>
    mentionsZoho ? words.has(code) || words.has(code.toUpperCase()) : words.has(code) && !hasDescription;
  // The consent page says these in words.
  const pageSays = (phrase: RegExp) => mentionsZoho && phrase.test(text);
  const isThrottled =
    THROTTLE_WORDS.test(text) || (STATUS_FAILURE.test(text) && (hasDescription || ERROR_IN_WORDS.test(text)));

  const causes: Cause[] = [];
  if (has('invalid_code')) causes.push(...invalidCode(clues, token));
  if (has('invalid_client') || pageSays(/Invalid Client\b(?! ?secret)/)) causes.push(invalidClient(clues));
  if (has('invalid_client_secret')) causes.push(causeOf('invalid_client_secret'));
  const elsewhere = causes.length > 0 ? wrongDataCenter(clues, token) : null;
  if (elsewhere)
    return [
      ...causes.slice(0, 1).map((cause) => ({ ...cause, message: elsewhere.message, next: elsewhere.next })),
      elsewhere,
    ];

  if (has('invalid_redirect_uri') || /Invalid Redirect Uri/.test(text)) causes.push(INVALID_REDIRECT);
  if (has('missing_org_info'))
    causes.push(
      causeOf('missing_org_info', {
        next: 'With client credentials, send soid, such as ZohoCRM.123, where 123 is the organization’s ID.',
      }),
    );
  if (isThrottled || /^\s*Access Denied\s*$/.test(text))
    causes.push(
      causeOf('throttled', {
        message: 'Zoho has had too many token requests. It allows 10 refreshes of one refresh token in 10 minutes.',
        next: 'Wait 10 minutes. Then reuse each access token until it expires, in every program that holds the refresh token.',
      }),
    );
  if (words.has('access_denied')) causes.push(causeOf('consent_denied'));
  if (words.has('other_dc')) causes.push(OTHER_DATA_CENTER);
  if (words.has('general_error')) causes.push(causeOf('zoho_error'));
  return causes;
}
