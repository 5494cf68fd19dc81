import { afterEach, beforeEach, expect, test } from 'vitest';
import { problemOf, World } from '../../../../support/world';
import { answer, apiVerdict } from '../../../../support/zoho';

let world, simulator;
beforeEach(async () => ({ simulator } = world = await World.create()));
afterEach(() => world.destroy());

test.each([
  [{}, true, ['/oauth/v2/token/revoke']],
  ...['', '{}', '{"status":"success"}', 'OK'].map((newerRevokeBody, at) => [
    { hasOlderRevoke: false, newerRevokeBody },
    at !== 1,
    ['/oauth/v2/token/revoke', '/oauth/v2/revoke/token'],
  ]),
])('with %o, a token is revoked and stays out of the URL', async (variation, withRefreshToken, targets) => {
  Object.assign(simulator.quirks, variation);
  const { id } = await world.add({}, { withRefreshToken });
  const accessToken = await world.accessToken(id);
  await world.service.editing.revoke(id);
  expect(simulator.requests.slice(1).map(({ target }) => target)).toEqual(targets);
  expect([world.names(), await apiVerdict(simulator, accessToken)]).toEqual([[], 'INVALID_TOKEN']);
});

test.each([
  [200, '<html>Sign in to this network</html>'],
  [200, { error: 'invalid_client' }],
  [200, { status: 'failure' }],
  [404, ''],
])('the newer path’s HTTP %i with %o confirms nothing', async (status, body) => {
  const { id } = await world.add();
  simulator.faults.push(answer(400, '<h1>Bad request</h1>'), answer(status, body));
  expect([(await problemOf(world.service.editing.revoke(id))).code, world.names()]).toEqual([
    'revoke_refused',
    ['CRM'],
  ]);
});
