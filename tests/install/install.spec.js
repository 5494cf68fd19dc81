// Installs the package outside the checkout, as a user would. The git case takes what is committed.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/setup.js';
import { runtime } from '../support/app.js';
import { expect, test } from '../support/desk.js';
import { apiVerdict } from '../support/zoho.js';

const npm = (cwd, ...args) => execFileSync('npm', [...args, '--loglevel=error'], { cwd, encoding: 'utf8' });
const SOURCES = {
  'the npm pack tarball': (folder) =>
    join(folder, npm(root, 'pack', '--pack-destination', folder).trim().split('\n').at(-1)),
  git: () => `git+${pathToFileURL(root).href}`,
};

for (const [name, sourceIn] of Object.entries(SOURCES)) {
  test(`installed from ${name}, both commands do the main job`, async ({ desk }) => {
    test.setTimeout(900_000);
    desk.file('package.json', '{}');
    npm(desk.folder, 'install', '--prefix', desk.folder, sourceIn(desk.folder));
    const bin = (command) => ({ command: [join(desk.folder, 'node_modules/.bin', command)] });

    await desk.open(bin('zoho-token-manager'));
    await desk.add();
    const token = await desk.copied();
    expect(await apiVerdict(desk.simulator, token)).toBe('accepted');
    await desk.app.quit();
    expect((await desk.ztm(['token', 'CRM'], bin('ztm'))).stdout).toBe(`${token}\n`);

    // Without a simulator, the fallback runtime opens only the demo.
    await desk.open({ ...bin('zoho-token-manager'), env: { ZTM_SIMULATOR: '' } });
    await expect(desk.page.getByText('Demo', { exact: true })).toHaveCount(runtime.official ? 0 : 1);
    expect(desk.app.output.includes('ZTM_ALLOW_FALLBACK=1')).toBe(!runtime.official);
    await desk.app.quit();
  });
}
