import { clipboardText } from '../support/app.js';
import { expect, test } from '../support/desk.js';

test('scopes are checked as typed, fixed in one click, and never block the exchange', async ({ desk }) => {
  desk.simulator.quirks.includeScope = false;
  const page = await desk.open();
  await desk.fillForm();
  await desk.field('Scopes').fill('ZohoCRM.modules.lead.READ; ZohoCRM.org.READ Desk.novelty.ALL ZohoCRM.users');
  await expect(desk.dialog).toContainText('1 valid, 1 unknown, 2 invalid');
  await expect(desk.dialog).toContainText('INVALID_OPERATION_TYPE');
  await desk.button('Use ZohoCRM.modules.leads.READ').click();
  await expect(desk.field('Scopes')).toHaveValue(
    'ZohoCRM.modules.leads.READ,ZohoCRM.org.READ,Desk.novelty.ALL,ZohoCRM.users,Desk.basic.READ',
  );
  await desk.button('Exchange').click();
  await expect(page.getByText('as you entered them')).toBeVisible();
});

test('the grid shows what a group scope and WRITE imply', async ({ desk }) => {
  const page = await desk.open();
  await desk.seed('CRM', { scopes: ['ZohoCRM.modules.WRITE'] });
  await expect(page.getByText('confirmed by Zoho')).toBeVisible();
  await expect(page.getByRole('row', { name: /All modules/ })).toContainText(/create, update, delete.*Broad/);
  await page.getByRole('button', { name: /it covers/ }).click();
  const cells = page.getByRole('row', { name: /Sales orders/ }).getByRole('cell');
  expect(await cells.evaluateAll((all) => all.map((cell) => cell.ariaLabel.startsWith('yes')))).toEqual([
    false,
    true,
    true,
    true,
    false,
  ]);
});

test('the builder picks, minimizes, copies, and carries its list into Add token', async ({ desk }) => {
  await desk.open();
  await desk.button('Build scopes').click();
  await desk.field('Search scopes').fill('sales orders');
  for (const right of ['CREATE', 'UPDATE', 'DELETE']) await desk.field(`ZohoCRM.modules.salesorders.${right}`).check();
  await desk.field('Search scopes').press('Escape');
  await expect(desk.field('Search scopes')).toBeEmpty();
  await desk.button('COQL').click();
  await expect(desk.field('ZohoCRM.modules.salesorders.READ')).toBeChecked();
  const built = 'ZohoCRM.modules.salesorders.WRITE,ZohoCRM.coql.READ,ZohoCRM.modules.READ';
  await desk.field('Scope list').fill(`${built} ZohoCRM.modules.deals.READ`);
  await desk.button('Minimize to 3, same access').click();
  await desk.button('Copy for Zoho’s console').click();
  await expect.poll(clipboardText).toBe(built);
  await desk.button('Use for a token').click();
  await expect(desk.field('Scopes')).toHaveValue(built);

  await desk.field('Name').fill('Kept');
  await desk.button('Build…').click();
  await desk.page.keyboard.press('Escape');
  await expect(desk.field('Name')).toHaveValue('Kept');
});

test('a denied call leads a Self Client to a code for the old and new scopes, in place', async ({ desk }) => {
  const page = await desk.open();
  await desk.seed('CRM', { scopes: ['ZohoCRM.modules.leads.READ'] });
  await page
    .getByLabel('May it make this call?')
    .fill(
      'GET /crm/v8/Leads\ncurl "https://www.zohoapis.com/crm/v7/settings/fields?module=Leads"\nGET /books/v3/novelty',
    );
  await expect(page.locator('.call-checker li')).toContainText([
    /^allowed/,
    /^denied.*OAUTH_SCOPE_MISMATCH.*settings\.fields/,
    /^unknown/,
  ]);
  const { zoho } = desk.simulator;
  const [old] = zoho.refreshTokens.keys();
  await desk.button('Add the missing scopes…').click();
  const merged = await desk.copied(() => desk.button('Copy list').click());
  expect(merged).toBe('ZohoCRM.modules.leads.READ,ZohoCRM.settings.fields.READ');
  await desk.field('Revoke the old refresh token').check();
  await desk.field('Grant code').fill('1000.spent');
  await desk.button('Exchange').click();
  await expect(desk.dialog.getByRole('alert')).toContainText('refused the grant code');
  expect(zoho.refreshTokens.has(old)).toBe(true);
  await desk.field('Grant code').fill(zoho.makeCode(desk.client, { scopes: merged.split(',') }));
  await desk.button('Exchange').click();
  await expect(page.getByText('old refresh token was revoked')).toBeVisible();
  await expect(page.locator('.call-checker li')).toContainText([/^allowed/, /^allowed/, /^unknown/]);
  expect([zoho.refreshTokens.has(old), await desk.rows.count()]).toEqual([false, 1]);
});

test('a wider scope is only offered, and taken with one click', async ({ desk }) => {
  await desk.open();
  await desk.button('Build scopes').click();
  const picked = ['leads', 'deals', 'contacts', 'accounts'].map((name) => `ZohoCRM.modules.${name}.READ`);
  await desk.field('Scope list').fill(picked.slice(1).join());
  await expect(desk.dialog).not.toContainText('Wider');
  await desk.field('ZohoCRM.modules.leads.READ').check();
  await expect(desk.dialog).toContainText(/replace 4 of these, but it grants more/);
  await expect(desk.field('Scope list')).not.toHaveValue(/modules\.READ/);
  await desk.button('Use ZohoCRM.modules.READ').click();
  await expect(desk.field('Scope list')).toHaveValue('ZohoCRM.modules.READ');
});

test('Test token finds the right host, then shows the organization, environment and user', async ({ desk }) => {
  const page = await desk.open();
  await desk.seed('CRM', { scopes: ['ZohoCRM.org.READ', 'ZohoCRM.users.READ'], orgType: 'sandbox' });
  await desk.button('Test token').click();
  await desk.tab('Connection');
  await expect(page.getByLabel('Environment')).toHaveValue('sandbox');
  await desk.button('Test token').click();
  await expect(page.getByRole('region', { name: 'Access token' })).toContainText(
    /Example Company.*, sandbox.*Demo User/,
  );
});
