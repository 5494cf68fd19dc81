import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { exportText } from '../../../../../core/output/exports';
import { readImport } from '../../../../../core/import/read';
import { gatherForExport } from '../../../../../main/tokens/using/format-for-output';
import { ORG_ID } from '../../../../../simulator/index';
import { MINUTE, problemOf, World } from '../../../../support/world';
import { answer, apiVerdict, secretsSentTo } from '../../../../support/zoho';

let world, simulator;
beforeEach(async () => ({ simulator } = world = await World.create()));
afterEach(() => world.destroy());

describe('finding the data center', () => {
  test('suggests the one server that knows the ID, sending no real secret', async () => {
    const { clientId } = simulator.zoho.addClient('ca');
    expect(await world.service.adding.suggestRegions(clientId)).toEqual(['ca']);
    expect(simulator.requests.map(({ params }) => `${params.get('client_secret')} ${params.get('code')}`)).toEqual(
      Array(11).fill('placeholder placeholder'),
    );
  });

  test('takes no error for an answer, and names each data center of a client that has several', async () => {
    simulator.faults.push(answer(503, ''), answer(200, { error: 'general_error' }));
    expect(await world.service.adding.suggestRegions('1000.NOBODY')).toEqual([]);
    simulator.zoho.addClient('eu', { clientId: world.client.clientId });
    expect(await world.service.adding.suggestRegions(world.client.clientId)).toEqual(['us', 'eu']);
  });

  test('an unverified token can move to the right data center', async () => {
    const client = simulator.zoho.addClient('eu');
    simulator.faults.push(answer(503, ''));
    const { id } = await world.add(
      { region: 'us', grant: { kind: 'refresh-token', refreshToken: simulator.zoho.makeRefreshToken(client) } },
      {},
      client,
    );
    expect(await problemOf(world.service.adding.moveToRegion(id, 'in'))).toMatchObject({ code: 'invalid_client' });
    await world.service.adding.moveToRegion(id, 'eu');
    expect(world.record(id)).toMatchObject({ region: 'eu', health: 'ok', name: 'CRM' });
  });

  test('a move never takes along a secret that has worked in the first data center', async () => {
    const there = simulator.zoho.enableIn('eu', world.client);
    await world.add({ name: 'Home' });
    const addMisplaced = (name) => {
      simulator.faults.push(answer(503, ''));
      return world.add({
        name,
        grant: { kind: 'refresh-token', refreshToken: simulator.zoho.makeRefreshToken(there) },
      });
    };
    const [first, second] = [await addMisplaced('First'), await addMisplaced('Second')];
    expect(await problemOf(world.service.adding.moveToRegion(first.id, 'eu'))).toMatchObject({ field: 'clientSecret' });
    await world.service.adding.moveToRegion(first.id, 'eu', there.clientSecret);
    await world.service.adding.moveToRegion(second.id, 'eu');
    expect([world.record(second.id).region, secretsSentTo(simulator, 'accounts.zoho.eu')]).toEqual([
      'eu',
      [there.clientSecret],
    ]);
  });
});

test('client credentials refresh by asking again, under the same quota', async () => {
  const add = (orgId) =>
    world.add({ scopes: 'ZohoCRM.org.READ ZohoCRM.users.READ', grant: { kind: 'client-credentials', orgId } });
  expect(await problemOf(add(''))).toMatchObject({ field: 'orgId' });
  expect(await problemOf(add('1'))).toMatchObject({ code: 'missing_org_info' });
  const { id } = await add(`org${ORG_ID}`);
  await world.restart();
  for (let count = 1; count < 10; count++)
    expect(await apiVerdict(simulator, await world.accessToken(id, { refresh: true }))).toBe('accepted');
  expect(await problemOf(world.service.editing.refresh(id))).toMatchObject({ code: 'quota_reached' });
});

