// Nothing that was reported saved is lost, whichever step fails or the app dies at.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AppError } from '../../../../../core/errors';
import { readImport } from '../../../../../core/import/read';
import { MINUTE, World } from '../../../../support/world';
import { apiVerdict } from '../../../../support/zoho';
import { fuzzRuns } from '../../../../support/fuzz.js';

async function importOne(world, name) {
  const { clientId, clientSecret } = world.simulator.zoho.addClient('us');
  const refreshToken = world.simulator.zoho.makeRefreshToken(world.simulator.zoho.findClient('us', clientId));
  const [candidate] = (await readImport(JSON.stringify({ clientId, clientSecret, refreshToken, dc: 'us' }))).candidates;
  const { error } = await world.service.adding.importer().import(candidate, { name });
  if (error) throw new AppError(error.code);
}

/** Each takes the world, an existing token's id, and a free name. */
const OPERATIONS = {
  exchange: (world, _id, name) => world.add({ name }, {}, world.simulator.zoho.addClient('us')),
  import: (world, _id, name) => importOne(world, name),
  refresh: (world, id) => world.service.editing.refresh(id),
  reconnect: (world, id) =>
    world.add({ reconnects: id }, {}, world.simulator.zoho.findClient('us', world.record(id).clientId)),
  rename: (world, id, name) => world.service.editing.rename(id, name),
  revoke: (world, id) => world.service.editing.revoke(id),
  remove: (world, id) => world.service.editing.remove(id),
};

/**
 * Strikes at the nth point around a store operation or request. `kill` ends the process there, `fail` fails that step,
 * and `break` keeps that store failing. Returns a function that ends the fault and says whether it struck.
 */
function arrange(world, kind, point) {
  let count = 0;
  let broken;
  const storeOf = (step) => (step === 'write' || step === 'request' ? step : 'keychain');
  world.intercept = (step) => {
    if (count++ !== point && !(kind === 'break' && broken === storeOf(step))) return;
    broken = storeOf(step);
    if (kind === 'kill') world.kill();
    else throw new AppError({ write: 'disk', request: 'connection_lost', keychain: 'internal' }[broken]);
  };
  return () => {
    world.intercept = () => {};
    return broken !== undefined;
  };
}

function expectStoresToAgree({ items, service: { settingsFile } }) {
  const stored = (prefix) =>
    [...items]
      .filter(([account]) => account.startsWith(prefix))
      .map(([account, text]) => ({ account, ...JSON.parse(text) }));
  const summary = (tokens) => new Set(tokens.map(({ id, grantId, name }) => `${id} ${grantId} ${name}`));
  expect(summary(stored('token/'))).toEqual(summary(settingsFile.tokens));
  expect(new Set(stored('client/').map(({ clientId }) => clientId))).toEqual(
    new Set(settingsFile.settings.clients.map(({ clientId }) => clientId)),
  );
  expect(stored('access/').filter(({ account }) => !settingsFile.find(account.slice('access/'.length)))).toEqual([]);
  expect(settingsFile.settings.pendingWrites).toEqual({});
}

/** What the user has been told: each name is saved, gone, or either (where an operation on it failed). */
class Model {
  states = new Map();
  perhapsRevoked = new Set();
  deletedIds = new Set();

  async run(world, operation, id, freeName) {
    const old = world.service.settingsFile.find(id)?.name;
    const { run } = world;
    const outcome = await Promise.resolve()
      .then(() => OPERATIONS[operation](world, id, freeName))
      .then(
        () => 'done',
        (error) => error.code ?? Promise.reject(error),
      );
    await world.service.deps.keychainItems.idle();
    const done = outcome === 'done' && run === world.run;
    if (['exchange', 'import', 'rename'].includes(operation)) this.states.set(freeName, done ? 'saved' : 'either');
    if (['revoke', 'remove', 'rename'].includes(operation)) this.states.set(old, done ? 'gone' : 'either');
    if (['revoke', 'remove'].includes(operation) && done) this.deletedIds.add(id);
    if (operation === 'reconnect') this.freeNamesStartingWith(`${old} (new)`);
    if (operation === 'revoke') this.perhapsRevoked.add(id);
    // A rename may leave either name, but never neither.
    if (operation === 'rename') expect(world.items.has(`token/${id}`)).toBe(true);
    return outcome;
  }

