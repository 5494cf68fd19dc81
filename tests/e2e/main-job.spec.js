import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, statSync, writeFileSync } from 'node:fs';
import { root } from '../../scripts/setup.js';
import { clipboardText, keychainDump, rootFlags, runtime, setClipboard } from '../support/app.js';
import { expect, test } from '../support/desk.js';
import { apiVerdict, refreshesSeen } from '../support/zoho.js';

test('add, copy, use, restart, refresh, revoke', async ({ desk }) => {
  const { simulator } = desk;
  await desk.open();
  await expect(desk.page.getByText('Get a code from Zoho')).toBeVisible();
  await desk.add({ name: 'Sales' });
  await expect(desk.rows).toContainText([/Sales.*US.*CRM: org.*Live.*59:\d\d/]);

  const first = await desk.copied();
  const [refreshToken] = simulator.zoho.refreshTokens.keys();
  expect(await apiVerdict(simulator, first)).toBe('accepted');
  expect(keychainDump()).toContain(refreshToken);
  expect(statSync(desk.settingsPath).mode & 0o777).toBe(0o600);

  await desk.restart();
  expect([await desk.copied(), refreshesSeen(simulator)]).toEqual([first, 0]);

  await desk.button('Refresh').click();
  await expect(desk.page.getByText('Refreshed.')).toBeVisible();
  await expect(desk.page.getByText('1 of 10 in the last 10 minutes')).toBeVisible();
  const second = await desk.copied();
  expect(second).not.toBe(first);
  expect(await apiVerdict(simulator, second)).toBe('accepted');

  await desk.confirm('Revoke');
  await expect(desk.heading('Add your first Zoho token')).toBeVisible();
  expect(await apiVerdict(simulator, second)).toBe('INVALID_TOKEN');
  for (const secret of [refreshToken, second]) expect(keychainDump()).not.toContain(secret);
});

test('a saved client needs only a code, and an existing refresh token can be added', async ({ desk }) => {
  await desk.open();
  await desk.add();
  await desk.button('Add token').click();
  await desk.field('Saved client').selectOption({ index: 1 });
  await desk.field('Grant code').fill(` "${desk.simulator.zoho.makeCode(desk.client)}"\u200b`);
  await desk.button('Exchange').click();
  await expect(desk.heading('Example Company')).toBeVisible();

  await desk.button('Add token').click();
  await desk.field('Method').selectOption('refresh-token');
  await desk.field('Saved client').selectOption({ index: 1 });
  await desk.field('Refresh token').fill(desk.simulator.zoho.makeRefreshToken(desk.client));
  await desk.button('Add').click();
  await expect(desk.heading('Example Company 2')).toBeVisible();
});

test('the clipboard is cleared in time and on quit, but only of our own text', async ({ desk }) => {
  const page = await desk.open();
  await desk.seed('CRM');
  await desk.button('Settings').click();
  await desk.field('Clear the clipboard').selectOption('0');
  await expect.poll(() => desk.settings().preferences.clipboardSeconds).toBe(0);
  await desk.button('Done').click();

  await page.evaluate(() => window.ztm.setPreferences({ clipboardSeconds: 2 }));
  const endTimers = await desk.holdTimers(2000);
  await desk.copied();
  await endTimers();
  await expect.poll(clipboardText).toBe('');

  await desk.copied();
  await setClipboard('shopping list');
  await endTimers();
  expect(clipboardText()).toBe('shopping list');

  // On X the clipboard empties when its owner exits anyway, so it is read just before that.
  await page.evaluate(() => window.ztm.setPreferences({ clipboardSeconds: 0 }));
  await desk.copied();
  await desk.app.electron.evaluate(({ app, clipboard }) => {
    app.on('will-quit', async () => process.stdout.write(`left: [${await clipboard.readText()}]`));
  });
  await desk.app.quit();
  expect(desk.app.output).toContain('left: []');
});

test('secrets are masked until revealed', async ({ desk }) => {
  const page = await desk.open();
  await desk.seed('CRM');
  const [refreshToken] = desk.simulator.zoho.refreshTokens.keys();
  await desk.tab('Connection');
  expect(await desk.copied(() => desk.button('Copy client secret').click())).toBe(desk.client.clientSecret);
  await desk.button('Reveal refresh token').click();
  await expect(page.getByText(refreshToken)).toBeVisible();
  await desk.button('Hide refresh token').click();
  expect(await page.content()).not.toContain(refreshToken);
});

