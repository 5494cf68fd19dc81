import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import axe from 'axe-core';
import { keychainDump } from '../support/app.js';
import { NetworkDesk } from '../support/network-desk.js';

const PASSWORD = 'r1ght p@ss:/%é';
const WRONG_PASSWORD = 'wr0ng-pass';

const test = base.extend({
  desk: async ({ playwright: _unused }, use) => {
    const desk = await NetworkDesk.create();
    desk.proxy.login = `corp\\ana:${PASSWORD}`;
    await use(desk);
    await desk.destroy();
    expect(desk.pageErrors).toEqual([]);
  },
});

const prompt = (desk) => desk.page.getByRole('dialog', { name: 'Log in to the proxy' });
const write = (desk) => desk.ztm(['api', 'crm', 'POST', '/crm/v8/Leads', '-d', '{}']);
const withLogin = (password, address) => `http://corp%5Cana:${encodeURIComponent(password)}@${address}`;

async function logIn(desk, password) {
  await prompt(desk).getByLabel('User name').fill('corp\\ana');
  await prompt(desk).getByLabel('Password', { exact: true }).fill(password);
  await desk.button('Save', prompt(desk)).click();
  await expect(prompt(desk)).toBeHidden();
}

/** Also leaves a picture of the view among the test's results. */
async function expectAccessible({ page }, view) {
  await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: test.info().outputPath(`${view}-${colorScheme}.png`), animations: 'disabled' });
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'], preload: false }));
    expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([]);
  }
}

async function expectNoPassword(desk, ...texts) {
  const files = readdirSync(desk.home, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(jsonl?|log|txt)$/.test(entry.name))
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'));
  expect(files.join()).toContain('The proxy refused the login');
  const state = (await desk.ask('load')).value;
  const everything = [...files, ...texts, state, desk.app.output, await desk.page.content()].join();
  expect(everything).not.toMatch(/r1ght|wr0ng/);
}

test('a proxy with no login carries everything, and so does one whose login is in HTTPS_PROXY', async ({ desk }) => {
  const { proxy } = desk;
  const { login } = proxy;
  proxy.login = null;
  await desk.open({ env: { HTTPS_PROXY: withLogin(PASSWORD, proxy.address) } });
  const { id } = await desk.seedForCalls('crm');
  expect((await write(desk)).code).toBe(0);
  expect(proxy.requests).toEqual([
    { target: 'accounts.zoho.com:443', login: null, userAgent: 'zoho-token-manager' },
    { target: 'www.zohoapis.com:443', login: null, userAgent: 'zoho-token-manager' },
  ]);

  proxy.login = login;
  expect(await desk.ask('refresh', { id })).toMatchObject({ ok: true });
  expect((await write(desk)).code).toBe(0);
  expect(desk.simulator.zoho.writes).toHaveLength(2);
  expect(keychainDump()).not.toContain('r1ght');
});

test('a wrong login in the variable is sent once, and then the window asks', async ({ desk }) => {
  await desk.open({ env: { https_proxy: withLogin(WRONG_PASSWORD, desk.proxy.address) } });
  for (let tries = 0; tries < 3; tries++) await expect(desk.seed('crm')).rejects.toThrow('refused the user name');
  expect(desk.proxy.timesSent(`corp\\ana:${WRONG_PASSWORD}`)).toBe(1);
  await expect(prompt(desk)).toContainText('refused the login in the proxy variable');
  await expectNoPassword(desk);
});

test('a login from the window is kept in the keychain until it is forgotten', async ({ desk }) => {
  const { proxy } = desk;
  // The second variable is for another proxy, so its login must not be used.
  const env = { https_proxy: `http://${proxy.address}`, http_proxy: withLogin(PASSWORD, '127.0.0.1:1') };
  await desk.open({ env });
  await desk.ask('setPreferences', { commandLine: true });
  await desk.fillForm({ name: 'crm', scopes: ['ZohoCRM.modules.ALL'] });
  await desk.button('Exchange').click();
  await expect(prompt(desk)).toContainText(proxy.address);
  await desk.button('Save', prompt(desk)).click();
  await expect(prompt(desk).getByRole('alert')).toContainText('The user name is missing');

  await logIn(desk, WRONG_PASSWORD);
  await desk.button('Exchange').click();
  await expect(prompt(desk)).toContainText('refused the saved login');
  await expectAccessible(desk, 'prompt');
  await expectNoPassword(desk);

  // The grant code never left, so it still works.
  await logIn(desk, PASSWORD);
  await desk.button('Exchange').click();
  await expect(desk.rows).toHaveCount(1);
  expect(proxy.timesSent(`corp\\ana:${WRONG_PASSWORD}`)).toBe(1);
  expect(keychainDump()).toContain('r1ght');

  await desk.restart({ env });
  const read = () => desk.ztm(['api', 'crm', 'GET', '/crm/v8/Leads']);
  expect([(await write(desk)).code, (await read()).code]).toEqual([0, 0]);

  await desk.menu('settings');
  await desk.button('Forget login').scrollIntoViewIfNeeded();
  await expectAccessible(desk, 'settings');
  await desk.button('Forget login').click();
  await expect(desk.button('Forget login')).toBeHidden();
  expect(keychainDump()).not.toContain('r1ght');
  const { stderr } = await write(desk);
  expect(stderr).toContain('asks for a user name and password, so nothing was sent');
  expect(stderr).not.toContain('may have been carried out');

  await desk.button('Not now').click();
  expect((await read()).stderr).toContain('asks for a user name');
  await expect(prompt(desk)).toBeHidden();
  await desk.button('Log in…').click();
  await expect(prompt(desk)).toBeVisible();
  await expectNoPassword(desk, stderr);

  await desk.ask('lock');
  await expect(prompt(desk)).toBeHidden();
  expect((await desk.ask('forgetProxyLogin', { address: proxy.address })).problem.code).toBe('locked');
});
