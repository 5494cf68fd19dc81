// The clipboard under a real compositor, sway, read as another program would.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { startNotificationHost, startTrayHost } from '../support/bus.js';
import { expect, test as base } from '../support/desk.js';
import { ordinaryUser } from '../support/ordinary-user.js';
import { apiVerdict } from '../support/zoho.js';

const test = base.extend({
  wayland: async ({ desk }, use) => {
    // sway refuses to run as root.
    const user = ordinaryUser(desk);
    const headless = ['WLR_BACKENDS=headless', 'WLR_LIBINPUT_NO_DEVICES=1', 'WLR_RENDERER=pixman'];
    user.start(...headless, 'sway', '--config', desk.file('sway.conf', 'xwayland disable\n'));
    const display = { WAYLAND_DISPLAY: join(user.home, 'wayland-1'), XDG_SESSION_TYPE: 'wayland', DISPLAY: '' };
    await expect.poll(() => existsSync(display.WAYLAND_DISPLAY)).toBe(true);
    const env = { ...process.env, ...display };
    const [tray, notifications] = [await startTrayHost(), await startNotificationHost()];
    const wayland = {
      tray,
      notifications,
      launchOptions: { env: display, flags: ['--ozone-platform=wayland'] },
      paste: () => spawnSync('wl-paste', ['--no-newline'], { env, encoding: 'utf8' }).stdout,
      copy: (input) => spawnSync('wl-copy', { env, input, stdio: ['pipe', 'ignore', 'ignore'] }),
      async open(variables) {
        await desk.open({ ...wayland.launchOptions, env: { ...display, ...variables } });
        await desk.seed('CRM');
        await desk.page.evaluate(() => window.ztm.setPreferences({ keepRunning: true, clipboardSeconds: 3 }));
        await expect.poll(tray.labels).toContainEqual(expect.stringMatching(/^CRM — 5[89] min left$/));
        wayland.copy('older');
        await expect.poll(wayland.paste).toBe('older');
      },
      async closeWindow() {
        const { electron } = desk.app;
        await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
        await expect.poll(() => electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(0);
      },
    };
    await use(wayland);
    tray.close();
    notifications.close();
  },
});

test('a copy from the tray, with no window, reaches the clipboard and is cleared later', async ({ desk, wayland }) => {
  await wayland.open();
  await wayland.closeWindow();
  await wayland.tray.click('CRM');
  await expect.poll(wayland.paste).toMatch(/^1000\./);
  expect(await apiVerdict(desk.simulator, wayland.paste())).toBe('accepted');
  await expect.poll(wayland.paste).toBe('');
  expect(wayland.notifications.titles).toEqual([]);
});

test('a copy from the window arrives, a later copy of the user’s is left alone, and quitting clears', async ({
  desk,
  wayland,
}) => {
  await wayland.open();
  const endTimers = await desk.holdTimers(3000);
  await desk.button('Copy access token').click();
  await expect(desk.page.getByRole('status').getByText('Access token copied')).toBeVisible();
  expect(await apiVerdict(desk.simulator, wayland.paste())).toBe('accepted');
  wayland.copy('the user’s own');
  await endTimers();
  // Quitting waits for the clipboard's work.
  await desk.app.quit();
  expect(wayland.paste()).toBe('the user’s own');

  await desk.open(wayland.launchOptions);
  await desk.page.evaluate(() => window.ztm.setPreferences({ clipboardSeconds: 0 }));
  await desk.button('Copy access token').click();
  await expect.poll(wayland.paste).toMatch(/^1000\./);
  await desk.app.quit();
  expect(wayland.paste()).toBe('');
});

for (const fault of ['missing', 'broken']) {
  test(`with wl-copy ${fault}, a copy from the tray is reported as not done`, async ({ desk, wayland }) => {
    const tools = join(desk.folder, 'tools');
    mkdirSync(tools);
    for (const tool of ['dbus-send', ...(fault === 'broken' ? ['wl-paste'] : [])])
      symlinkSync(execFileSync('which', [tool], { encoding: 'utf8' }).trim(), join(tools, tool));
    if (fault === 'broken') chmodSync(desk.file('tools/wl-copy', '#!/bin/sh\n'), 0o755);
    await wayland.open({ PATH: tools });
    await wayland.closeWindow();
    await wayland.tray.click('CRM');
    await expect.poll(() => wayland.notifications.titles).toEqual(['“CRM” was not copied']);
    expect(wayland.paste()).toBe('older');
    await desk.app.quit();
    const files = [desk.settingsPath, desk.settingsPath.replace('settings', 'recent')].filter((file) =>
      existsSync(file),
    );
    const stored = files.map((file) => readFileSync(file, 'utf8')).join();
    expect(stored).toContain('added');
    expect(stored).not.toContain('copied');
  });
}
