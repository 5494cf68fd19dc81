import axe from 'axe-core';
import { expect, test } from '../support/desk.js';
import { resize } from '../support/tour.js';
import { answer, refreshesSeen } from '../support/zoho.js';

const SCOPES = [['ZohoCRM.org.READ'], ['ZohoBooks.settings.READ'], ['Desk.basic.READ'], ['ZohoCRM.modules.leads.READ']];

test('forty customers’ tokens are filtered, and all tested within the quota, by keyboard alone', async ({ desk }) => {
  const { simulator } = desk;
  const page = await desk.open();
  const tokens = [];
  for (let number = 0; number < 40; number++) {
    const options = {
      client: simulator.zoho.addClient('us'),
      scopes: SCOPES[number % 4],
      company: `Company ${number}`,
    };
    tokens.push(
      await desk.seed(`Customer ${number}`, { ...options, orgType: number % 20 === 4 ? 'sandbox' : 'production' }),
    );
  }
  await desk.ask('setEnvironment', { id: tokens[4].id, environment: 'sandbox' });
  simulator.zoho.revoke('us', [...simulator.zoho.refreshTokens.keys()][1]);
  await desk.shiftClock(61 * 60_000);
  for (let count = 0; count < 10; count++) await desk.ask('refresh', { id: tokens[2].id });
  await desk.shiftClock(61 * 60_000);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const count = page.locator('.list-count').first();

  await desk.menu('search');
  await expect(page.getByRole('searchbox')).toBeFocused();
  await press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Enter');
  await expect(desk.dialog).toContainText('20 working, 18 without an organization, 2 need attention');
  await expect(desk.dialog.getByRole('listitem')).toContainText([/Customer [12]\D/, /Customer [12]\D/]);
  await expect(desk.dialog).toContainText('refreshed 10 times');
  expect(refreshesSeen(simulator)).toBe(10 + 39);
  await press('Escape', 'Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Space');
  await expect(desk.rows).toContainText(['Customer 1', 'Customer 2']);
  await page.getByRole('searchbox').fill('Customer 24');
  await expect(desk.heading('No token matches')).toBeVisible();
  await desk.button('Show all').press('Enter');
  // Test all found Customer 24 on the sandbox host by itself.
  await page.getByRole('searchbox').fill('sandbox');
  await expect(desk.rows).toContainText(['Customer 4', 'Customer 24']);
  await page.getByRole('searchbox').fill('');
  await desk.button('Production').press('Space');
  await expect(count).toContainText('18 of 40');

  await desk.button('Production').press('Space');
  await page.getByRole('searchbox').fill('customer 23');
  await expect(desk.rows).toHaveText([/Customer 23/]);
  await page.getByRole('searchbox').fill('Customer 3');
  await expect(desk.heading('Customer 3')).toBeVisible();
  await page.getByRole('searchbox').fill(tokens[7].clientId.slice(-8));
  await expect(desk.rows).toHaveText([/Customer 7/]);
});

test('Test all shows its progress, can be canceled, and stops when Zoho turns the network away', async ({ desk }) => {
  const { simulator } = desk;
  await desk.open();
  for (let number = 0; number < 8; number++) await desk.seed(`Customer ${number}`);
  const held = [];
  simulator.faults.push(
    (response, usual) => response.end(usual().body),
    ...Array(3).fill((response) => held.push(response)),
  );
  await desk.button('Test all').click();
  await expect(desk.dialog).toContainText('Tested 1 of 8');
  await expect.poll(() => held.length).toBe(3);
  await desk.button('Cancel').click();
  for (const response of held) response.writeHead(429).end();
  simulator.faults.push(...Array(8).fill(answer(429, '')));
  await desk.button('Test all').click();
  await expect(desk.dialog).toContainText(/8 not tested.*too many requests/);
  expect(simulator.requests).toHaveLength(8 + 4 + 3);
});

test('the countdown, Copy and the tabs stay in view, and the checker keeps its calls but no secret', async ({
  desk,
}) => {
  const page = await desk.open();
  const long = ['leads', 'deals', 'contacts', 'accounts', 'tasks', 'cases', 'quotes', 'calls'].map(
    (name) => `ZohoCRM.modules.${name}.READ`,
  );
  await desk.seed('A', { scopes: long });
  await desk.seed('B');
  await resize(desk, { smallest: true });
  const [checker, token] = [page.getByLabel('May it make this call?'), await desk.copied()];
  await checker.fill(`curl https://www.zohoapis.com/crm/v8/Leads -H "Authorization: Zoho-oauthtoken ${token}"`);
  await expect(page.locator('.call-checker li')).toContainText([/^allowed/]);
  expect(await page.locator('main').evaluate((main) => main.scrollTop)).toBeGreaterThan(200);
  for (const pinned of [page.getByRole('timer'), desk.button('Copy access token'), page.getByRole('tablist'), checker])
    await expect(pinned).toBeInViewport({ ratio: 0.99 });

  await page.getByRole('tab', { name: 'Scopes' }).press('ArrowLeft');
  await expect(page.getByRole('tabpanel', { name: 'Connection' })).toContainText('Data center');
  for (const text of ['nothing', 'B']) await page.getByRole('searchbox').fill(text);
  await desk.rows.last().click();
  await expect(desk.heading('B')).toBeVisible();
  await desk.menu('tab-scopes');
  await expect(checker).toHaveValue('curl https://www.zohoapis.com/crm/v8/Leads -H "Authorization: Zoho-oauthtoken …"');
  await expect(page.locator('.call-checker li')).toContainText([/^denied/]);
});

test('Help opens the manual, which has no bridge to the app and closes with Escape', async ({ desk }) => {
  await desk.open();
  const [manual] = await Promise.all([desk.app.electron.waitForEvent('window'), desk.menu('manual')]);
  await manual.getByRole('navigation').getByRole('link', { name: 'Troubleshooting' }).click();
  await expect(manual.getByRole('heading', { name: 'Troubleshooting' })).toBeInViewport();
  await desk.button('Manual').click();
  expect([await manual.evaluate(() => typeof window.ztm), desk.app.electron.windows().length]).toEqual([
    'undefined',
    2,
  ]);
  await manual.evaluate(axe.source);
  const { violations } = await manual.evaluate(() => window.axe.run({ resultTypes: ['violations'], preload: false }));
  expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([]);
  await desk.app.electron.evaluate(({ webContents }) =>
    webContents
      .getAllWebContents()
      .find((contents) => contents.getURL().includes('manual'))
      .sendInputEvent({ type: 'keyDown', keyCode: 'Escape' }),
  );
  await expect.poll(() => manual.isClosed()).toBe(true);
});
