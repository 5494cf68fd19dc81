import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { rootFlags } from '../support/app.js';
import { expect, overSocket, test } from '../support/desk.js';
import { copyEntryOfServer } from '../support/mcp-client.js';
import { apiVerdict } from '../support/zoho.js';

async function expectMcpEntryToStart(desk) {
  await desk.button('Lend…').click();
  await desk.field('Tool').selectOption('mcp');
  await desk.field('The server’s Zoho addresses').selectOption('fixed');
  await desk.button('Continue').click();
  const start = await copyEntryOfServer(desk);
  const server = start();
  await server.expectUnderProxy();
  expect((await server.stop()).code).toBe(0);
  await desk.button('Done').click();
}

test('the packaged app has its fuses set, only the needed files, and does the main job', async ({ desk }) => {
  test.setTimeout(300_000);
  execFileSync(process.execPath, ['scripts/package.js', '--dir', '--out', join(desk.folder, 'release')], {
    stdio: 'pipe',
  });
  const unpacked = join(
    desk.folder,
    'release',
    readdirSync(join(desk.folder, 'release')).find((name) => name.endsWith('unpacked')),
  );
  const executable = join(unpacked, 'zoho-token-manager');

  const wire = await getCurrentFuseWire(executable);
  const fuses = {
    RunAsNode: false,
    EnableCookieEncryption: false,
    EnableNodeOptionsEnvironmentVariable: false,
    EnableNodeCliInspectArguments: false,
    EnableEmbeddedAsarIntegrityValidation: true,
    OnlyLoadAppFromAsar: true,
    LoadBrowserProcessSpecificV8Snapshot: false,
    GrantFileProtocolExtraPrivileges: false,
  };
  expect(
    Object.fromEntries(
      Object.keys(fuses).map((name) => [name, String.fromCharCode(wire[FuseV1Options[name]]) === '1']),
    ),
  ).toEqual(fuses);

  const files = listPackage(join(unpacked, 'resources/app.asar')).filter((path) => /\.\w+$/.test(path));
  expect(
    files.filter(
      (path) =>
        !/^\/(package\.json|dist\/(main|preload|renderer)\/|node_modules\/keytar\/(package\.json|LICENSE|lib\/|prebuilds\/linux-))/.test(
          path,
        ),
    ),
  ).toEqual([]);

  await desk.open({ command: [executable, ...rootFlags] });
  await desk.add();
  const token = await desk.copied();
  expect(await apiVerdict(desk.simulator, token)).toBe('accepted');

  await expectMcpEntryToStart(desk);

  // From now on ztm starts this installed app rather than its own copy.
  expect(readFileSync(join(desk.home, 'simulator/installed-app'), 'utf8')).toBe(executable);
  await desk.app.quit();
  expect((await desk.ztm(['token', 'CRM'])).stdout).toBe(`${token}\n`);
  const { pid } = JSON.parse((await overSocket(desk.socket, 'GET', '/v1/status')).body);
  expect(readlinkSync(`/proc/${pid}/exe`)).toBe(executable);
  desk.killBackgroundApp();

  const debugged = await desk.ztm(['--background', '--remote-debugging-port=0', ...rootFlags], {
    command: [executable],
    env: { ZTM_SIMULATOR: '', ZTM_ALLOW_FALLBACK: '1' },
  });
  expect(debugged).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('does not open real tokens with --remote-debugging-port'),
  });

  // Started as an AppImage starts it, it offers ztm in Settings.
  const image = desk.file(
    'Token Manager.AppImage',
    `#!/bin/sh\nAPPIMAGE="$0" APPDIR='${unpacked}' exec '${executable}' "$@"\n`,
  );
  chmodSync(image, 0o755);
  const link = join(process.env.HOME, '.local/bin/ztm');
  const offer = async () => {
    await desk.open({ command: [image, ...rootFlags] });
    await desk.button('Settings').click();
    return desk.page.getByRole('switch', { name: 'Install the ztm command' });
  };
  mkdirSync(dirname(link), { recursive: true });
  writeFileSync(link, 'someone else’s');
  const toggle = await offer();
  await toggle.click();
  await expect(desk.dialog.getByRole('alert')).toContainText('left alone');
  rmSync(link);
  await toggle.click();
  await expect.poll(() => existsSync(link)).toBe(true);
  await expect(toggle).toBeChecked();
  await desk.page.screenshot({ path: test.info().outputPath('settings.png') });
  await desk.button('Done').click();
  await expectMcpEntryToStart(desk);
  await desk.app.quit();
  expect((await desk.ztm(['token', 'CRM'], { command: [link] })).stdout).toBe(`${token}\n`);
  desk.killBackgroundApp();
  await (await offer()).click();
  await expect.poll(() => readdirSync(dirname(link))).toEqual([]);
});
