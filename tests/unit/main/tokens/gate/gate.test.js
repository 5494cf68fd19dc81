import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { AppError } from '../../../../../core/errors';
import { readImport } from '../../../../../core/import/read';
import { CallInProgress } from '../../../../../main/calls/call-in-progress';
import { asChunks } from '../../../../../main/zoho/chunks';
import { answer as answerRoute } from '../../../../../main/socket/answer';
import { WINDOW } from '../../../../../main/tokens/service';
import { MINUTE, problemOf, World } from '../../../../support/world';

let world, id;
beforeEach(async () => {
  world = await World.create();
  ({ id } = await world.add());
  world.service.approvals.showPromptsWith(() => true);
});
afterEach(() => world.destroy());

const program = (name = 'python3 nightly.py') => ({
  name: Promise.resolve(name),
  program: { sayWaiting() {}, whenGone() {} },
});
const take = (caller = program(), options = {}) =>
  world.service.secretOutputs.accessToken(caller, id, { format: 'token', ...options }, ({ text }) => text);
const outcomeOf = (work) =>
  work.then(
    () => 'done',
    (error) => error.code,
  );
const prompted = (count = 1) => vi.waitFor(() => expect(world.service.approvals.prompts).toHaveLength(count));
async function answer(choice) {
  await prompted();
  world.service.approvals.answer(world.service.approvals.prompts[0].id, choice);
}

describe('every way out', () => {
  const where = async () => 'a path';
  const EXITS = {
    accessToken: (secretOutputs, deliver) => secretOutputs.accessToken(WINDOW, id, { format: 'token' }, deliver),
    longLivedSecret: (secretOutputs, deliver) => secretOutputs.longLivedSecret(id, 'clientSecret', deliver),
    unsavedSecret: (secretOutputs, deliver) => secretOutputs.unsavedSecret(world.service.alerts.unsaved[0].id, deliver),
    exportFile: (secretOutputs, deliver) => secretOutputs.exportFile(id, { kind: 'env' }, where, deliver),
    backup: (secretOutputs, deliver) => secretOutputs.backup([id], 'correct horse', where, deliver),
  };

  const request = () => ({
    method: 'GET',
    target: '/crm/v8/org',
    headers: {},
    body: { chunks: asChunks(), length: 0 },
    progress: new CallInProgress(),
  });
  const LIMITS = { readOnly: false, scopes: null, seconds: 60 };
  const LENDING_EXITS = {
    lend: (secretOutputs, deliver) => secretOutputs.lend(WINDOW, id, LIMITS, deliver),
    handOverCredentials: (secretOutputs, deliver) =>
      secretOutputs.handOverCredentials(world.service.loans.at(-1).id, where, deliver),
    extend: (lending, deliver) => lending.extend(world.service.loans[0].id, 60).then(deliver),
    replaceCredentials: (lending, deliver) => lending.replaceCredentials(world.service.loans[0].id).then(deliver),
    answerRefresh: (secretOutputs, deliver) =>
      secretOutputs.answerRefresh(world.service.loans[0].id, 'secret', deliver),
    forwardCall: (secretOutputs, deliver) => secretOutputs.forwardCall(world.service.loans[0].id, request(), deliver),
  };

  const API_CALLS = { make: (calls, deliver) => calls.make({ caller: WINDOW, tokenId: id }, request(), deliver) };
  /** These take no secret and use none. */
  const HARMLESS = ['constructor', 'find', 'end', 'writesInProgress', 'finishWrites'];

  test.each([
    ['main/tokens/gate/secret-outputs.ts', EXITS, () => world.service.secretOutputs],
    ['main/loans/lending.ts', LENDING_EXITS, () => world.service.lending],
    ['main/calls/api-calls.ts', API_CALLS, () => world.service.apiCalls],
  ])('in %s is refused while locked, and recorded either way', async (file, ways, open) => {
    const { service } = world;
    const secretOutputs = await open();
    const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(secretOutputs));
    const source = readFileSync(file, 'utf8');
    const isPrivate = (name) => new RegExp(`private (async )?${name}\\(`).test(source);
    expect(methods.filter((name) => !isPrivate(name) && !HARMLESS.includes(name))).toEqual(Object.keys(ways));
    const mend = world.fail(/setPassword token/);
    await problemOf(world.add({ name: 'Held' }));
    mend();

    for (const [name, leave] of Object.entries(ways)) {
      const deliver = vi.fn();
      service.lock();
      expect([name, await outcomeOf(leave(secretOutputs, deliver)), deliver.mock.calls]).toEqual([name, 'locked', []]);
      expect([name, service.activity()[0].outcome]).toEqual([name, 'locked']);
      service.unlock();
      // The lock drops the credentials of earlier loans.
      if (name === 'handOverCredentials') await ways.lend(secretOutputs, () => {});
      await leave(secretOutputs, deliver);
      expect([name, deliver.mock.calls.length, service.activity()[0].outcome]).toEqual([name, 1, 'allowed']);
    }
  });

  // A new member of the service is tried here by itself, with the arguments that a way to a secret would take.
  test('is an exit: nothing else of the service yields a secret', async () => {
    const { service } = world;
    // What is not named here is tried, so a new member of any part is tried too.
    const parts = {
      'main/tokens/service.ts': service,
      'main/tokens/adding/token-adding.ts': service.adding,
      'main/tokens/token-editing.ts': service.editing,
      'main/tokens/using/test-token.ts': service.tester,
    };
    const otherParts = ['adding', 'editing', 'tester', 'signIns', 'keepFresh', 'approvals', 'delayedWrites'];
    const behindTheGate = ['secretOutputs', 'lending', 'apiCalls'];
    // These take something other than a token, and give nothing back.
    const setters = ['subscribe', 'setPreferences', 'setPolicy', 'setEnvironment', 'setKeepFresh', 'lock'];
    // The importer holds the service's insides, which its type keeps private.
    const skipped = ['constructor', 'importer', ...otherParts, ...behindTheGate, ...setters];
    const members = Object.entries(parts).flatMap(([file, part]) => {
      const source = readFileSync(file, 'utf8');
      const isPrivate = (name) => new RegExp(`private (readonly |async )?${name}\\b`).test(source);
      return [...Object.keys(part), ...Object.getOwnPropertyNames(Object.getPrototypeOf(part))]
        .filter((name) => !isPrivate(name) && !skipped.includes(name))
        .map((name) => ({ part, name }));
    });
    const endsToken = ({ name }) => ['revoke', 'remove', 'stop'].includes(name);
    const secrets = [await world.accessToken(id), await world.secret(id, 'refreshToken'), world.client.clientSecret];
    const results = [];
    const collect = (value) => results.push(value);
    for (const { part, name } of members.toSorted((a, b) => endsToken(a) - endsToken(b))) {
      const use = async () => (typeof part[name] === 'function' ? part[name](id, 'refreshToken', collect) : part[name]);
      await use().then(collect, (error) => collect(error.message));
      secrets.push(...world.simulator.zoho.accessTokens.keys());
    }
    expect(members.length).toBeGreaterThan(30);
    expect(secrets.filter((secret) => JSON.stringify(results).includes(secret))).toEqual([]);
  });
});

