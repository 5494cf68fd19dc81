import { execFile } from 'node:child_process';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startNotificationHost, startTrayHost } from '../support/bus.js';
import { expect, test } from '../support/desk.js';
import { apiVerdict } from '../support/zoho.js';

const closeWindow = (desk) =>
  desk.app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
const windowCount = (desk) => desk.app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);

test('Copy as gives a curl command that works in a real shell', async ({ desk }) => {
  const page = await desk.open();
  await desk.seed('CRM', { scopes: ['ZohoCRM.users.READ'] });
  await desk.button('Copy as').click();
  const command = await desk.copied(() => page.getByRole('menuitem', { name: 'curl command' }).click());
  const { stdout } = await promisify(execFile)('sh', ['-c', command.replace('https://', `${desk.simulator.url}/`)]);
  expect(JSON.parse(stdout).users).toHaveLength(1);
});

test('Export warns, and writes a private file even over a public one', async ({ desk }) => {
  await desk.open();
  await desk.seed('CRM');
  const filePath = join(desk.folder, 'exported');
  // The system's file chooser is outside the page, so its answer is given here.
  await desk.app.electron.evaluate(({ dialog }, answer) => (dialog.showSaveDialog = async () => answer), { filePath });
  for (const kind of ['env', 'postman', 'csv']) {
    writeFileSync(filePath, '', { mode: 0o644 });
    await desk.menu('export');
    await expect(desk.dialog).toContainText('long-lived secrets');
    await desk.field('Format').selectOption(kind);
    await desk.button('Export…').click();
    await expect(desk.dialog).toBeHidden();
    expect(readFileSync(filePath, 'utf8')).toContain([...desk.simulator.zoho.refreshTokens.keys()][0]);
    expect(statSync(filePath).mode & 0o777).toBe(0o600);
  }
});

test('a UK sandbox’s store for the SDKs says what the program must do, and waits for a yes', async ({ desk }) => {
  await desk.open();
  const { id } = await desk.seed('CRM', { client: desk.simulator.zoho.addClient('uk') });
  await desk.ask('setEnvironment', { id, environment: 'sandbox' });
  await expect(desk.rows).toContainText(['sandbox']);
  const file = desk.file('store.csv', '');
  await desk.answerFileDialogs(file);
  await desk.menu('export');
  await desk.field('Format').selectOption('csv');
  await expect(desk.dialog).toContainText(/do not know accounts.zoho.uk.*sandbox.zohoapis.uk.*updateAPIDomain/);
  await desk.button('Export…').click();
  await expect(desk.dialog.getByRole('alert')).toContainText('Nothing was exported');
  expect(readFileSync(file, 'utf8')).toBe('');
  await desk.field('My program builds its own Environment').check();
  await desk.button('Export…').click();
  await expect.poll(() => readFileSync(file, 'utf8')).toContain(',https://sandbox.zohoapis.uk');
});

test('the tray lists tokens, copies one, reopens the window and quits', async ({ desk }) => {
  const tray = await startTrayHost();
  try {
    const page = await desk.open();
    await desk.seed('R&D');
    await page.evaluate(() => window.ztm.setPreferences({ keepRunning: true }));
    await expect.poll(tray.labels).toContainEqual(expect.stringMatching(/^R&D — 5[89] min left$/));
    await closeWindow(desk);
    await expect.poll(() => windowCount(desk)).toBe(0);
    expect(await apiVerdict(desk.simulator, await desk.copied(() => tray.click('R&D')))).toBe('accepted');
    await expect(async () => {
      await tray.click('Open');
      expect(await windowCount(desk)).toBe(1);
    }).toPass();
    const quitting = desk.app.electron.evaluate(
      ({ app }) => new Promise((resolve) => app.once('before-quit', () => resolve(true))),
    );
    await tray.click('Quit').catch(() => {});
    expect(await quitting).toBe(true);
  } finally {
    tray.close();
  }
});

test('with no tray the window is never taken away, and without Keep running, closing quits', async ({ desk }) => {
  const page = await desk.open();
  await desk.button('Settings').click();
  await expect(desk.dialog).toContainText('This desktop has no tray');
  await page.getByRole('switch', { name: 'Keep running' }).click();
  await expect.poll(() => desk.settings().preferences.keepRunning).toBe(true);
  await desk.app.electron.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    // No window manager runs here to report a minimized window, so the request itself is noted.
    const minimized = new Promise((resolve) => {
      window.minimize = resolve;
    });
    window.close();
    return minimized;
  });
  expect(await windowCount(desk)).toBe(1);

  await page.evaluate(() => window.ztm.setPreferences({ keepRunning: false }));
  await closeWindow(desk);
  expect(await desk.app.exited).toEqual([0, null]);
});

test('Start at login adds and removes an autostart entry', async ({ desk }) => {
  const env = { ZTM_HOME: '', ZTM_SIMULATOR: '', XDG_CONFIG_HOME: desk.folder };
  const page = await desk.open({ env });
  const entry = join(desk.folder, 'autostart/zoho-token-manager.desktop');
  await desk.button('Settings').click();
  await page.getByRole('switch', { name: 'Start at login' }).click();
  await expect
    .poll(() => existsSync(entry) && readFileSync(entry, 'utf8'))
    .toMatch(/^Exec=".*electron" ".*" "--at-login"$/m);

  // As after an update, which moves the runtime. Another app's APPIMAGE is not ours.
  writeFileSync(entry, `${readFileSync(entry, 'utf8').replace(/^Exec=.*/m, 'Exec=/gone')}X-Kept=true\n`);
  await desk.restart({ env: { ...env, APPIMAGE: '/other.AppImage', APPDIR: '/tmp/.mount_other' } });
  await expect.poll(() => readFileSync(entry, 'utf8')).toMatch(/^Exec=".*electron" .*\nX-Kept=true$/m);
  await desk.button('Settings').click();
  await desk.page.getByRole('switch', { name: 'Start at login' }).click();
  await expect.poll(() => existsSync(entry)).toBe(false);
});

test('a kept-fresh token that dies raises one notification, and a late click on it shows the window', async ({
  desk,
}) => {
  const notifications = await startNotificationHost();
  try {
    const { zoho } = desk.simulator;
    zoho.accessLifetimeSeconds = 60;
    const page = await desk.open();
    await desk.seed('CRM');
    zoho.revoke('us', [...zoho.refreshTokens.keys()][0]);
    await page.getByRole('switch', { name: 'Keep fresh' }).click();
    await expect.poll(() => notifications.titles).toEqual(['“CRM” needs attention']);

    const { electron } = desk.app;
    await electron.evaluate(async ({ BrowserWindow }) => {
      BrowserWindow.getAllWindows()[0].hide();
      process.getBuiltinModule('node:v8').setFlagsFromString('--expose-gc');
      const collectGarbage = process.getBuiltinModule('node:vm').runInNewContext('gc');
      await collectGarbage({ type: 'major', execution: 'async' });
    });
    notifications.clickLast();
    const isShown = () => electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible());
    await expect.poll(isShown).toBe(true);
  } finally {
    notifications.close();
  }
});
