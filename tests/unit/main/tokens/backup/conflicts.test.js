import { Encrypter } from 'age-encryption';
import { expect, onTestFinished, test } from 'vitest';
import { describeOutcome } from '../../../../../core/backup';
import { LIMITS } from '../../../../../core/limits';
import { problemOf, World } from '../../../../support/world';
import { apiVerdict } from '../../../../support/zoho';

const PASSPHRASE = 'correct horse';
const [ORG, LEADS] = ['ZohoCRM.org.READ', 'ZohoCRM.modules.leads.READ'];

async function freshWorld() {
  const world = await World.create();
  onTestFinished(() => world.destroy());
  return world;
}

/** A backup of every token, encrypted with a low work factor so that it opens quickly. */
async function backUp(world, passphrase = PASSPHRASE) {
  const read = (account) => JSON.parse(world.items.get(account));
  const clients = [...world.items.keys()].filter((account) => account.startsWith('client/')).map(read);
  const tokens = world.service.tokens.map(({ id, health, keepFresh }) => ({
    ...read(`token/${id}`),
    access: read(`access/${id}`),
    health,
    keepFresh,
  }));
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  encrypter.setScryptWorkFactor(4);
  return encrypter.encrypt(JSON.stringify({ kind: 'zoho-token-manager-backup', format: 1, clients, tokens }));
}

const open = (world, file) => world.service.adding.openBackup(file, PASSPHRASE);
const savedSecret = ({ items, client }) => JSON.parse(items.get(`client/us/${client.clientId}`)).clientSecret;
const choose = (world, id, name) =>
  world.service.editing.chooseOrganization(id, { product: 'books', id: String(name.length), name, sandbox: false });

/** Gives the token a new grant, whatever the comparison finds. */
async function reconnect(world, id, codeOptions, client) {
  const added = await world.add({ reconnects: id }, codeOptions, client);
  if (added.replaces) await world.service.adding.decideOnNewGrant(added.id, 'replace');
}

async function revokeAtZoho(world, id) {
  world.simulator.zoho.revoke(world.record(id).region, await world.secret(id, 'refreshToken'));
  await problemOf(world.service.editing.refresh(id));
}

const BREAKS = {
  'needs reconnecting': revokeAtZoho,
  'has lost its secret': (world, id) => world.items.delete(`token/${id}`),
};

const DIFFERENCES = {
  [`lacks ${LEADS}`]: (world, id) => reconnect(world, id, { scopes: [ORG, LEADS] }),
  'is for Acme, not Globex': async (world, id) => {
    await reconnect(world, id);
    await choose(world, id, 'Globex');
  },
  'is in United States, not Europe': (world, id) => reconnect(world, id, {}, world.simulator.zoho.addClient('eu')),
  'is marked production, not sandbox': async (world, id) => {
    await reconnect(world, id);
    await world.service.editing.setEnvironment(id, 'sandbox');
  },
};

for (const [trouble, breakToken] of Object.entries(BREAKS)) {
  test.for(Object.keys(DIFFERENCES))(`a token that ${trouble} stays if the backup’s %s`, async (difference) => {
    const world = await freshWorld();
    const { id } = await world.add();
    await choose(world, id, 'Acme');
    const [file, backedUp] = [await backUp(world), await world.secret(id, 'refreshToken')];
    await DIFFERENCES[difference](world, id);
    await breakToken(world, id);
    const before = [world.record(id), world.items.get(`token/${id}`), world.simulator.requests.length];

    const restore = await open(world, file);
    await restore.run();
    await restore.run();
    await world.restart();
    await (await open(world, file)).run();
    expect(world.names()).toEqual(['CRM', 'CRM 2']);
    expect([world.record(id), world.items.get(`token/${id}`), world.simulator.requests.length]).toEqual(before);
    const copy = world.service.findNamed('CRM 2');
    expect(await world.secret(copy.id, 'refreshToken')).toBe(backedUp);
    expect(await apiVerdict(world.simulator, await world.accessToken(copy.id, { refresh: true }))).toBe('accepted');

    await world.service.editing.remove(copy.id);
    const [item] = (await (await open(world, file)).review()).items;
    expect(item).toMatchObject({ name: 'CRM 2', plan: 'add-beside' });
    expect(item.notes.join(' ')).toMatch(new RegExp(`${trouble}.*${difference}`));
  });

  test(`a token that ${trouble} is replaced if the backup’s has all that it had`, async () => {
    const world = await freshWorld();
    const { id } = await world.add({}, { scopes: [ORG, 'ZohoCRM.modules.ALL'] });
    const [file, backedUp] = [await backUp(world), await world.secret(id, 'refreshToken')];
    await reconnect(world, id, { scopes: [LEADS] });
    world.service.editing.setKeepFresh(id, true);
    await breakToken(world, id);
    const restore = await open(world, file);
    expect((await restore.review()).items).toMatchObject([{ name: 'CRM', plan: 'replace' }]);
    await restore.run();
    expect(world.service.tokens).toMatchObject([{ id, health: 'ok', keepFresh: true }]);
    expect(await world.secret(id, 'refreshToken')).toBe(backedUp);
  });
}

