import { join } from 'node:path';
import { lockKeyring, unlockKeyring } from '../support/bus.js';
import { writeCustomerFolders } from '../support/customers.js';
import { expect, test } from '../support/desk.js';
import { resize } from '../support/tour.js';

const NAMES = ['Acme', 'Globex', 'Initech', 'Müller & Söhne', 'São Paulo Têxtil'];

async function openWithCustomers(desk, names = NAMES) {
  const page = await desk.open();
  const tokens = [];
  for (const name of names) tokens.push(await desk.seed(name, { client: desk.simulator.zoho.addClient('us') }));
  const row = (name) => desk.rows.filter({ hasText: name }).getByRole('button').first();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  return { page, tokens, row, press };
}

const policies = (desk) => desk.settings().tokens.map(({ policy }) => policy);

test('several tokens are selected by keyboard, and then tested, guarded, backed up and removed', async ({ desk }) => {
  const { page, row, press } = await openWithCustomers(desk);
  await row('Acme').click();
  await press('Shift+ArrowDown', 'Control+ArrowDown', 'Control+ArrowDown', 'Space');
  const pane = page.getByRole('region', { name: 'Selected tokens' });
  await expect(pane).toContainText('3 tokens selectedAcme, Globex, Müller & Söhne');

  await desk.button('Test', pane).press('Enter');
  await expect(desk.dialog).toContainText('3 working');
  await press('Escape');
  await pane.getByLabel('Use by other programs').selectOption('never');
  await expect.poll(() => policies(desk)).toEqual(['never', 'never', 'allow', 'never', 'allow']);
  await desk.button('Back up…', pane).press('Enter');
  await expect(desk.dialog).toContainText('3 of 5 tokens');
  await press('Escape');

  await row('Müller').focus();
  await press('Delete');
  await expect(desk.dialog).toContainText(/Remove 3 tokens\?.*still work at Zoho/);
  await desk.button('Remove', desk.dialog).press('Enter');
  await expect(desk.rows).toContainText(['Initech', 'São Paulo']);
  await expect(row('São Paulo')).toBeFocused();
  await desk.menu('settings');
  await expect(desk.dialog).toContainText('Client of Müller & Söhne');
});

test('a token that a search hides leaves the selection, and a failure names the tokens that it was for', async ({
  desk,
}) => {
  const { page, row, press } = await openWithCustomers(desk, ['Acme one', 'Acme two', 'Globex']);
  await row('Globex').click();
  await press('Control+A');
  await expect(desk.heading('3 tokens selected')).toBeVisible();
  await page.getByRole('searchbox').fill('acme');
  await desk.button('Remove…').click();
  await lockKeyring();
  try {
    await desk.button('Remove', desk.dialog).click();
    await expect(desk.dialog.getByRole('alert')).toContainText('0 of 2 were removed, but not “Acme one”, “Acme two”');
  } finally {
    await unlockKeyring();
  }
  await desk.button('Remove', desk.dialog).click();
  await expect.poll(() => desk.settings().tokens.map(({ name }) => name)).toEqual(['Globex']);
});

test('the context menu opens by mouse and by keyboard, for one token or for the selection', async ({ desk }) => {
  const { page, row, press } = await openWithCustomers(desk, NAMES.slice(0, 3));
  const item = (name) => page.getByRole('menuitem', { name });
  await row('Globex').click({ button: 'right' });
  expect(await desk.copied(() => item('Copy ztm command').click())).toBe('ztm api Globex GET /crm/v8/org');

  await row('Initech').click({ modifiers: ['Control'] });
  await press('ContextMenu');
  await expect(item('Test 2 tokens')).toBeFocused();
  await press('Escape');
  await expect(row('Initech')).toBeFocused();
  await press('ContextMenu');
  await item('Ask first').press('Enter');
  await expect.poll(() => policies(desk)).toEqual(['allow', 'ask', 'ask']);
});

