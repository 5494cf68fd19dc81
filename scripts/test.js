// npm test [-- static | unit [FILTER] | e2e [FILTER]]
import { runOnPrivateDesktop } from './desktop.js';
import { npm, setUp } from './setup.js';

const [only, ...filters] = process.argv.slice(2);
const tool = (...args) => npm(['exec', '--no', '--', ...args]);
const stages = {
  static() {
    tool('oxlint', '--type-aware', '--deny-warnings');
    tool('prettier', '--check', '.');
    tool('tsc');
  },
  unit: () => tool('vitest', 'run', ...filters),
  e2e: () => runOnPrivateDesktop(['node_modules/@playwright/test/cli.js', 'test', ...filters]),
};

if (only && !Object.hasOwn(stages, only)) {
  console.error(`Unknown stage "${only}". Choose from: ${Object.keys(stages).join(', ')}.`);
  process.exit(2);
}
setUp();
for (const stage of only ? [only] : Object.keys(stages)) await stages[stage]();
