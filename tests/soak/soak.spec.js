// npm run test:soak. SOAK_SEED fixes every choice, though not the timing. SOAK_MINUTES sets the length.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { keychainDump } from '../support/app.js';
import { expect, overSocket, test } from '../support/desk.js';
import { privateMemoryOfGroup } from '../support/processes.js';
import { answer } from '../support/zoho.js';
import { SECRET, socketTool, toolWithLoan, toolWithProxy } from './tools.js';

const [SEED, MINUTES] = [Number(process.env.SOAK_SEED ?? 1), Number(process.env.SOAK_MINUTES ?? 10)];
/** A kill resets the memory, so the last part has none. */
const SHARE_WITH_KILLS = 0.5;
const WITH_COLLECTOR = { flags: ['--js-flags=--expose-gc'] };
const FAULTS = [
  answer(503, '<html>'),
  answer(200, '<html>Maintenance</html>'),
  answer(429, ''),
  answer(200, { error: 'general_error' }),
  (response) => response.destroy(),
  (response, usual) => {
    usual();
    response.destroy();
  },
  (response, usual) =>
    sleep(3000)
      .then(usual)
      .then(({ status, headers, body }) => response.writeHead(status, headers).end(body)),
];

/** Park and Miller's generator. Each part of the test has its own, so that none depends on another's pace. */
function randomFor(part) {
  let state = ((SEED * 1009 + part) * 69_621) % 2_147_483_647 || 1;
  const between = (least, most) => least + ((state = (state * 48_271) % 2_147_483_647) % (most - least + 1));
  return { between, pick: (list) => list[between(0, list.length - 1)] };
}

/** Garbage is collected first, or the figure would show when it was last collected, and not what is kept. */
async function memoryInUse(desk) {
  await desk.page.requestGC();
  await desk.app.electron.evaluate(() => globalThis.gc());
  return privateMemoryOfGroup(desk.app.electron.process().pid);
}

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