test('a lost secret comes back without undoing what was learned since the backup', async () => {
  const world = await freshWorld();
  const { id } = await world.add();
  const file = await backUp(world);
  await choose(world, id, 'Acme');
  await world.service.editing.setEnvironment(id, 'sandbox');
  world.items.delete(`token/${id}`);
  await (await open(world, file)).run();
  await world.service.editing.refresh(id);
  expect(world.service.tokens).toMatchObject([{ environment: 'sandbox', organizations: [{ name: 'Acme' }] }]);
});

test('a stricter policy and a working token’s other grant are offered, and taken only if accepted', async () => {
  const world = await freshWorld();
  const [strict, loose] = [await world.add({ name: 'Strict' }), await world.add({ name: 'Loose' })];
  await world.service.editing.setPolicy(strict.id, 'never');
  const [file, backedUp] = [await backUp(world), await world.secret(strict.id, 'refreshToken')];
  await world.service.editing.setPolicy(strict.id, 'allow');
  await world.service.editing.setPolicy(loose.id, 'ask');
  await world.add({ reconnects: strict.id });
  const policies = () => world.service.tokens.map(({ name, policy }) => `${name}: ${policy}`);

  const restore = await open(world, file);
  const offers = (await restore.review()).items.flatMap((item) => item.offers);
  expect(offers).toMatchObject([{ label: expect.stringContaining('Never instead of Allow') }, { addsToken: true }]);
  expect(describeOutcome(await restore.run())).toBe('Nothing was changed.');
  expect(policies()).toEqual(['Strict: allow', 'Loose: ask']);
  const outcome = await restore.run(offers.map(({ id }) => id));
  expect(describeOutcome(outcome)).toBe('1 token restored. Stricter policy set on 1 token.');
  expect(policies()).toEqual(['Strict: never', 'Loose: ask', 'Strict 2: never']);
  expect(await world.secret(world.service.findNamed('Strict 2').id, 'refreshToken')).toBe(backedUp);
});

for (const isListed of [true, false])
  test.for(['backup', 'saved', 'neither'])(
    `of two client secrets, ${isListed ? 'a listed' : 'an added'} token keeps the one that Zoho accepts: %s`,
    async (accepted) => {
      const world = await freshWorld();
      const secrets = { backup: world.client.clientSecret, saved: 'a'.repeat(42), neither: 'b'.repeat(42) };
      const { id } = await world.add();
      const file = await backUp(world);
      world.client.clientSecret = secrets.saved;
      await world.service.editing.updateClientSecret(id, secrets.saved);
      if (!isListed) await world.service.editing.remove(id);
      world.client.clientSecret = secrets[accepted];

      const restore = await open(world, file);
      const review = await restore.review();
      expect(review.clients).toMatchObject([{ clientId: world.client.clientId, tokenNames: ['CRM'] }]);
      for (const secret of Object.values(secrets)) expect(JSON.stringify(review)).not.toContain(secret);
      await restore.run([review.clients[0].offer.id]);
      expect([savedSecret(world), (await restore.review()).clients]).toEqual([secrets.saved, []]);

      const failure = await world.service.editing.refresh(id).catch(({ code }) => code);
      const { unprovenSecret } = JSON.parse(world.items.get(`token/${id}`));
      expect([failure, savedSecret(world), unprovenSecret]).toEqual(
        accepted === 'neither'
          ? ['invalid_client_secret', secrets.saved, secrets.backup]
          : [undefined, secrets[accepted], undefined],
      );
    },
  );

