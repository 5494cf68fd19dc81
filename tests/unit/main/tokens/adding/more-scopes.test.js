import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { ORG_ID } from '../../../../../simulator/index';
import { MINUTE, problemOf, World } from '../../../../support/world';
import { addSignInClient, answer, apiVerdict, decide, refreshesSeen } from '../../../../support/zoho';

const [HELD, ADDED] = ['ZohoCRM.org.READ', 'ZohoCRM.modules.leads.READ'];
let world, simulator;
beforeEach(async () => ({ simulator } = world = await World.create()));
afterEach(() => world.destroy());
const readsLeads = (token) => apiVerdict(simulator, token, { path: '/crm/v8/Leads' });

describe('for a server-based client', () => {
  let client, id, refreshToken;
  beforeEach(async () => {
    client = await addSignInClient(simulator, 'server');
    refreshToken = simulator.zoho.makeRefreshToken(client);
    ({ id } = await world.add({ redirectUri: undefined, grant: { kind: 'refresh-token', refreshToken } }, {}, client));
    world.openBrowser = decide;
  });
  const add = (scopes = `${HELD} ${ADDED}`) =>
    world.service.adding.addScopes({ id, scopes, redirectUri: client.redirectUri });

  test.each(['update_scope', 'Bearer'])('the refresh token that it has gains them (%s)', async (type) => {
    simulator.quirks.enhanceTokenType = type;
    const deployed = await world.accessToken(id);
    expect(await add()).toMatchObject({ id, scopes: [HELD, ADDED], scopesConfirmed: true });
    const page = simulator.requests.find(({ path }) => path.endsWith('addextrascope')).params;
    expect([page.get('scope'), page.get('logout'), refreshesSeen(simulator)]).toEqual([ADDED, 'false', 2]);
    expect([...world.items.values()].join()).not.toContain(page.get('enhance_token'));
    rmSync(join(world.directory, 'settings.json'));
    await world.restart();
    expect([world.record(id).scopes, await world.secret(id, 'refreshToken')]).toEqual([[HELD, ADDED], refreshToken]);
    expect([await readsLeads(deployed), await readsLeads(await world.accessToken(id))]).toEqual([
      'accepted',
      'accepted',
    ]);
    expect(world.service.settings.clients).toMatchObject([{ type: 'server', redirectUri: client.redirectUri }]);
  });

  test.each([
    ['the reply lists no scopes', () => (simulator.quirks.includeScope = false)],
    ['the refresh fails', () => simulator.faults.push(answer(503, ''))],
  ])('they are unconfirmed if %s', async (_why, spoil) => {
    world.openBrowser = async (url) => {
      const { headers } = await fetch(`${url}&decision=accept`, { redirect: 'manual' });
      spoil();
      await fetch(headers.get('location'));
    };
    expect(await add()).toMatchObject({ scopes: [HELD, ADDED], scopesConfirmed: false });
  });

  test.each([
    ['scopes_not_added', () => fetch(`${client.redirectUri}?status=success&scope_enhanced=true`)],
    ['consent_denied', (url) => decide(url, 'reject')],
    ['cancelled', () => world.service.signIns.cancel()],
    ['consent_timeout', () => world.pass(5 * MINUTE)],
  ])('%s leaves the token as it was', async (code, browser) => {
    world.openBrowser = browser;
    expect(await problemOf(add())).toMatchObject({ code });
    expect(world.record(id)).toMatchObject({ scopes: [HELD], scopesConfirmed: true, health: 'ok' });
    await expect(fetch(client.redirectUri)).rejects.toThrow();
  });

  test('a keychain that fails after the consent loses nothing', async () => {
    world.openBrowser = (url) => (world.fail(/setPassword/), decide(url));
    expect((await add()).scopes).toEqual([HELD, ADDED]);
    world.intercept = () => {};
    await world.restart();
    expect([world.record(id).scopes, await world.secret(id, 'refreshToken')]).toEqual([[HELD, ADDED], refreshToken]);
  });

  test('scopes that it has, or a dead token, open no browser', async () => {
    expect(await problemOf(add(HELD))).toMatchObject({ field: 'scopes' });
    simulator.zoho.revoke('us', refreshToken);
    expect(await problemOf(add())).toMatchObject({ code: 'token_dead' });
    expect(simulator.requests.filter(({ method }) => method === 'GET')).toEqual([]);
  });
});

describe('for a Self Client', () => {
  let id, old;
  const BOOKS_SCOPE = 'ZohoBooks.settings.READ';
  const BOOKS = { product: 'books', id: ORG_ID, name: 'Example Company', sandbox: false };
  beforeEach(async () => {
    ({ id } = await world.add({}, { scopes: [HELD, BOOKS_SCOPE] }));
    await world.service.tester.test(id);
    await world.service.editing.chooseOrganization(id, BOOKS);
    await world.service.editing.setPolicy(id, 'ask');
    old = await world.secret(id, 'refreshToken');
  });
  const replace = (
    fields,
    grant = { kind: 'grant-code', code: simulator.zoho.makeCode(world.client, { scopes: [HELD, BOOKS_SCOPE, ADDED] }) },
  ) => world.service.adding.add(world.form({ reconnects: id, clientSecret: '', grant, ...fields }));
  const isAlive = () => simulator.zoho.refreshTokens.has(old);

  test.each([false, true])('the token is replaced in place, with revokeOld %s', async (revokeOld) => {
    expect(await replace({ revokeOld })).toMatchObject({
      id,
      name: 'CRM',
      policy: 'ask',
      organizations: [BOOKS, { product: 'crm' }],
    });
    expect([world.names(), await readsLeads(await world.accessToken(id)), isAlive()]).toEqual([
      ['CRM'],
      'accepted',
      !revokeOld,
    ]);
  });

  test('an old token that Zoho would not revoke stays listed', async () => {
    const refuseRevoke = (response, usual, { path }) =>
      path.includes('revoke') ? answer(503, '')(response) : response.end(usual().body);
    simulator.faults.push(...Array(5).fill(refuseRevoke));
    expect((await replace({ revokeOld: true })).old.problem.next).toContain('CRM (old)');
    await world.service.editing.revoke(world.service.findNamed('CRM (old)').id);
    expect([world.names(), isAlive(), await readsLeads(await world.accessToken(id))]).toEqual([
      ['CRM'],
      false,
      'accepted',
    ]);
  });

  test('the old one is not revoked unless another has taken its place', async () => {
    await problemOf(replace({ revokeOld: true }, { kind: 'grant-code', code: '1000.spent' }));
    await replace({ revokeOld: true }, { kind: 'refresh-token', refreshToken: old });
    await replace(
      { revokeOld: true },
      { kind: 'grant-code', code: simulator.zoho.makeCode(world.client, { withRefreshToken: false }) },
    );
    const mend = world.fail(/setPassword token/);
    expect([(await problemOf(replace({ revokeOld: true }))).code, isAlive()]).toEqual(['tokens_held', true]);
    mend();
    await world.service.adding.saveAgain(world.service.alerts.unsaved[0].id);
    expect(isAlive()).toBe(false);
  });
});
