import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { Simulator } from '../../../simulator/index';
import { apiVerdict } from '../../support/zoho';

let simulator, client, now;
beforeEach(async () => {
  now = Date.now();
  simulator = await new Simulator(() => now).start();
  client = simulator.zoho.addClient('us');
});
afterEach(() => simulator.stop());

async function post(fields, host = 'accounts.zoho.com') {
  const body = new URLSearchParams({ client_id: client.clientId, client_secret: client.clientSecret, ...fields });
  const response = await fetch(`${simulator.url}/${host}/oauth/v2/token`, { method: 'POST', body });
  return { http: response.status, ...(await response.json()) };
}
const exchange = (code, host) => post({ grant_type: 'authorization_code', code }, host);
const refresh = (token) => post({ grant_type: 'refresh_token', refresh_token: token });

test("Zoho's own Node SDK exchanges a code and refreshes", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'ztm-sdk-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const sdk = async (store, options) => {
    const env = {
      ...process.env,
      SDK_OPTIONS: JSON.stringify({ simulator: simulator.url, store: join(folder, store), ...client, ...options }),
    };
    return (await promisify(execFile)(process.execPath, ['tests/support/sdk-token.js'], { env })).stdout.trim();
  };
  const first = await sdk('first.csv', { code: simulator.zoho.makeCode(client) });
  const refreshToken = readFileSync(join(folder, 'first.csv'), 'utf8').split('\n')[1].split(',')[4];
  const second = await sdk('second.csv', { refreshToken });

  expect(second).not.toBe(first);
  expect([await apiVerdict(simulator, first), await apiVerdict(simulator, second)]).toEqual(['accepted', 'accepted']);
  expect(simulator.requests.slice(0, 2).map(({ params }) => params.get('grant_type'))).toEqual([
    'authorization_code',
    'refresh_token',
  ]);
});

test('a code works once, for three minutes, at its own data center, and errors come with HTTP 200', async () => {
  const [code, late] = [simulator.zoho.makeCode(client), simulator.zoho.makeCode(client)];
  expect(await exchange(code, 'accounts.zoho.eu')).toEqual({ http: 200, error: 'invalid_client' });
  expect(await post({ client_secret: 'wrong' })).toEqual({ http: 200, error: 'invalid_client_secret' });
  expect(await exchange(code)).toMatchObject({ expires_in: 3600, api_domain: 'https://www.zohoapis.com' });
  expect(await exchange(code)).toEqual({ http: 200, error: 'invalid_code' });
  now += 180_000;
  expect(await exchange(late)).toEqual({ http: 200, error: 'invalid_code' });
});

test.each([200, 400])(
  'the 11th refresh is throttled with HTTP %i, and the oldest access token is dropped',
  async (http) => {
    simulator.quirks.throttleStatus = http;
    const first = await exchange(simulator.zoho.makeCode(client));
    for (let count = 0; count < 10; count++)
      expect(await refresh(first.refresh_token)).not.toHaveProperty('refresh_token');
    expect(await refresh(first.refresh_token)).toMatchObject({ http, error: 'Access Denied', status: 'failure' });
    expect(await apiVerdict(simulator, first.access_token)).toBe('INVALID_TOKEN');
    now += 600_000;
    expect(await refresh(first.refresh_token)).toHaveProperty('access_token');
  },
);

test('the 21st refresh token of a client deletes the oldest', async () => {
  const tokens = Array.from({ length: 21 }, () => simulator.zoho.makeRefreshToken(client));
  expect(await refresh(tokens[0])).toHaveProperty('error', 'invalid_code');
  expect(await refresh(tokens[1])).toHaveProperty('access_token');
});

test('revoking works at the right data center only, and kills the access tokens', async () => {
  const tokens = await exchange(simulator.zoho.makeCode(client));
  const revokeAt = (host) =>
    fetch(`${simulator.url}/${host}/oauth/v2/token/revoke?token=${tokens.refresh_token}`, { method: 'POST' });
  expect((await revokeAt('accounts.zoho.eu')).status).toBe(400);
  expect(await (await revokeAt('accounts.zoho.com')).json()).toEqual({ status: 'success' });
  expect(await apiVerdict(simulator, tokens.access_token)).toBe('INVALID_TOKEN');
});

test('the API enforces scope, host and expiry', async () => {
  const { access_token: token } = await exchange(
    simulator.zoho.makeCode(client, { scopes: ['ZohoCRM.settings.ALL', 'ZohoCRM.org.WRITE'] }),
  );
  const path = '/crm/v8/settings/modules';
  expect(await apiVerdict(simulator, token, { path })).toBe('accepted');
  expect(await apiVerdict(simulator, token)).toBe('OAUTH_SCOPE_MISMATCH');
  expect(await apiVerdict(simulator, token, { path, host: 'sandbox.zohoapis.com' })).toBe('INVALID_TOKEN');
  now += 3_600_000;
  expect(await apiVerdict(simulator, token, { path })).toBe('INVALID_TOKEN');
});

test('a mobile-based client needs a challenge, its verifier and its secret', async () => {
  client = simulator.zoho.addClient('us', { type: 'mobile', redirectUri: 'http://localhost/back' });
  const consent = (more) => {
    const query = {
      response_type: 'code',
      client_id: client.clientId,
      redirect_uri: client.redirectUri,
      decision: 'accept',
      ...more,
    };
    return fetch(`${simulator.url}/accounts.zoho.com/oauth/v2/auth?${new URLSearchParams(query)}`, {
      redirect: 'manual',
    });
  };
  expect((await consent()).status).toBe(400);
  // The example in RFC 7636.
  const [verifier, challenge] = [
    'dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk',
    'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM',
  ];
  const { headers } = await consent({ code_challenge: challenge, code_challenge_method: 'S256' });
  const code = new URL(headers.get('location')).searchParams.get('code');
  const fields = { grant_type: 'authorization_code', code, redirect_uri: client.redirectUri, code_verifier: verifier };
  expect(await post({ ...fields, code_verifier: challenge })).toHaveProperty('error');
  expect(await post({ ...fields, client_secret: '' })).toHaveProperty('error', 'invalid_client_secret');
  expect(await post(fields)).toHaveProperty('access_token');
});
