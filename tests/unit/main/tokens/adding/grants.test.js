import { afterEach, beforeEach, expect, test } from 'vitest';
import { REGION_CODES } from '../../../../../core/zoho/regions';
import { accountsHost, apiHost } from '../../../../../simulator/hosts';
import { MINUTE, problemOf, World } from '../../../../support/world';
import { altered, answer, apiVerdict } from '../../../../support/zoho';

let world, simulator, client;
beforeEach(async () => ({ simulator, client } = world = await World.create()));
afterEach(() => world.destroy());

test.each(REGION_CODES)(
  'a code from %s is exchanged, refreshed and revoked at that data center alone',
  async (region) => {
    const { id } = await world.add({}, {}, simulator.zoho.addClient(region));
    const token = await world.accessToken(id, { refresh: true });
    expect(await apiVerdict(simulator, token, { host: apiHost(region, 'production') })).toBe('accepted');
    await world.service.editing.revoke(id);
    expect(simulator.requests.filter(({ method }) => method === 'POST').map(({ host }) => host)).toEqual(
      Array(3).fill(accountsHost(region)),
    );
  },
);

test('pasted values lose spaces, quotes and invisible characters, and a saved client needs only a code', async () => {
  await world.add({ clientId: ` “${client.clientId}”,\n`, clientSecret: `\u200b'${client.clientSecret}'\u00a0\ufeff` });
  await world.add({ name: 'Second', clientSecret: '' });
  expect(world.names()).toEqual(['CRM', 'Second']);
  expect(world.service.settings.clients).toEqual([{ region: 'us', clientId: client.clientId }]);
});

test.each([
  ['invalid_code', answer(200, { error: 'invalid_code' })],
  ['invalid_client', answer(200, { error: 'invalid_client' })],
  ['invalid_client_secret', answer(200, { error: 'invalid_client_secret' })],
  ['invalid_redirect_uri', answer(200, { error: 'invalid_redirect_uri' })],
  ['missing_org_info', answer(200, { error: 'missing_org_info' })],
  ['throttled', answer(400, { error: 'Access Denied', error_description: 'Too many', status: 'failure' })],
  ['throttled', answer(200, { error: '拒绝访问', error_description: '…', status: 'failure' })],
  ['zoho_error', answer(200, { error: 'general_error' })],
  ['rate_limited', answer(429, '')],
  ['zoho_unavailable', answer(503, '<html>')],
  ['bad_reply', answer(200, { access_token: '' })],
  ['bad_reply', answer(200, { access_token: 'a\r\nX-Injected: 1' })],
])('an exchange that fails with %s saves nothing and is not resent', async (code, fault) => {
  simulator.faults.push(fault);
  expect(await problemOf(world.add())).toMatchObject({
    code,
    message: expect.stringMatching(/\w/),
    next: expect.stringMatching(/\w/),
  });
  expect([world.names(), world.items.size, simulator.requests.length]).toEqual([[], 0, 1]);
});

test.each([
  [{ expires_in: 3600 }, 60],
  [{ expires_in: 3_600_000, expires_in_sec: 1800 }, 30],
  [{ expires_in: 3_600_000 }, 60],
  [{ expires_in: '600' }, 10],
  [{ expires_in: undefined }, 60],
  [{ expires_in: -5 }, 60],
])('expiry %j is read as %i minutes', async (fields, minutes) => {
  simulator.faults.push(altered(fields));
  expect((await world.add()).expiresAt).toBe(world.trueTime + minutes * MINUTE);
});

test.each([
  ['https://sandbox.zohoapis.com/', 'sandbox'],
  ['https://www.zohoapis.com.example.com', 'production'],
  [undefined, 'production'],
])('api_domain %s gives the %s host from the table', async (domain, environment) => {
  simulator.faults.push(altered({ api_domain: domain }));
  expect(await world.add()).toMatchObject({ region: 'us', environment });
});

test('scopes are confirmed only when Zoho states them', async () => {
  expect(await world.add({ scopes: 'ZohoCRM.users.ALL' })).toMatchObject({
    scopes: ['ZohoCRM.org.READ'],
    scopesConfirmed: true,
  });
  simulator.quirks.includeScope = false;
  expect(await world.add({ name: 'B', scopes: 'ZohoCRM.users.ALL' })).toMatchObject({
    scopes: ['ZohoCRM.users.ALL'],
    scopesConfirmed: false,
  });
});

test('a reply with no refresh token is kept as not renewable, and handed out to its last minute', async () => {
  const { id, renewal } = await world.add({}, { withRefreshToken: false });
  expect(renewal).toBe('none');
  await world.pass(59 * MINUTE);
  expect(await apiVerdict(simulator, await world.accessToken(id))).toBe('accepted');
  await world.pass(MINUTE);
  expect(await problemOf(world.accessToken(id))).toMatchObject({ code: 'not_renewable' });
});

test.each([
  ['name_taken', { name: 'crm' }],
  ['invalid_input', { name: 'B', clientId: 'ab'.repeat(21), clientSecret: '1000.SWAPPED' }],
  ['limit', { name: 'x'.repeat(101) }],
  ['invalid_input', { name: 'B', clientId: ' ' }],
])('a form refused with %s does not spend the code', async (code, fields) => {
  await world.add();
  expect(await problemOf(world.add(fields))).toMatchObject({ code });
  expect(simulator.requests).toHaveLength(1);
});

test('an existing refresh token is proved with one refresh, and not added twice', async () => {
  const grant = { kind: 'refresh-token', refreshToken: simulator.zoho.makeRefreshToken(client) };
  expect(await world.service.adding.add(world.form({ grant }))).toMatchObject({
    health: 'ok',
    renewedAt: [world.trueTime],
  });
  expect(await problemOf(world.service.adding.add(world.form({ name: 'Again', grant })))).toMatchObject({
    code: 'duplicate',
  });
  expect(simulator.requests).toHaveLength(1);
});

test('an unverified token does not replace the saved client secret until Zoho accepts the new one', async () => {
  const first = await world.add();
  const oldSecret = client.clientSecret;
  client.clientSecret = 'regenerated';
  simulator.faults.push(answer(503, ''));
  const { id, health } = await world.add({
    name: 'B',
    grant: { kind: 'refresh-token', refreshToken: simulator.zoho.makeRefreshToken(client) },
  });
  expect([health, await world.secret(first.id, 'clientSecret')]).toEqual(['unverified', oldSecret]);
  await world.accessToken(id);
  expect([world.record(id).health, await world.secret(first.id, 'clientSecret')]).toEqual(['ok', 'regenerated']);
});

test('Reconnect revives a dead token under its name and scopes', async () => {
  const { id } = await world.add({ scopes: 'ZohoCRM.org.READ' });
  simulator.zoho.revoke('us', await world.secret(id, 'refreshToken'));
  expect(await problemOf(world.service.editing.refresh(id))).toMatchObject({ code: 'token_dead' });
  expect(await world.add({ reconnects: id, name: '', clientSecret: '' })).toMatchObject({
    id,
    name: 'CRM',
    health: 'ok',
    scopes: ['ZohoCRM.org.READ'],
  });
  expect(await apiVerdict(simulator, await world.accessToken(id))).toBe('accepted');
});

test('Reconnect never trades a working refresh token for a grant without one', async () => {
  const { id } = await world.add();
  await world.add({ reconnects: id }, { withRefreshToken: false });
  expect(world.names()).toEqual(['CRM', 'CRM (new)']);
  expect(await apiVerdict(simulator, await world.accessToken(id, { refresh: true }))).toBe('accepted');
});