describe('policies', () => {
  test('Never refuses programs, revoking included, and not the window', async () => {
    await world.service.editing.setPolicy(id, 'never');
    expect(
      await Promise.all(
        [take(), take(program(), { refresh: true }), world.service.editing.revoke(id, program()), take(WINDOW)].map(
          outcomeOf,
        ),
      ),
    ).toEqual(['policy_never', 'policy_never', 'policy_never', 'done']);
    expect([world.names(), world.record(id).renewedAt]).toEqual([['CRM'], []]);
  });

  test('twenty requests make one prompt, and Allow once does not last', async () => {
    await world.service.editing.setPolicy(id, 'ask');
    const requests = Array.from({ length: 20 }, () => take());
    await vi.waitFor(() =>
      expect(world.service.approvals.prompts).toMatchObject([{ caller: 'python3 nightly.py', requests: 20 }]),
    );
    await answer('once');
    expect(new Set(await Promise.all(requests))).toEqual(new Set(world.simulator.zoho.accessTokens.keys()));
    const next = outcomeOf(take());
    await answer('deny');
    expect(await next).toBe('denied');
    expect(world.service.activity()).toMatchObject([
      { outcome: 'denied', count: 1 },
      { outcome: 'approved', count: 20 },
    ]);
  });

  test.each([
    ['ten minutes pass', () => world.pass(10 * MINUTE)],
    ['the app is locked', () => (world.service.lock(), world.service.unlock())],
    ['the token is reconnected', () => world.add({ reconnects: id })],
  ])('Allow for 10 minutes covers one program’s use, until %s', async (_when, end) => {
    await world.service.editing.setPolicy(id, 'ask');
    const first = take();
    await answer('ten-minutes');
    expect(await take()).toBe(await first);
    const askedAgain = async (work) => {
      const outcome = outcomeOf(work);
      await answer('deny');
      expect(await outcome).toBe('denied');
    };
    await askedAgain(take(program('node other.js')));
    await askedAgain(world.service.editing.revoke(id, program()));
    await end();
    await askedAgain(take());
  });

  test.each([
    ['approval_timeout', () => world.pass(MINUTE)],
    ['locked', () => world.service.lock()],
    ['policy_never', () => world.service.editing.setPolicy(id, 'never')],
    ['not_found', () => world.service.editing.remove(id)],
  ])('a waiting request can end as %s', async (code, end) => {
    await world.service.editing.setPolicy(id, 'ask');
    const outcome = outcomeOf(take());
    await prompted();
    await end();
    expect([await outcome, world.service.approvals.prompts]).toEqual([code, []]);
  });

  test('with no screen, or twenty prompts waiting, a request is refused at once', async () => {
    await world.service.editing.setPolicy(id, 'ask');
    for (let number = 0; number < 20; number++) void outcomeOf(take(program(`job${number}`)));
    await prompted(20);
    expect(await outcomeOf(take())).toBe('limit');
    await world.restart();
    expect(await outcomeOf(take())).toBe('no_screen');
  });

  test('a token that is imported on a saved client’s secret gets that client’s strictest policy', async () => {
    await world.service.editing.setPolicy(id, 'never');
    const refreshToken = world.simulator.zoho.makeRefreshToken(world.client);
    const { candidates } = await readImport(JSON.stringify({ clientId: world.client.clientId, refreshToken }));
    await world.service.adding.importer().importAll(candidates, 'us', 'Second');
    expect(world.service.findNamed('Second').policy).toBe('never');
  });

  test('a policy and a long scope list outlast Reconnect, Rename and the loss of the settings', async () => {
    const scopes = Array.from({ length: 1999 }, (_, number) => `Desk.name${number}.READ`);
    await world.service.editing.setPolicy(id, 'ask');
    await world.add({ reconnects: id }, { scopes: ['ZohoCRM.org.READ', ...scopes] });
    await world.service.editing.rename(id, 'Long');
    const { scopesConfirmed } = world.record(id);
    rmSync(join(world.directory, 'settings.json'));
    await world.restart();
    expect(world.record(id)).toMatchObject({
      name: 'Long',
      policy: 'ask',
      scopes: ['ZohoCRM.org.READ', ...scopes],
      scopesConfirmed,
    });
    await world.service.editing.remove(id);
    expect([...world.items.keys()].filter((account) => account.includes(id))).toEqual([]);
  });

  test('a long scope list that format 1 left out of the keychain is put there at the next start', async () => {
    const scopes = Array.from({ length: 200 }, (_, number) => `Desk.name${number}.READ`);
    await world.add({ reconnects: id }, { scopes: ['ZohoCRM.org.READ', ...scopes] });
    const { scopeParts: _parts, ...item } = JSON.parse(world.items.get(`token/${id}`));
    world.items.set(`token/${id}`, JSON.stringify(item)).delete(`scopes/${id}/0`);
    await world.restart();
    rmSync(join(world.directory, 'settings.json'));
    await world.restart();
    expect(world.record(id).scopes).toEqual(['ZohoCRM.org.READ', ...scopes]);
  });
});

