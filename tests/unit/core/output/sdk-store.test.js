import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { MINUTE, problemOf, World } from '../../../support/world';
import { apiVerdict } from '../../../support/zoho';

let world;
beforeEach(async () => (world = await World.create()));
afterEach(() => world.destroy());

const exported = (id, ownEnvironment) =>
  world.service.secretOutputs.exportFile(
    id,
    { kind: 'csv', ownEnvironment },
    async () => '',
    ({ text }) => text,
  );

test.each(['uk', 'ae', 'sg'])(
  'a store for %s is written only for a program with its own Environment',
  async (region) => {
    const { simulator } = world;
    const { id } = await world.add({}, {}, simulator.zoho.addClient(region));
    expect((await problemOf(exported(id))).message).toContain('another data center');
    await world.pass(61 * MINUTE);
    const store = join(world.directory, 'store.csv');
    writeFileSync(store, await exported(id, true));
    const SDK_OPTIONS = JSON.stringify({
      simulator: simulator.url,
      accounts: `accounts.zoho.${region}`,
      store,
      id: '1',
    });
    const { stdout } = await promisify(execFile)(process.execPath, ['tests/support/sdk-token.js'], {
      env: { ...process.env, SDK_OPTIONS },
    });
    expect(await apiVerdict(simulator, stdout.trim(), { host: `www.zohoapis.${region}` })).toBe('accepted');
  },
);

test.each([
  ['Ángel, S.A.', 'Angel  S.A.'],
  ['株式会社', 'Zoho'],
  ['＝1+1 😀', '1+1'],
])('with no live access token, %s is written in ASCII and as expired', async (name, written) => {
  const { id } = await world.add({ name });
  await world.pass(61 * MINUTE);
  const cells = (await exported(id)).split('\n')[1].split(',');
  expect([cells.length, cells[1], cells[5], cells[7]]).toEqual([10, written, '', '1']);
});
