// @ts-check
// node scripts/record-release.js COMMIT: builds that release, and records what programs get from it in tests/fixtures/releases.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runOnPrivateDesktop } from './desktop.js';
import { npm, root, run } from './setup.js';

const [commit = 'HEAD', built] = process.argv.slice(2);

if (built) {
  const desk = await (await import('../tests/support/desk.js')).Desk.create();
  desk.ztmCommand = [process.execPath, join(built, 'dist/cli/ztm.cjs')];
  const results = await (await import('../tests/support/release.js')).replay(desk).finally(() => desk.destroy());
  mkdirSync('tests/fixtures/releases', { recursive: true });
  const lines = results.map((/** @type {object} */ result) => `${JSON.stringify(result)}\n`);
  writeFileSync(`tests/fixtures/releases/${commit}.jsonl`, lines.join(''));
} else {
  const clone = mkdtempSync(join(tmpdir(), 'ztm-release-'));
  process.on('exit', () => rmSync(clone, { recursive: true, force: true }));
  run('git', ['clone', '--quiet', '--no-checkout', root, clone]);
  run('git', ['checkout', '--quiet', commit], { cwd: clone });
  npm(['run', 'build'], { cwd: clone });
  await runOnPrivateDesktop(['scripts/record-release.js', commit, clone]);
}
