// @ts-check
// Backing up and restoring, with a keychain in memory so that its own time does not count.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { report, sideBySide, timed } from './measure.js';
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

/**
 * @param {{ env: NodeJS.ProcessEnv }} profile
 * @param {string} file
 * @param {[action: string, input?: object][]} steps
 */
const timeSteps = (profile, file, steps) =>
  using(startApp(profile), async (running) => {
    await running.ask('answerFileDialogs', file);
    await sleep(1000);
    return timed(async () => {
      for (const [action, input] of steps) {
        const outcome = await running.ask('inPage', `ztm.${action}(${JSON.stringify(input) ?? ''})`);
        if (!outcome.ok) throw new Error(outcome.problem.message);
      }
    });
  });

/** @param {BenchProfile} shared */
export async function benchBackup({ simulator }) {
  /** @param {number} size */
  async function contender(size) {
    const [profile, file] = [await profileOf(simulator, size), join(homedir(), `${size}.age`)];
    return {
      backUp: () => timeSteps(profile, file, [['backUp', { ids: profile.ids, passphrase }]]),
      restore: async () =>
        timeSteps(await profileOf(simulator, 1), file, [
          ['chooseBackup'],
          ['openBackup', { passphrase }],
          ['restoreBackup'],
        ]),
    };
  }
  const [one, some, many] = [await contender(1), await contender(100), await contender(1000)];
  for (const [job, name] of /** @type {const} */ ([
    ['backUp', 'Backing up'],
    ['restore', 'Restoring'],
  ])) {
    const times = await sideBySide(5, { one: one[job], some: some[job], many: many[job] });
    report(`${name} 1,000 tokens, against 100`, times.many, times.some, 'ms', 10);
    report('The same, less the time for one token', times.many - times.one, times.some - times.one, 'ms');
  }
}
