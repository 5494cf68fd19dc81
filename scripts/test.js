// npm test [-- STAGE [FILTER]], where STAGE is static, unit, e2e, install, wine or wayland.
// The first three run by default.
import { runOnPrivateDesktop } from './desktop.js';
import { npm, run, setUp } from './setup.js';

const [only, ...filters] = process.argv.slice(2);
const tool = (...args) => npm(['exec', '--no', '--', ...args]);
const playwright = (folder) => ['node_modules/@playwright/test/cli.js', 'test', `--project=${folder}`, ...filters];

async function e2e() {
  if (process.platform === 'linux') return runOnPrivateDesktop(playwright('e2e'));
  console.error(
    'Most real-window tests need Linux. Here the one for any system runs, with your own keychain and clipboard.',
  );
  const runtime = await setUp().ensureRuntime({ retryDownload: true });
  return run(process.execPath, [...playwright('e2e'), 'any-system'], {
    env: { ...process.env, TEST_RUNTIME: JSON.stringify(runtime) },
  });
}

const stages = {
  static() {
    tool('oxlint', '--type-aware', '--deny-warnings');
    tool('prettier', '--check', '.');
    tool('tsc');
  },
  unit: () => tool('vitest', 'run', ...filters),
  e2e,
  install: () => runOnPrivateDesktop(playwright('install'), ['git', 'desktop-file-utils']),
  wine: () => runOnPrivateDesktop(playwright('wine'), ['wine', 'wine64', 'nsis']),
  wayland: () => runOnPrivateDesktop(playwright('wayland'), ['sway', 'wl-clipboard']),
};

if (only && !Object.hasOwn(stages, only)) {
  console.error(`Unknown stage "${only}". Choose from: ${Object.keys(stages).join(', ')}.`);
  process.exit(2);
}
setUp();
for (const stage of only ? [only] : ['static', 'unit', 'e2e']) await stages[stage]();