describe('the lock', () => {
  test('survives a kill, drops cached tokens, and sends nothing to Zoho until it is lifted', async () => {
    world.service.editing.setKeepFresh(id, true);
    world.service.lock();
    expect(world.service.deps.tokenStore.accessCache.size).toBe(0);
    const service = await world.restart();
    const requests = vi.fn();
    world.intercept = (step) => step === 'request' && requests();
    const uses = [
      take(),
      service.editing.revoke(id),
      service.editing.refresh(id),
      service.tester.test(id),
      Promise.resolve().then(() => service.adding.importer()),
      world.add({ name: 'New' }),
      service.editing.setPolicy(id, 'allow'),
    ];
    expect(new Set(await Promise.all(uses.map(outcomeOf)))).toEqual(new Set(['locked']));
    await world.pass(120 * MINUTE);
    expect(requests).not.toHaveBeenCalled();
    service.unlock();
    await world.pass(MINUTE);
    expect(world.record(id).history[0].event).toBe('kept-fresh');
  });

  test('takes hold on a full disk, and the caller is told that it is not saved', async () => {
    world.fail(/write/, new AppError('disk'));
    const { body } = await answerRoute(world.service, program(), 'POST', '/v1/lock', new Uint8Array());
    expect([JSON.parse(body).error.message, await outcomeOf(take())]).toEqual([
      expect.stringContaining('a restart would unlock'),
      'locked',
    ]);
  });

  test('stops a token that Zoho is still answering for', async () => {
    world.intercept = (step, moment) => step === 'request' && moment === 'after' && world.service.lock();
    expect(await outcomeOf(take(program(), { refresh: true }))).toBe('locked');
    expect(world.service.deps.tokenStore.accessCache.size).toBe(0);
  });
});

describe('activity', () => {
  test('folds callers that take turns, survives a kill, and holds no secret', async () => {
    let secret;
    for (let round = 0; round < 3; round++) for (const name of ['a.py', 'b.py']) secret = await take(program(name));
    await world.pass(1000);
    await world.restart();
    expect(world.service.activity()).toMatchObject([
      { caller: 'b.py', count: 3 },
      { caller: 'a.py', count: 3 },
    ]);
    expect(readFileSync(join(world.directory, 'activity.jsonl'), 'utf8')).not.toContain(secret);
  });
});
