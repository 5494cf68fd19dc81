// @ts-check
import { setTimeout as sleep } from 'node:timers/promises';
import { median, report, reportCount, sideBySide } from './measure.js';
import { startApp, startEmpty, using } from './probed.js';

/** @import { BenchProfile } from './profile.js' */
/** @import { Running } from './probed.js' */

const SETTLE_MS = 4000;
const IDLE_MS = 30_000;

/** @type {(profile: BenchProfile, rounds: number, measure: (running: Running) => Promise<number>) => Promise<Record<'app' | 'empty', number>>} */
const againstEmpty = (profile, rounds, measure) =>
  sideBySide(rounds, { app: () => using(startApp(profile), measure), empty: () => using(startEmpty(), measure) });

/** @param {BenchProfile} profile */
async function launch(profile) {
  let earlyReads = 0;
  const { app, empty } = await againstEmpty(profile, 21, async (running) => {
    await sleep(500);
    if (((await running.ask('keychainLoadedAt')) ?? Infinity) < running.paintedAt) earlyReads++;
    return running.launchMs;
  });
  report(`Launch to a usable list, ${profile.tokens.length} tokens, against an empty window`, app, empty, 'ms', 1.15);
  reportCount('Launches that touched the keychain before the list showed', earlyReads, '', 0);
}

/** @param {BenchProfile} profile */
async function memory(profile) {
  const { app, empty } = await againstEmpty(profile, 3, (running) => sleep(SETTLE_MS).then(running.memoryMib));
  report(`Memory, ${profile.tokens.length} tokens, against an empty window`, app, empty, 'MiB', 1.15);
}

/** @param {BenchProfile} profile */
async function idle(profile) {
  const [app, empty] = [await startApp(profile), await startEmpty()];
  for (const running of [app, empty]) await running.ask('hide');
  // Chromium and V8 finish their own start-up chores within this time.
  await sleep(IDLE_MS);
  await app.ask(
    'inPage',
    'window.changes = 0; new MutationObserver(() => changes++).observe(document, { subtree: true, childList: true, attributes: true, characterData: true })',
  );
  const samples = [];
  for (let period = 0; period < 5; period++) {
    const [ours, theirs] = [app.cpuMs(), empty.cpuMs()];
    await sleep(10_000);
    samples.push({ ours: app.cpuMs() - ours, theirs: empty.cpuMs() - theirs });
  }
  const [ours, theirs] = [median(samples.map((each) => each.ours)), median(samples.map((each) => each.theirs))];
  report('CPU time in 10 s, window hidden, against an empty window', ours, theirs, 'ms');
  reportCount('Changes to the hidden page in that time', await app.ask('inPage', 'changes'), '', 0);
  for (const running of [app, empty]) await running.stop();
}

/** @param {BenchProfile} profile */
async function copy(profile) {
  /** @type {(running: Running, selector: string) => Promise<number>} */
  const time = async (running, selector) => {
    await sleep(1500);
    return median(await running.ask('timeCopies', { selector, count: 41 }));
  };
  const requestsBefore = profile.simulator.requests.length;
  const { app, bare } = await sideBySide(3, {
    app: () => using(startApp(profile), (running) => time(running, '.card .primary')),
    bare: () =>
      using(startEmpty({ PROBE_IPC: '1' }), async (running) => {
        await running.ask('inPage', 'void (document.querySelector("button").onclick = () => copy())');
        return time(running, 'button');
      }),
  });
  report('Click to clipboard, against a bare IPC call', app, bare, 'ms', 2);
  reportCount('Network requests during those copies', profile.simulator.requests.length - requestsBefore, '', 0);
}

/** Runs in the page: each keystroke, until the new list is laid out. */
async function timeKeystrokes() {
  const search = /** @type {HTMLInputElement} */ (document.querySelector('#search'));
  const times = [];
  for (const words of ['customer 42', 'leads 7', 'united 19', 'zzz', 'customer 88', '']) {
    for (let length = 0; length <= words.length; length++) {
      await new Promise((resolve) => setTimeout(resolve, 60));
      const start = performance.now();
      search.value = words.slice(0, length);
      search.dispatchEvent(new Event('input'));
      await new Promise((resolve) => queueMicrotask(() => resolve(null)));
      document.body.getBoundingClientRect();
      times.push(performance.now() - start);
    }
  }
  return times;
}

/**
 * Runs in the page.
 * @param {string[]} ids
 */
async function timeRefreshes(ids) {
  const times = [];
  for (const id of ids) {
    await new Promise((resolve) => setTimeout(resolve, 700));
    const start = performance.now();
    if (!(await window.ztm.refresh({ id })).ok) throw new Error('A refresh failed');
    times.push(performance.now() - start);
  }
  return times;
}

/** @param {BenchProfile} profile */
const interactions = (profile) =>
  using(startApp(profile), async (running) => {
    await sleep(SETTLE_MS);
    /** @type {(script: Function, input?: unknown) => Promise<number>} */
    const run = async (script, input) =>
      median(await running.ask('inPage', `(${script.toString()})(${JSON.stringify(input)})`));
    return {
      keystroke: await run(timeKeystrokes),
      refresh: await run(
        timeRefreshes,
        profile.tokens.slice(0, 31).map(({ id }) => id),
      ),
      rows: await running.ask('inPage', 'document.querySelectorAll(".row").length'),
    };
  });

/** @param {BenchProfile} profile */
export async function benchWindow(profile) {
  const results = [];
  // The keyring grows with the profile, so that its own cost counts too.
  for (const size of [100, 1000]) {
    console.error(`Filling the keyring with ${size} tokens…`);
    await profile.growTo(size);
    await launch(profile);
    await memory(profile);
    if (size === 100) await copy(profile);
    else await idle(profile);
    results.push(await interactions(profile));
  }
  const [small, large] = results;
  if (!small || !large) return;
  report('Search keystroke, 1,000 tokens against 100', large.keystroke, small.keystroke, 'ms', 2);
  report('Refresh, 1,000 tokens against 100', large.refresh, small.refresh, 'ms', 2);
  report('Rows drawn, 1,000 tokens against 100', large.rows, small.rows, 'rows', 1);
}
