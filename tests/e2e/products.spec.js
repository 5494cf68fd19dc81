import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { ORG_ID } from '../support/app.js';
import { expect, forEachForm, test } from '../support/desk.js';

async function runCurl(desk, name) {
  const { stdout: command } = await desk.ztm(['token', name, '--format', 'curl']);
  const { stdout } = await promisify(execFile)('sh', [
    '-c',
    `${command.trim().replace('https://', `${desk.simulator.url}/`)} --fail`,
  ]);
  return JSON.parse(stdout);
}

test('Test token lists the organizations, and the one picked shows in the list, the search and the curl command', async ({
  desk,
}) => {
  await desk.open();
  await desk.seed('Accounts', { scopes: ['ZohoBooks.invoices.READ', 'ZohoBooks.settings.READ'], company: 'Globex' });
  await desk.seed('Support', { scopes: ['Desk.tickets.READ', 'Desk.basic.READ'], company: 'Initech' });
  for (const [row, organization] of [
    [0, /^Globex \(/],
    [1, /^Initech Trial/],
  ]) {
    await desk.rows.nth(row).click();
    await desk.button('Test token').click();
    await desk.page.getByRole('radio', { name: organization }).click();
    await expect(desk.page.getByRole('radio', { name: organization })).toBeChecked();
  }
  const page = await desk.restart();
  await expect(desk.rows).toContainText([/Accounts.*Globex · Books/, /Support.*sandbox.*Initech Trial · Desk/]);
  for (const [query, name] of [
    ['initech', 'Support'],
    ['books', 'Accounts'],
    ['sandbox', 'Support'],
    [ORG_ID, 'Accounts'],
  ]) {
    await page.getByRole('searchbox').fill(query);
    await expect(desk.rows).toHaveText([new RegExp(name)]);
  }
  await desk.tab('Connection');
  expect(await desk.copied(() => desk.button('Copy Organization ID').click())).toBe(ORG_ID);
  await desk.copied();
  await expect(page.getByRole('status').getByText('copied for “Accounts” (Globex)')).toBeVisible();
  expect([await runCurl(desk, 'Accounts'), await runCurl(desk, 'Support')]).toEqual([
    { code: 0, invoices: [] },
    { data: [] },
  ]);
});

forEachForm(() => {
  test('an ID that was typed goes into env, json and exec, which leaves the caller’s own alone', async ({ desk }) => {
    const page = await desk.open();
    await desk.seed('books', { scopes: ['ZohoBooks.invoices.READ'] });
    await desk.button('Test token').click();
    await desk.tab('Connection');
    await expect(page.getByText('Calls to Zoho Books need the ID of its organization.')).toBeVisible();
    await desk.button('Enter Organization ID').click();
    await desk.field('Organization ID').fill('not an id');
    await desk.button('Save').click();
    await expect(desk.dialog.getByRole('alert')).toContainText('not an organization’s ID');
    await desk.field('Organization ID').fill(ORG_ID);
    await desk.button('Save').click();
    await expect(desk.rows).toContainText([`Org ${ORG_ID}`]);

    const apiUrl = 'https://www.zohoapis.com/books/v3';
    const printed = async (args, env) => (await desk.ztm(args, { env })).stdout;
    expect(await printed(['token', 'books', '--format', 'env'])).toContain(
      `ZOHO_API_URL=${apiUrl}\nZOHO_ORG_ID=${ORG_ID}\n`,
    );
    expect(JSON.parse(await printed(['token', 'books', '--format', 'json']))).toMatchObject({
      apiUrl,
      orgId: ORG_ID,
      apiDomain: 'https://www.zohoapis.com',
    });
    const echo = ['exec', 'books', 'sh', '-c', 'echo $ZOHO_API_URL $ZOHO_ORG_ID'];
    expect([await printed(echo), await printed(echo, { ZOHO_ORG_ID: '1' })]).toEqual([
      `${apiUrl} ${ORG_ID}\n`,
      `${apiUrl} 1\n`,
    ]);
    expect(JSON.parse(await printed(['list', '--json']))).toMatchObject([
      { products: ['Books'], organization: `Org ${ORG_ID}`, sandbox: false },
    ]);
  });
}, ['npm', 'linux']);

test('the builder starts from a product and its read-only preset, and the checker knows its calls', async ({
  desk,
}) => {
  const page = await desk.open();
  await desk.seed('Support', { scopes: ['Desk.tickets.READ'] });
  await page
    .getByLabel('May it make this call?')
    .fill('GET https://desk.zoho.com/api/v1/tickets/1\nPATCH /api/v1/tickets/1\nGET /api/v1/templates');
  await expect(page.locator('.call-checker li')).toContainText([
    /^allowed/,
    /^denied.*SCOPE_MISMATCH.*Desk.tickets.UPDATE/,
    /^unknown.*Desk and Sign/,
  ]);
  await desk.menu('build');
  await desk.field('Product').selectOption('Analytics');
  await desk.button('Read-only Analytics').click();
  await desk.field('Product').selectOption('Writer');
  await desk.field('ZohoWriter.merge.READ').click();
  await expect(desk.field('Scope list')).toHaveValue(
    'ZohoAnalytics.data.read,ZohoAnalytics.metadata.read,ZohoWriter.merge.ALL',
  );
});
