import { afterEach, beforeEach, expect, test } from 'vitest';
import { World } from '../support/world';
import { answer, refreshesSeen } from '../support/zoho';

let world, simulator;
beforeEach(async () => ({ simulator } = world = await World.create()));
afterEach(() => world.destroy());

test.each([
  ['ZohoCRM.org.ALL', { verdict: 'working', organization: 'Example Company', environment: 'production' }],
  ['ZohoCRM.users.READ', { verdict: 'working', user: 'Demo User · demo@example.com' }],
  ['AaaServer.profile.READ', { verdict: 'working', user: 'Demo User · demo@example.com' }],
  ['ZohoCRM.settings.ALL', { verdict: 'working' }],
  ['ZohoCRM.modules.ALL', { verdict: 'missing-scope', scope: 'ZohoCRM.org.READ' }],
])('a token with %s is tested with one call', async (scope, result) => {
  const { id } = await world.add({}, { scopes: [scope] });
  expect(await world.service.test(id)).toMatchObject(result);
  expect(simulator.requests).toHaveLength(2);
});

test('the wrong host is found without spending a refresh, and the switch outlasts a refresh and a restart', async () => {
  const { id } = await world.add({}, { orgType: 'developer' });
  expect([await world.service.test(id), refreshesSeen(simulator)]).toEqual([
    { verdict: 'wrong-host', acceptedBy: 'developer' },
    0,
  ]);
  await world.service.parts.keeper.describe(id, { environment: 'developer' });
  await world.service.access.renew(id);
  await world.restart();
  expect(await world.service.test(id)).toMatchObject({ verdict: 'working', environment: 'developer' });
});

test('a pushed-out access token is replaced, and only a refused refresh means dead', async () => {
  const { id } = await world.add();
  simulator.zoho.revoke('us', await world.accessToken(id));
  expect(await world.service.test(id)).toMatchObject({ verdict: 'working' });
  simulator.faults.push(answer(403, { code: 'NO_PERMISSION' }));
  expect(await world.service.test(id)).toEqual({ verdict: 'no-permission' });
  simulator.zoho.revoke('us', await world.service.takeSecret(id, 'refreshToken'));
  expect([await world.service.test(id), world.record(id).health]).toEqual([{ verdict: 'dead' }, 'dead']);
});
