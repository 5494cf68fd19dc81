import { expect, onTestFinished, test } from 'vitest';
import { problemOf, World } from '../../../support/world';

test.for([
  ['clientSecret', 'code'],
  ['clientId', 'code'],
  ['clientId', 'clientSecret'],
])('with %s and %s swapped, nothing is sent and the code is not spent', async ([one, other]) => {
  const world = await World.create();
  onTestFinished(() => world.destroy());
  const right = { ...world.client, code: world.simulator.zoho.makeCode(world.client) };
  const add = ({ clientId, clientSecret, code }) =>
    world.add({ clientId, clientSecret, grant: { kind: 'grant-code', code } });

  const problem = await problemOf(add({ ...right, [one]: right[other], [other]: right[one] }));
  expect(problem).toMatchObject({ code: 'invalid_input', field: one, message: expect.stringContaining('swapped') });
  expect(world.simulator.requests).toEqual([]);
  expect(await add(right)).toMatchObject({ health: 'ok' });
});