const exportedText = (world, id) =>
  world.service.secretOutputs.exportFile(
    id,
    { kind: 'env' },
    async (name) => name,
    ({ text }) => text,
  );

test.for([
  ['shown', (world, id) => world.secret(id, 'clientSecret')],
  ['exported', exportedText],
])('a backup’s outdated client secret is not %s in place of the one that works', async ([, take]) => {
  const world = await freshWorld();
  const { id } = await world.add();
  const file = await backUp(world);
  world.client.clientSecret = 'a'.repeat(42);
  await world.service.editing.updateClientSecret(id, world.client.clientSecret);
  const restore = await open(world, file);
  await restore.run([(await restore.review()).clients[0].offer.id]);

  expect(await take(world, id)).toContain(world.client.clientSecret);
});

test('a token that was added offline with a wrong secret falls back to the saved one', async () => {
  const world = await freshWorld();
  await world.add();
  const refreshToken = world.simulator.zoho.makeRefreshToken(world.client);
  world.simulator.faults.push((response) => response.writeHead(503).end());
  const grant = { kind: 'refresh-token', refreshToken };
  const { id } = await world.add({ name: 'Offline', clientSecret: 'c'.repeat(42), grant });
  expect(await apiVerdict(world.simulator, await world.accessToken(id))).toBe('accepted');
  expect(await world.secret(id, 'clientSecret')).toBe(world.client.clientSecret);
});

test.for([
  ['NFC', 'NFD'],
  ['NFD', 'NFC'],
])('a passphrase that was typed as %s opens the backup as %s', async ([made, typed]) => {
  const [world, other] = [await freshWorld(), await freshWorld()];
  await world.add();
  const file = await backUp(world, 'café crème brûlée'.normalize(made));
  await (await other.service.adding.openBackup(file, 'café crème brûlée'.normalize(typed))).run();
  expect(other.names()).toEqual(['CRM']);
});

test('a restore that would pass the limit adds nothing, and the review says so', async () => {
  const [world, full] = [await freshWorld(), await freshWorld()];
  for (const name of 'ABCDE') await world.add({ name });
  const record = await full.add();
  const tokens = Array.from({ length: LIMITS.tokens - 3 }, (_, n) => ({ ...record, id: `id-${n}`, name: `T${n}` }));
  full.service.settingsFile.commit({ tokens });
  const restore = await open(full, await backUp(world));
  expect((await problemOf(restore.run())).code).toBe('limit');
  expect(full.names()).toHaveLength(LIMITS.tokens - 2);
  expect((await restore.review()).problem.next).toContain('Remove 3 tokens');
});

test('a restore that stops midway names what it restored', async () => {
  const [world, other] = [await freshWorld(), await freshWorld()];
  await world.add({ name: 'First' });
  const { id } = await world.add({ name: 'Second' });
  const restore = await open(other, await backUp(world));
  other.fail(new RegExp(`setPassword token/${id}`));
  expect(await problemOf(restore.run())).toMatchObject({
    code: 'keychain_unavailable',
    next: expect.stringContaining('1 token restored. Restored: “First”.'),
  });
  expect(other.names()).toEqual(['First']);
});

test('the outcome counts every token that a client’s secret repaired, and those that still do not work', async () => {
  const world = await freshWorld();
  await world.add({ name: 'Working' });
  await revokeAtZoho(world, (await world.add({ name: 'Revoked' })).id);
  const file = await backUp(world);
  world.items.delete(`client/us/${world.client.clientId}`);
  const outcome = await (await open(world, file)).run();
  expect(describeOutcome(outcome)).toBe('2 tokens restored. 1 token needs reconnecting.');
  expect(savedSecret(world)).toBe(world.client.clientSecret);
});