test('search, rename, the keyboard and the menu, among 200 tokens', async ({ desk }) => {
  await desk.open();
  await desk.seed('Org 200');
  await desk.app.quit();
  // The others are only listed, since the keyring slows down with each item that it holds.
  const settings = desk.settings();
  for (let number = 1; number < 200; number++)
    settings.tokens.push({ ...settings.tokens[0], id: `${number}`, name: `Org ${number}` });
  writeFileSync(desk.settingsPath, JSON.stringify(settings));
  const page = await desk.open();
  expect(await desk.rows.count()).toBeLessThan(15);
  await desk.rows.first().getByRole('button').first().focus();
  await page.keyboard.press('End');
  await expect(desk.heading('Org 200')).toBeVisible();
  await expect(desk.rows.last()).toBeInViewport();

  await desk.menu('search');
  await expect(page.getByRole('searchbox')).toBeFocused();
  await page.getByRole('searchbox').fill('no such token');
  await expect(desk.heading('No token matches')).toBeVisible();
  await desk.button('Show all').click();
  await expect(desk.heading('Org 200')).toBeVisible();
  await page.keyboard.press('ArrowDown');
  await expect(desk.rows.last().getByRole('button').first()).toBeFocused();
  await desk.menu('rename');
  await desk.field('Name').fill('Zebra');
  await page.keyboard.press('Enter');
  await expect(desk.heading('Zebra')).toBeVisible();
  await page.getByRole('searchbox').fill('zeb');
  await expect(desk.rows).toHaveCount(1);
  expect(await apiVerdict(desk.simulator, await desk.copied(() => page.keyboard.press('Enter')))).toBe('accepted');
});

test('the countdown follows the wall clock, and keep fresh catches up after sleep', async ({ desk }) => {
  const page = await desk.open();
  await desk.seed('CRM');
  await page.getByRole('switch', { name: 'Keep fresh' }).check();
  const sleepTwoHours = () => {
    const { now } = Date;
    Date.now = () => now() + 7_200_000;
  };
  await page.evaluate(sleepTwoHours);
  await expect(desk.rows).toContainText(['Ready']);
  await desk.shiftClock(7_200_000);
  await desk.app.electron.evaluate(({ powerMonitor }) => powerMonitor.emit('resume'));
  await expect(desk.rows).toContainText(['Live']);
  await desk.tab('Activity');
  await expect(page.getByText('Refreshed automatically')).toBeVisible();
});

test('a dead token is reconnected, and Remove says that it still works at Zoho', async ({ desk }) => {
  const { zoho } = desk.simulator;
  await desk.open();
  await desk.seed('CRM');
  zoho.revoke('us', [...zoho.refreshTokens.keys()][0]);
  await desk.button('Refresh').click();
  await expect(desk.rows).toContainText(['Needs reconnecting']);
  await desk.button('Reconnect').click();
  await desk.field('Grant code').fill(zoho.makeCode(desk.client));
  await desk.button('Exchange').click();
  await expect(desk.rows).toContainText([/CRM.*Live/]);

  const token = await desk.copied();
  await desk.button('Remove').click();
  await expect(desk.dialog).toContainText('still works at Zoho');
  await desk.button('Remove', desk.dialog).click();
  await expect(desk.rows).toHaveCount(0);
  expect(await apiVerdict(desk.simulator, token)).toBe('accepted');
});

test('a client near 20 refresh tokens gets a warning', async ({ desk }) => {
  const page = await desk.open();
  for (let number = 1; number <= 17; number++) await desk.seed(`Token ${number}`);
  await desk.tab('Connection');
  await expect(page.getByText('This client has 17 refresh tokens')).toBeVisible();
});

test('a second start on the same profile ends by itself', async ({ desk }) => {
  await desk.open();
  const second = spawn(runtime.executable, [root, ...rootFlags], {
    env: { ...process.env, ...desk.env },
    stdio: 'ignore',
  });
  expect(await once(second, 'exit')).toEqual([0, null]);
  expect(desk.app.electron.windows()).toHaveLength(1);
});

test('the demo needs no account or keychain, and keeps nothing', async ({ desk }) => {
  const demo = { flags: ['--demo'], env: { ZTM_SIMULATOR: '', DBUS_SESSION_BUS_ADDRESS: 'unix:path=/nonexistent' } };
  await desk.open(demo);
  await desk.button('Add token').click();
  await desk.button('Fill in demo values').click();
  await expect(desk.field('Grant code')).not.toBeEmpty();
  await desk.button('Exchange').click();
  await expect(desk.rows).toHaveCount(8);
  expect(await desk.copied()).toMatch(/^1000\./);
  await desk.restart(demo);
  await expect(desk.rows).toHaveCount(7);
  expect(existsSync(desk.home)).toBe(false);
});