describe('importing', () => {
  const importJson = async (fields, answers = { region: 'us' }) => {
    const [candidate] = (
      await readImport(
        JSON.stringify({ client_id: world.client.clientId, client_secret: world.client.clientSecret, ...fields }),
      )
    ).candidates;
    return world.service.adding.importer().import(candidate, answers);
  };

  test('an expired code is not sent, and its client is kept for the next one', async () => {
    const code = () => simulator.zoho.makeCode(world.client);
    expect(await importJson({ code: code(), expiry_time: world.trueTime - 1 })).toMatchObject({
      outcome: 'failed',
      error: { code: 'code_expired' },
    });
    expect(simulator.requests).toEqual([]);
    expect(await importJson({ code: code(), client_secret: undefined }, {})).toEqual({
      name: 'Zoho US',
      outcome: 'added',
    });
  });

  test('with no data center named, a secret goes only where it is saved', async () => {
    await world.add();
    const there = simulator.zoho.enableIn('eu', world.client);
    const file = () => ({ client_secret: there.clientSecret, refresh_token: simulator.zoho.makeRefreshToken(there) });
    expect(await importJson(file(), {})).toMatchObject({ error: { code: 'region_needed' } });
    for (const answers of [{ region: 'eu' }, {}])
      expect(await importJson(file(), answers)).toMatchObject({ outcome: 'added' });
    expect(secretsSentTo(simulator, 'accounts.zoho.com')).toEqual([world.client.clientSecret]);
  });

  test('a file is not imported twice, whether by its code or by the refresh token that came of it', async () => {
    const code = simulator.zoho.makeCode(world.client);
    await importJson({ code });
    const [refreshToken] = simulator.zoho.refreshTokens.keys();
    for (const fields of [{ code }, { refresh_token: refreshToken }])
      expect(await importJson(fields)).toMatchObject({ outcome: 'duplicate' });
    expect(simulator.requests).toHaveLength(1);
  });

  test('a refresh token is kept as unverified when Zoho cannot be reached, but not when Zoho refuses it', async () => {
    expect(await importJson({ refresh_token: '1000.unknown' })).toMatchObject({ error: { code: 'token_dead' } });
    await simulator.stop();
    expect(await importJson({ refresh_token: '1000.unknown' })).toMatchObject({ outcome: 'unverified' });
  });

  test('a backup restores a listed token whose secrets have gone from the keychain', async () => {
    const { id } = await world.add();
    const refreshToken = await world.secret(id, 'refreshToken');
    world.items.clear();
    expect(await importJson({ refresh_token: refreshToken })).toEqual({ name: 'CRM', outcome: 'added' });
    expect([world.names(), await world.secret(id, 'refreshToken')]).toEqual([['CRM'], refreshToken]);
  });

  test('an exported client-credentials token comes back renewable, and only once', async () => {
    const { id } = await world.add({
      scopes: 'ZohoCRM.org.READ',
      grant: { kind: 'client-credentials', orgId: ORG_ID },
    });
    const [candidate] = (await readImport(exportText({ kind: 'env' }, await gatherForExport(world.service.deps, id))))
      .candidates;
    expect(await world.service.adding.importer().import(candidate, {})).toMatchObject({ outcome: 'duplicate' });
    await world.service.editing.remove(id);
    await world.service.adding.importer().import(candidate, {});
    expect(world.service.tokens).toMatchObject([{ renewal: 'client-credentials', orgId: `ZohoCRM.${ORG_ID}` }]);
  });

  test('a saved token’s own access token is not added again', async () => {
    const { id } = await world.add();
    expect(await importJson({ access_token: await world.accessToken(id) })).toEqual({
      name: 'CRM',
      outcome: 'duplicate',
    });
  });

  test('a lone access token is kept as not renewable', async () => {
    await importJson({ access_token: '1000.access', expires_in: 600, client_id: undefined });
    await world.restart();
    const [{ id, renewal, expiresAt }] = world.service.tokens;
    expect([renewal, expiresAt, await world.accessToken(id)]).toEqual([
      'none',
      world.trueTime + 10 * MINUTE,
      '1000.access',
    ]);
  });

  test('a client file never replaces a saved secret, and conflicting data centers send nothing', async () => {
    const { id } = await world.add();
    expect(await importJson({ client_secret: 'stale' })).toMatchObject({ outcome: 'failed' });
    expect(await world.secret(id, 'clientSecret')).toBe(world.client.clientSecret);
    expect(await importJson({ refresh_token: '1000.r', dc: 'eu', api_domain: 'www.zohoapis.in' }, {})).toMatchObject({
      error: { code: 'region_needed' },
    });
    expect(simulator.requests).toHaveLength(1);
  });
});
