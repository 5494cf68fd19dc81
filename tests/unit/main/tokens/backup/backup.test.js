import { readFileSync } from 'node:fs';
import { Encrypter } from 'age-encryption';
import { expect, onTestFinished, test } from 'vitest';
import { problemOf, World } from '../../../../support/world';

// The fixture is never regenerated: every later version must restore it as it is.
const FIXTURE = readFileSync('tests/fixtures/backup-1/tokens.age');
const PASSPHRASE = 'correct horse';

async function freshWorld() {
  const world = await World.create();
  onTestFinished(() => world.destroy());
  return world;
}

function encrypted(text) {
  const encrypter = new Encrypter();
  encrypter.setPassphrase(PASSPHRASE);
  encrypter.setScryptWorkFactor(4);
  return encrypter.encrypt(text);
}

const open = (world, file = FIXTURE) => world.service.adding.openBackup(file, PASSPHRASE);
const plans = async (restore) => (await restore.review()).items.map(({ name, plan }) => `${plan} ${name}`);

test('a format 1 backup restores whole, without asking Zoho, even if it is killed at any step', async () => {
  for (let fatalStep = 1, finished = false; !finished; fatalStep++) {
    const world = await freshWorld();
    const restore = await open(world);
    let step = 0;
    world.intercept = (kind) => (kind === 'request' ? expect.unreachable() : ++step === fatalStep && world.kill());
    await restore.run().catch(() => {});
    finished = step < fatalStep;
    world.intercept = () => {};
    await world.restart();
    await (await open(world)).run();
    const [sales, hour] = world.service.tokens;
    expect(world.service.tokens).toMatchObject([
      {
        name: 'Sales',
        region: 'eu',
        environment: 'sandbox',
        policy: 'ask',
        keepFresh: true,
        renewedAt: [],
        scopes: ['ZohoCRM.org.READ'],
        organizations: [{ name: 'Acme' }],
      },
      { name: 'One hour', renewal: 'none' },
    ]);
    expect([
      await world.secret(sales.id, 'refreshToken'),
      await world.secret(sales.id, 'clientSecret'),
      await world.accessToken(hour.id),
    ]).toEqual(['fixture-refresh', 'fixture-secret', 'fixture-access']);
    expect(await plans(await open(world))).toEqual(['keep Sales', 'keep One hour']);
  }
});

test('restoring keeps a working token, repairs one that lost its secret, and numbers a name that is taken', async () => {
  const world = await freshWorld();
  const ids = [];
  for (const name of ['Reconnected', 'Lost', 'Removed']) ids.push((await world.add({ name })).id);
  const lostSecret = await world.secret(ids[1], 'refreshToken');
  const file = await world.service.secretOutputs.backup(
    ids,
    PASSPHRASE,
    async () => '',
    ({ bytes }) => bytes,
  );
  await world.add({ reconnects: ids[0] });
  const working = await world.secret(ids[0], 'refreshToken');
  world.items.delete(`token/${ids[1]}`);
  await world.service.editing.remove(ids[2]);
  await world.add({ name: 'Removed' });

  const restore = await open(world, file);
  expect(await plans(restore)).toEqual(['repair Lost', 'add Removed 2', 'keep Reconnected']);
  expect((await restore.run()).restored).toEqual(['Lost', 'Removed 2']);
  expect([
    await world.secret(ids[0], 'refreshToken'),
    await world.secret(ids[1], 'refreshToken'),
    world.record(ids[2]).name,
  ]).toEqual([working, lostSecret, 'Removed 2']);
});

test('a file that cannot be restored is refused, with the reason', async () => {
  const world = await freshWorld();
  const reason = async (file, passphrase = PASSPHRASE) =>
    (await problemOf(world.service.adding.openBackup(file, passphrase))).message;
  const absurd = Buffer.from(FIXTURE.toString('latin1').replace(/(scrypt \S+) \d+/, '$1 60'), 'latin1');
  expect(await reason(FIXTURE, 'wrong')).toContain('passphrase does not open');
  for (const length of [40, 100, 160, 400, FIXTURE.length - 1])
    expect(await reason(FIXTURE.subarray(0, length))).toContain('cut off');
  expect(await reason(absurd)).toContain('work factor');
  expect(await reason(Buffer.from('{}'))).toContain('not in the age format');
  expect(await reason(await encrypted('{"kind":"zoho-token-manager-backup","format":2}'))).toContain('newer version');
  expect(await reason(await encrypted('a diary'))).toContain('not a backup');
  expect([world.names(), [...world.items]]).toEqual([[], []]);
});