test('search ignores accents and finds loans, and the list sorts by last use or expiry', async ({ desk }) => {
  const { page, tokens, row } = await openWithCustomers(desk);
  await row('Initech').click();
  await desk.lend('Pöstman');
  for (const [query, found] of [
    ['muller sohne', /^Müller/],
    ['SAO PAULO', /^São/],
    ['postman', /^Initech.*Lent/],
  ]) {
    await page.getByRole('searchbox').fill(query);
    await expect(desk.rows).toHaveText([found]);
  }
  await page.getByRole('searchbox').fill('');
  await desk.button('Lent').click();
  await expect(desk.rows).toHaveCount(1);
  await desk.button('All loans').click();
  await expect(desk.dialog.getByRole('listitem')).toContainText([/Pöstman.*Initech/]);
  await desk.button('End', desk.dialog).click();
  await expect(desk.heading('End the loan to Pöstman?')).toBeVisible();
  await desk.button('End', desk.dialog).click();
  await expect(desk.dialog).toContainText('No token is lent');
  await desk.button('Done').click();
  await expect(desk.rows).toHaveCount(5);

  await desk.ask('refresh', { id: tokens[0].id });
  await page.getByLabel('Sort').selectOption('expiry');
  await expect(desk.rows.last()).toContainText('Acme');
  await desk.ztm(['token', 'Müller & Söhne']);
  await page.getByLabel('Sort').selectOption('last-use');
  await expect(desk.rows).toContainText(['Müller', 'Initech', 'Acme', 'Globex', 'São']);
  await desk.restart();
  await expect(desk.rows.first()).toContainText('Müller');
});

test('a folder of customers is imported under the folders’ names, except by ztm import', async ({ desk }) => {
  await desk.open();
  const { folder } = writeCustomerFolders(desk, NAMES);
  await desk.drop(folder);
  await desk.field('Import Globex').uncheck();
  const heights = await desk.dialog
    .getByRole('listitem')
    .evaluateAll((lines) => lines.map((line) => line.offsetHeight));
  expect(heights.filter((height) => height < 45)).toHaveLength(5);
  await desk.field('Name').first().fill('Acme Ltd');
  await desk.button('Import', desk.dialog).click();
  await desk.button('Done').click();
  await expect(desk.rows).toContainText(['Acme Ltd', 'Initech', 'Müller & Söhne', 'São Paulo Têxtil']);
  expect((await desk.ztm(['import', join(folder, 'Globex')])).stdout).toBe('Added: Zoho US\n');
});

test('in a small or zoomed window, long names show their ends, and an error takes one line', async ({ desk }) => {
  const long = 'International Consolidated Holdings and Subsidiaries';
  const { page } = await openWithCustomers(desk, [`${long} (Europe)`, `${long} (India)`]);
  await resize(desk, { smallest: true });
  const shown = await page.locator('.long-name .parts').evaluateAll((names) =>
    names.map((name) => ({
      end: getComputedStyle(name, '::after').content,
      fits: name.scrollWidth <= name.clientWidth,
    })),
  );
  expect(shown).toEqual(['(Europe)', '(India)'].map((end) => ({ end: expect.stringContaining(end), fits: true })));
  await expect(page.getByRole('button', { name: `${long} (India) US` })).toBeVisible();

  await desk.fillForm({ name: 'New', client: desk.simulator.zoho.addClient('eu'), region: 'us' });
  await desk.button('Exchange').click();
  for (const size of [{ smallest: true }, { zoom: 1.5 }]) {
    await resize(desk, size);
    await expect.poll(() => desk.dialog.getByRole('alert').evaluate((box) => box.offsetHeight)).toBeLessThan(40);
  }
  await desk.button('More').click();
  await expect(desk.button('Find my data center')).toBeVisible();
  await desk.button('Cancel').click();

  await desk.button('Test token').click();
  await desk.button('Close').click();
  await expect(page.getByText('The token works')).toBeHidden();
});