  /** A reconnect that is cut short leaves its grant under a name that a deleted token may have had. */
  freeNamesStartingWith(start) {
    for (const [name, state] of this.states) if (state === 'gone' && name.startsWith(start)) this.states.delete(name);
  }

  async verifyAfterRestart(world) {
    await world.restart();
    expectStoresToAgree(world);
    expect(world.service.tokens.filter(({ id }) => this.deletedIds.has(id))).toEqual([]);
    for (const [name, state] of this.states)
      if (state !== 'either') expect(world.names().includes(name), `${name} is ${state}`).toBe(state === 'saved');
    await world.pass(11 * MINUTE);
    for (const { id } of world.service.tokens.filter((token) => !this.perhapsRevoked.has(token.id))) {
      expect(await apiVerdict(world.simulator, await world.accessToken(id))).toBe('accepted');
      expect(await apiVerdict(world.simulator, await world.accessToken(id, { refresh: true }))).toBe('accepted');
    }
  }
}

describe.each(['kill', 'fail', 'break'])('%s at each step', (kind) => {
  test.each(Object.keys(OPERATIONS))('of %s', async (operation) => {
    let point = 0;
    for (let struck = true; struck; point++) {
      const world = await World.create();
      const model = new Model();
      for (const name of ['Bystander', 'Subject']) await model.run(world, 'exchange', null, name);
      const end = arrange(world, kind, point);
      const outcome = await model.run(world, operation, world.service.tokens[1].id, 'New');
      struck = end();
      if (outcome === 'tokens_held' && kind !== 'kill') {
        await world.service.adding.saveAgain(world.service.alerts.unsaved[0].id);
        if (operation !== 'reconnect') model.states.set('New', 'saved');
      }
      await model.verifyAfterRestart(world);
      await world.destroy();
    }
    expect(point).toBeGreaterThan(6);
  });
});

const CUT_SHORT = { operation: 'reconnect', pick: 0, fault: { kind: 'kill', point: 11 }, minutes: 0 };
const REUSES_A_NAME = [
  { operation: 'exchange', pick: 0, minutes: 0 },
  CUT_SHORT,
  { operation: 'remove', pick: 1, minutes: 0 },
  CUT_SHORT,
];

// Shrinking a failed case takes minutes, and a timeout would hide the case.
test('random operations and faults keep to the model', { timeout: 600_000 }, async () => {
  const fault = fc.option(fc.record({ kind: fc.constantFrom('kill', 'fail', 'break'), point: fc.nat(18) }), {
    freq: 3,
  });
  const step = fc.record({
    operation: fc.constantFrom('exchange', ...Object.keys(OPERATIONS)),
    pick: fc.nat(),
    fault,
    minutes: fc.nat(70),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 25, size: 'max' }), async (steps) => {
      const world = await World.create();
      const model = new Model();
      try {
        for (const [number, { operation, pick, fault: planned, minutes }] of steps.entries()) {
          const { tokens } = world.service.settingsFile;
          const end = arrange(world, planned?.kind, planned?.point);
          await model.run(
            world,
            tokens.length > 0 ? operation : 'exchange',
            tokens[pick % tokens.length]?.id,
            `Token ${number}`,
          );
          if (end() && planned.kind === 'kill') await model.verifyAfterRestart(world);
          await world.pass(minutes * MINUTE);
        }
        await model.verifyAfterRestart(world);
      } finally {
        await world.destroy();
      }
    }),
    { ...fuzzRuns(200, 6), examples: [[REUSES_A_NAME]] },
  );
});