test(`50 tokens serve 24 tools through faults, locks and kills for ${MINUTES} minutes (seed ${SEED})`, async ({
  desk,
}) => {
  test.setTimeout((MINUTES + 3) * 60_000);
  const { simulator } = desk;
  const { zoho } = simulator;
  const [random, lives] = [randomFor(0), randomFor(1)];
  // Some live less than the 5 minutes that the app wants left, and so press on the quota all the time.
  Object.defineProperty(zoho, 'accessLifetimeSeconds', { get: () => lives.pick([20, 320, 340, 380, 420]) });
  await desk.open(WITH_COLLECTOR);
  const names = Array.from({ length: 50 }, (_, number) => `customer-${number}`);
  for (const [number, name] of names.entries()) {
    const { id } = await desk.seed(name, {
      client: zoho.addClient('us'),
      scopes: ['ZohoCRM.org.READ', 'ZohoCRM.modules.leads.ALL'],
    });
    await desk.ask('setKeepFresh', { id, keepFresh: number % 3 === 0 });
  }
  const longLived = new Set([
    ...zoho.refreshTokens.keys(),
    ...[...zoho.clients.values()].map(({ clientSecret }) => clientSecret),
  ]);

  const wrongs = [];
  const counts = { served: 0, refused: 0, unreachable: 0, faults: 0, locks: 0, kills: 0 };
  const refreshedAt = new Map([...zoho.refreshTokens.keys()].map((token) => [token, []]));
  let records = 0;
  let lastTurn = Promise.resolve();
  const run = {
    names,
    socket: desk.socket,
    /** Odd from when a lock is confirmed until an unlock is asked for. */
    lockEpoch: 0,
    servedThroughProxy: 0,
    nextRecord: () => ++records,
    /** Kills take their turns here too. During one, ztm would start an app that the test does not hold. */
    whileAppIsUp(work) {
      const turn = lastTurn.then(work);
      lastTurn = turn.catch(() => {});
      return turn;
    },
    see(place, text, { accessTokens = false } = {}) {
      const real = (text.match(SECRET) ?? []).filter((found) =>
        accessTokens ? longLived.has(found) : zoho.issuedSecrets.includes(found),
      );
      if (real.length > 0) wrongs.push(`A secret was in ${place}`);
    },
  };
  // Only the times are kept, or the simulator would be what grows.
  simulator.requests.push = ({ params }) => refreshedAt.get(params.get('refresh_token'))?.push(Date.now());

  const tools = [];
  for (let number = 0; number < 10; number++) {
    const loan = JSON.parse(
      (await desk.ztm(['lend', names[number], '--for', '1d', '--json', ...(number % 2 ? ['--read-only'] : [])])).stdout,
    );
    tools.push(socketTool(run, randomFor(10 + number)), toolWithLoan(run, randomFor(20 + number), loan));
  }
  const withProxy = [0, 1, 2, 3].map((number) => {
    const lend = [...desk.ztmCommand, 'lend', names[10 + number], ...(number % 2 ? ['--read-only'] : [])];
    return toolWithProxy(run, randomFor(100 + number), lend, desk.env);
  });
  tools.push(...withProxy.map(({ takeTurn }) => takeTurn));

  const start = Date.now();
  const progress = () => (Date.now() - start) / (MINUTES * 60_000);
  async function repeat(part, [least, most], work) {
    const pace = randomFor(part);
    while (progress() < 1) await sleep(pace.between(least, most)).then(work);
  }
  const takeTurn = (tool) =>
    tool().then(
      ({ served, epoch }) => {
        counts[served ? 'served' : 'refused']++;
        if (served && epoch % 2 === 1 && epoch === run.lockEpoch)
          wrongs.push('A tool was served while the app was locked');
      },
      (error) => (/^E[A-Z]+$/.test(error.code) ? counts.unreachable++ : wrongs.push(String(error))),
    );
  const kill = () => run.whileAppIsUp(killAndRestart);
  async function killAndRestart() {
    counts.kills++;
    await desk.app.kill();
    run.see('the app’s output', desk.app.output);
    await desk.open(WITH_COLLECTOR);
    await expect
      .poll(() => overSocket(run.socket, 'GET', '/v1/status').catch(() => null))
      .toMatchObject({ status: 200 });
  }
  async function lock() {
    counts.locks++;
    expect((await overSocket(run.socket, 'POST', '/v1/lock')).status).toBe(200);
    run.lockEpoch++;
    await sleep(random.between(500, 3000));
    if (progress() < SHARE_WITH_KILLS && random.between(0, 2) === 0) await kill();
    run.lockEpoch++;
    await desk.button('Unlock').click();
  }
  function misbehave() {
    counts.faults++;
    if (counts.faults % 150 === 0) zoho.dropAccessTokens();
    else if (simulator.faults.length < 5) simulator.faults.push(FAULTS[counts.faults % FAULTS.length]);
  }
  const memory = [];
  async function sampleMemory() {
    if (progress() > 0.65) memory.push(await memoryInUse(desk));
  }
  await Promise.all([
    ...tools.map((tool, number) => repeat(30 + number, [50, 500], () => takeTurn(tool))),
    repeat(2, [100, 1500], misbehave),
    repeat(3, [3000, 20_000], () => (progress() < SHARE_WITH_KILLS ? random.pick([kill, kill, lock]) : lock)()),
    repeat(4, [5000, 5000], sampleMemory),
  ]);

  await Promise.all(withProxy.map(({ end }) => end()));

  const third = Math.ceil(memory.length / 3);
  const [early, late] = [median(memory.slice(0, third)), median(memory.slice(-third))];
  const mostRefreshes = Math.max(
    ...[...refreshedAt.values()].flatMap((times) =>
      times.map((from) => times.filter((at) => at >= from && at < from + 599_000).length),
    ),
  );
  const { servedThroughProxy } = run;
  console.log({
    ...counts,
    servedThroughProxy,
    writes: zoho.writes.length,
    mostRefreshes,
    memoryMib: [early, late].map(Math.round),
  });
  simulator.faults.length = 0;
  run.see('the page', await desk.page.content());
  run.see('the app’s output', desk.app.output);
  await desk.restart();
  for (const path of readdirSync(desk.home, { recursive: true }).map((name) => join(desk.home, name)))
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) run.see(path, readFileSync(path, 'latin1'));
  expect(wrongs).toEqual([]);

  const listed = JSON.parse((await desk.ztm(['list', '--json'])).stdout);
  expect(listed.filter(({ status }) => status === 'live' || status === 'expired').map(({ name }) => name)).toEqual(
    names.toSorted(),
  );
  const stored = keychainDump();
  expect([...longLived].filter((secret) => secret !== desk.client.clientSecret && !stored.includes(secret))).toEqual(
    [],
  );
  expect(JSON.parse((await desk.ztm(['loans', '--json'])).stdout)).toMatchObject(Array(10).fill({ state: 'open' }));
  expect([mostRefreshes <= 10, new Set(zoho.writes).size]).toEqual([true, zoho.writes.length]);
  expect([counts.served > counts.unreachable, counts.kills > 0, counts.locks > 0]).toEqual([true, true, true]);
  expect([servedThroughProxy > 0, existsSync(join(desk.home, 'simulator/proxy-certificates'))]).toEqual([true, false]);
  expect(late / early).toBeLessThan(1.1);
});
