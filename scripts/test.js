// @ts-check
// npm test [-- STAGE [FILTER]], where STAGE is static, unit, e2e, relay, network, install, wine, wayland or soak.
// The first three run by default.
import { randomInt } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { runOnPrivateDesktop, runWithOnlyLoopback } from './desktop.js';
import { cachedTools } from './npm-tools.js';
import { CLIENT_NPM_PACKAGES, CLIENT_SYSTEM_PACKAGES } from './real-clients.js';
import { npm, run, setUp } from './setup.js';

const [only, ...filters] = process.argv.slice(2);
/** @param {string[]} args */
const tool = (...args) => npm(['exec', '--no', '--', ...args]);
/** @param {string} folder */
const playwright = (folder) => ['node_modules/@playwright/test/cli.js', 'test', `--project=${folder}`, ...filters];

const DESKTOPS = Math.min(6, availableParallelism());
// Installed beforehand, as two workers cannot both hold apt's lock.
const COMPILERS = ['musl-tools', 'gcc', 'libc6-dev'];

async function e2e() {
  if (process.platform === 'linux')
    return runOnPrivateDesktop([...playwright('e2e'), '--grep-invert=@relay'], COMPILERS, DESKTOPS);
  console.error(
    'Most real-window tests need Linux. Here the one for any system runs, with your own keychain and clipboard.',
  );
  const runtime = await setUp().ensureRuntime({ retryDownload: true });
  return run(process.execPath, [...playwright('e2e'), 'any-system'], {
    env: { ...process.env, TEST_RUNTIME: JSON.stringify(runtime) },
  });
}

function network() {
  if (process.platform === 'linux')
    process.env.TEST_CLIENTS = cachedTools(setUp().cacheDirectory(), CLIENT_NPM_PACKAGES);
  return runWithOnlyLoopback(playwright('network'), [...COMPILERS, ...CLIENT_SYSTEM_PACKAGES]);
}

/** These tests make new copies of Electron, and run them in the sandbox. No copy's sandbox helper belongs to root. */
function install() {
  const setting = setUp().settingToAllowNamespaces();
  if (setting) {
    console.error(
      `These tests need user namespaces, which this system restricts. To allow them until the next restart, run:\n  sudo sysctl -w ${setting}`,
    );
    process.exit(1);
  }
  return runOnPrivateDesktop(playwright('install'), ['git', 'desktop-file-utils']);
}

/** First every fuzzer's cases from a new seed, and then the long run. A filter leaves the fuzzers out. */
function soak() {
  if (filters.length === 0) {
    process.env.FUZZ_SEED ??= String(randomInt(2 ** 31));
    console.error(`FUZZ_SEED=${process.env.FUZZ_SEED}`);
    tool('vitest', 'related', '--run', 'tests/support/fuzz.js');
  }
  return runOnPrivateDesktop(playwright('soak'));
}

/** @type {Record<string, () => unknown>} */
const stages = {
  static() {
    tool('oxlint', '--type-aware', '--deny-warnings');
    tool('prettier', '--check', '.');
    tool('tsc');
    tool('tsc', '--project', 'scripts');
  },
  unit: () => tool('vitest', 'run', ...filters),
  e2e,
  relay: () => runOnPrivateDesktop([...playwright('e2e'), '--grep=@relay'], COMPILERS, DESKTOPS),
  network,
  install,
  wine: () => runOnPrivateDesktop(playwright('wine'), ['wine', 'wine64', 'nsis', 'libarchive-tools']),
  wayland: () => runOnPrivateDesktop(playwright('wayland'), ['sway', 'wl-clipboard']),
  soak,
};

if (only && !Object.hasOwn(stages, only)) {
  console.error(`Unknown stage "${only}". Choose from: ${Object.keys(stages).join(', ')}.`);
  process.exit(2);
}
setUp();
for (const stage of only ? [only] : ['static', 'unit', 'e2e']) await stages[stage]?.();
