// The two requests of the device flow. It is not RFC 8628: names and units differ.
import { AppError } from '../../core/errors';
import type { ClientRef } from '../../core/tokens';
import { accountsUrl, isRegion, regionOfAccounts, type Region } from '../../core/zoho/regions';
import { isTokenText } from '../../core/zoho/token-reply';
import type { Credentials } from './accounts';
import type { Http } from './http';
import { failureOf, readTokenReply, type Issued } from './accounts-replies';

export interface DeviceCode {
  deviceCode: string;
  userCode: string;
  url: string;
  /** With the code in it where Zoho gives that. Null if it is on none of Zoho's accounts servers. */
  urlToOpen: string | null;
  lifetimeMs: number;
  intervalMs: number;
}

export type Poll = { issued: Issued } | { movedTo: Region } | 'pending' | 'slow-down' | 'expired';

const USUAL_LIFETIME_MS = 5 * 60_000;
const LONGEST_LIFETIME_MS = 30 * 60_000;
const INTERVAL_MS = { least: 5000, most: 60_000 };

/** Zoho gives these in milliseconds, and is reported to give seconds too. */
function milliseconds(given: unknown, otherwise: number): number {
  const value = Number(given);
  if (Number.isNaN(value) || value <= 0) return otherwise;
  return value < 1000 ? value * 1000 : value;
}

function onAccountsServer(given: unknown): string | null {
  const url = typeof given === 'string' && URL.canParse(given) ? new URL(given) : null;
  return url && regionOfAccounts(url.origin) && !url.username && !url.password ? url.href : null;
}

export async function requestDeviceCode(
  http: Http,
  { region, clientId }: ClientRef,
  scopes: string[],
): Promise<DeviceCode> {
  const reply = await http({
    method: 'POST',
    url: `${accountsUrl(region)}/oauth/v3/device/code`,
    form: {
      grant_type: 'device_request',
      client_id: clientId,
      scope: scopes.join(),
      access_type: 'offline',
      prompt: 'consent',
    },
  });
  const { json } = reply;
  if (json?.error === 'access_denied') throw new AppError('consent_denied');
  if (json?.error === 'invalid_client')
    throw new AppError('invalid_client', {
      message: 'This data center does not know the client ID as a Non-browser client’s.',
      next: 'Check the data center and the client’s type. Its ID usually starts with “1004.”.',
    });
  if (!json || !isTokenText(json.device_code) || !isTokenText(json.user_code) || !isTokenText(json.verification_url))
    throw failureOf(reply);
  return {
    deviceCode: json.device_code,
    userCode: json.user_code,
    url: json.verification_url,
    urlToOpen: onAccountsServer(json.verification_uri_complete) ?? onAccountsServer(json.verification_url),
    lifetimeMs: Math.min(milliseconds(json.expires_in, USUAL_LIFETIME_MS), LONGEST_LIFETIME_MS),
    intervalMs: Math.min(Math.max(milliseconds(json.interval, 0), INTERVAL_MS.least), INTERVAL_MS.most),
  };
}

export async function pollDevice(
  http: Http,
  { region, clientId, clientSecret }: Credentials,
  code: string,
): Promise<Poll> {
  const reply = await http({
    method: 'POST',
    url: `${accountsUrl(region)}/oauth/v3/device/token`,
    form: { grant_type: 'device_token', client_id: clientId, client_secret: clientSecret, code },
  });
  switch (reply.json?.error) {
    case 'authorization_pending':
      return 'pending';
    case 'slow_down':
      return 'slow-down';
    case 'expired':
      return 'expired';
    case 'access_denied':
      throw new AppError('consent_denied');
    case 'other_dc': {
      const location = reply.json.user_location;
      const movedTo = typeof location === 'string' && location.toLowerCase();
      if (!isRegion(movedTo)) throw new AppError('unknown_server');
      return { movedTo };
    }
    default:
      return { issued: readTokenReply(reply) };
  }
}
