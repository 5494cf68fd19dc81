import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/setup.js';
import { rootFlags, runtime } from '../support/app.js';
import { expect, test } from '../support/desk.js';
import { processesWith } from '../support/processes.js';

const start = { command: [process.execPath, 'scripts/start.js'] };

test('with no display, npm start says that it uses a virtual one, and ends cleanly on a signal', async ({ desk }) => {
  await desk.open({ ...start, env: { DISPLAY: '' } });
  await desk.add();
  expect(desk.app.output).toContain('virtual one');
  expect(await desk.app.quit()).toEqual([0, null]);
});

test('the fallback runtime opens only the demo, unless the user opts in', async ({ desk }) => {
  const demoBanners = () => desk.page.getByText('Demo', { exact: true });
  await desk.open({ ...start, env: { ZTM_SIMULATOR: '', ZTM_ALLOW_FALLBACK: '1' } });
  await expect(demoBanners()).toHaveCount(0);
  // A plain start retries the download of the official runtime, so that goes to the simulator, which has none.
  await desk.restart({ ...start, env: { ZTM_SIMULATOR: '', ELECTRON_MIRROR: `${desk.simulator.url}/mirror/` } });
  await expect(demoBanners()).toHaveCount(runtime.official ? 0 : 1);
  expect(desk.app.output.includes('ZTM_ALLOW_FALLBACK=1')).toBe(!runtime.official);
  await desk.app.quit();
});

for (const [signal, display] of [
  ['SIGTERM', {}],
  ['SIGKILL', {}],
  ['SIGTERM', { DISPLAY: '', DBUS_SESSION_BUS_ADDRESS: undefined }],
  ['SIGKILL', { DISPLAY: '' }],
]) {
  test(`npm start is quiet, and ${signal} to npm leaves no process${'DISPLAY' in display ? ', nor a virtual display' : ''}`, async ({
    desk,
  }) => {
    await desk.open({ command: ['npm', '--silent', 'start', '--'], env: display });
    // Only an app that has finished starting answers an action.
    await desk.ask('history', { id: 'none' });
    expect(desk.app.output.replace(/^(DevTools listening|There is no display).*/gm, '').trim()).toBe('');
    expect(processesWith(desk.folder).length).toBeGreaterThan(3);
    process.kill(desk.app.pid, signal);
    await expect.poll(() => processesWith(desk.folder), { timeout: 15_000 }).toEqual([]);
  });
}

test('the window opens on an Electron that no longer has registerBufferProtocol', async ({ desk }) => {
  mkdirSync(join(desk.folder, 'later'));
  symlinkSync(join(root, 'dist'), join(desk.folder, 'later/dist'));
  desk.file('later/package.json', '{ "name": "later", "main": "index.cjs" }');
  // Older Electrons build protocol.handle on other methods, so this one can be taken away.
  desk.file(
    'later/index.cjs',
    `require('electron').protocol.registerBufferProtocol = undefined; require('./dist/main/index.cjs');`,
  );
  await desk.open({ command: [runtime.executable, join(desk.folder, 'later'), ...rootFlags] });
  await desk.add();
  await expect(desk.rows).toHaveCount(1);
});
