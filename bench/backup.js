// @ts-check
// Backing up and restoring, with a keychain in memory so that its own time does not count.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ZTM } from '../tests/support/desk.js';
import { output, report, sideBySide, timed } from './measure.js';
import { startApp, using } from './probed.js';
import { BenchProfile } from './profile.js';

const passphrase = 'correct horse';

/**
 * @param {BenchProfile['simulator']} simulator
 * @param {number} size
 */
async function profileOf(simulator, size) {
  const [profile, home, items] = [new BenchProfile(simulator), mkdtempSync(join(homedir(), 'profile-')), new Map()];
  const env = { ...profile.env, ZTM_HOME: home, PROBE_KEYCHAIN: join(home, 'keychain.json') };
  profile.directory = join(home, 'simulator');
  profile.store = (account, item) => items.set(account, JSON.stringify(item));
  await profile.growTo(size);
  writeFileSync(env.PROBE_KEYCHAIN, JSON.stringify([...items]));
  return { env, ids: profile.tokens.map(({ id }) => id) };
}

/** @typedef {[action: string, input?: object]} Step */

/**
 * @param {import('./probed.js').Running} running
 * @param {Step[]} steps
 */
async function takeSteps(running, steps) {
  for (const [action, input] of steps) {
    const outcome = await running.ask('inPage', `ztm.${action}(${JSON.stringify(input) ?? ''})`);
    if (!outcome.ok) throw new Error(outcome.problem.message);
  }
}

/**
 * @param {{ env: NodeJS.ProcessEnv }} profile
 * @param {string} file
 * @param {Step[]} steps
 * @param {Step[]} untimed These come first.
 */
const timeSteps = (profile, file, steps, untimed = []) =>
  using(startApp(profile), async (running) => {
    await running.ask('answerFileDialogs', file);
    await takeSteps(running, untimed);
    await sleep(1000);
    return timed(() => takeSteps(running, steps));
  });

/**
 * Runs `ztm token` again and again until the work ends, and returns the longest run.
 * @param {NodeJS.ProcessEnv} env
 * @param {Promise<unknown>} work
 */
async function longestTokenDuring(env, work) {
  const state = { isWorking: true };
  const ended = work.finally(() => {
    state.isWorking = false;
  });
  let longest = 0;
  while (state.isWorking) {
    const time = await timed(() => output([process.execPath, ZTM, 'token', 'Customer 1'], env));
    longest = Math.max(longest, time);
  }
  await ended;
  return longest;
}

/** @param {BenchProfile['simulator']} simulator */
async function tokenDuringBackup(simulator) {
  const { env, ids } = await profileOf(simulator, 100);
  await using(startApp({ env }), async (running) => {
    await running.ask('answerFileDialogs', join(homedir(), 'busy.age'));
    /** @param {Step[]} steps */
    const during = (steps) => longestTokenDuring(env, takeSteps(running, steps));
    const times = await sideBySide(5, {
      idle: () => longestTokenDuring(env, sleep(1000)),
      making: () => during([['backUp', { ids, passphrase }]]),
      opening: () => during([['chooseBackup'], ['openBackup', { passphrase }]]),
    });
    report('The longest `ztm token` while a backup is made, against an idle app', times.making, times.idle, 'ms');
    report('The longest `ztm token` while a backup is opened, against an idle app', times.opening, times.idle, 'ms');
  });
}

/** @param {BenchProfile} shared */
export async function benchBackup({ simulator }) {
  await tokenDuringBackup(simulator);
  /** @type {Step[]} */
  const opening = [['chooseBackup'], ['openBackup', { passphrase }]];
  /** @type {Step} */
  const restoring = ['restoreBackup', { accepted: [] }];
  /** @param {number} size */
  async function contender(size) {
    const [profile, file] = [await profileOf(simulator, size), join(homedir(), `${size}.age`)];
    return {
      backUp: () => timeSteps(profile, file, [['backUp', { ids: profile.ids, passphrase }]]),
      restore: async () => timeSteps(await profileOf(simulator, 1), file, [...opening, restoring]),
      store: async () => timeSteps(await profileOf(simulator, 1), file, [restoring], opening),
    };
  }
  const [some, many] = [await contender(100), await contender(1000)];
  const jobs = /** @type {const} */ ([
    ['backUp', 'Backing up'],
    ['restore', 'Restoring'],
    ['store', 'Restoring, without opening the file,'],
  ]);
  for (const [job, name] of jobs) {
    const times = await sideBySide(5, { some: some[job], many: many[job] });
    report(`${name} 1,000 tokens against 100`, times.many, times.some, 'ms', 10);
  }
}
