import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'dotenv';
import newman from 'newman';
import { ORG_ID } from '../support/app.js';
import { expect, test } from '../support/desk.js';
import { borrow } from '../support/loan-client.js';
import { copyEntryOfServer } from '../support/mcp-client.js';
import { freePort } from '../support/zoho.js';

const CREDENTIALS = ['ZOHO_CLIENT_ID', 'ZOHO_CLIENT_SECRET', 'ZOHO_REFRESH_TOKEN', 'ZOHO_ACCESS_TOKEN'];
const loans = async (desk) => JSON.parse((await desk.ztm(['loans', '--json'])).stdout);
const copy = (desk, label) => desk.copied(() => desk.button(label, desk.dialog).click());
const statusWith = (env) =>
  borrow({ apiDomain: env.ZOHO_API_DOMAIN, accessToken: env.ZOHO_ACCESS_TOKEN }, 'GET', '/crm/v8/org').then(
    ({ status }) => status,
    (error) => error.code,
  );

async function openWithOrganization(desk, product, scopes) {
  await desk.open();
  const { id } = await desk.seed('Acme', { scopes });
  await desk.ask('chooseOrganization', { id, organization: { product, id: ORG_ID, name: '', sandbox: false } });
}

async function lendTo(desk, tool, access = 'all') {
  await desk.menu('lend');
  await desk.field('Tool').selectOption({ label: tool });
  await desk.field('Access').selectOption(access);
  await desk.button('Lend').click();
  await expect(desk.heading(`Set up ${tool}`)).toBeVisible();
}

test('each value can be copied alone, the credentials never reach the page, and every form has the organization', async ({
  desk,
}) => {
  await openWithOrganization(desk, 'books', ['ZohoBooks.invoices.ALL']);
  await lendTo(desk, 'Script');
  const env = parse(await copy(desk, 'Copy .env lines'));
  expect(env).toMatchObject({ ZOHO_ORG_ID: ORG_ID, ZOHO_API_URL: `${env.ZOHO_API_DOMAIN}/books/v3` });
  await expect(desk.field('Values').getByRole('term')).toHaveText(Object.keys(env));
  for (const [name, value] of Object.entries(env)) expect(await copy(desk, `Copy ${name}`), name).toBe(value);
  const shown = await desk.dialog.innerText();
  const known = (await desk.page.content()) + JSON.stringify(await desk.ask('load'));
  expect(Object.keys(env).filter((name) => !shown.includes(env[name]))).toEqual(CREDENTIALS);
  expect(CREDENTIALS.filter((name) => known.includes(env[name]))).toEqual([]);

  await desk.tab('MCP server');
  expect(JSON.parse(await copy(desk, 'Copy MCP env block'))).toEqual({ env });
});

for (const [product, scopes, reply] of [
  ['books', ['ZohoBooks.invoices.ALL'], '{"code":0,"invoices":[]}'],
  ['desk', ['Desk.tickets.ALL'], '{"data":[]}'],
])
  test(`the sample calls for ${product} work as copied, in a shell behind a proxy and in Newman`, async ({ desk }) => {
    await openWithOrganization(desk, product, scopes);
    await lendTo(desk, 'Postman', 'read-only');
    const file = join(desk.folder, 'postman.json');
    await desk.answerFileDialogs(file);
    await desk.button('Save Postman environment…').click();
    await expect(desk.dialog).toContainText('Saved to');
    const { values } = JSON.parse(readFileSync(file, 'utf8'));
    await expect(desk.field('Values').getByRole('term')).toHaveText(values.map(({ key }) => key));
    expect(values).toContainEqual(expect.objectContaining({ key: 'org-id', value: ORG_ID }));
    const request = {
      url: await copy(desk, 'Copy GET URL'),
      header: [{ key: 'Authorization', value: await copy(desk, 'Copy Authorization header') }],
    };
    const { run } = await promisify(newman.run)({ collection: { item: [{ request }] }, environment: file });
    expect(run.executions[0].response.text()).toBe(reply);

    await desk.tab('Script');
    const env = { http_proxy: `http://127.0.0.1:${await freePort()}`, no_proxy: '', NO_PROXY: '' };
    expect(await desk.shell(await copy(desk, 'Copy curl command'), { env })).toMatchObject({ code: 0, stdout: reply });
  });

test('after a restart Set up says why the credentials are gone, and makes new ones', async ({ desk }) => {
  await desk.open();
  await desk.seed('crm');
  await lendTo(desk, 'MCP server', 'read-only');
  const { env: old } = JSON.parse(await copy(desk, 'Copy MCP env block'));
  await desk.restart();
  await desk.tab('Loans');
  await desk.button('Set up').click();
  await expect(desk.dialog).toContainText(/no longer be copied.*only their hashes/);
  await expect(desk.button('Copy ZOHO_ACCESS_TOKEN')).toBeHidden();
  expect([await copy(desk, 'Copy ZOHO_API_DOMAIN'), await statusWith(old)]).toEqual([old.ZOHO_API_DOMAIN, 200]);

  await desk.button('New credentials…').click();
  await expect(desk.heading('Make new credentials for MCP server?')).toBeVisible();
  await desk.button('Make new credentials').click();
  const { env } = JSON.parse(await copy(desk, 'Copy MCP env block'));
  expect(Object.keys(env).filter((name) => env[name] !== old[name])).toEqual(CREDENTIALS);
  expect([await statusWith(old), await statusWith(env)]).toEqual([401, 200]);
});

test('by keyboard, a loan is set up and extended, and End asks first', async ({ desk }) => {
  const page = await desk.open();
  await desk.seed('crm');
  await lendTo(desk, 'Script');
  const env = parse(await desk.copied(() => page.keyboard.press('Enter')));
  await page.keyboard.press('Escape');
  const [before] = await loans(desk);

  await desk.button('Extend').press('Enter');
  await expect(desk.field('Extend by')).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await desk.button('Extend', desk.dialog).press('Enter');
  await expect(page.getByText('The loan to Script now ends')).toBeVisible();
  expect(await loans(desk)).toEqual([
    { ...before, expiresAt: new Date(Date.parse(before.expiresAt) + 3_600_000).toISOString() },
  ]);

  await desk.button('End').press('Enter');
  await expect(desk.heading('End the loan to Script?')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(desk.dialog).toBeHidden();
  await expect(desk.button('End')).toBeFocused();
  expect(await statusWith(env)).toBe(200);
  await page.keyboard.press('Enter');
  await desk.button('End', desk.dialog).press('Enter');
  await expect(page.getByText('The loan to Script has ended.')).toBeVisible();
  await expect(desk.rows.getByRole('button').first()).toBeFocused();
  expect(await statusWith(env)).toBe('ECONNREFUSED');
});

test('the MCP entry of a timed loan has its limits, and offers to end it', async ({ desk }) => {
  await desk.open();
  await desk.seed('crm');
  await lendTo(desk, 'MCP server', 'read-only');
  await desk.button('Start it under ztm…').click();
  await desk.button('End that loan…').click();
  await desk.button('End', desk.dialog).click();
  await desk.field('The server’s command').fill('npx -y server');
  await expect(desk.button('End that loan…')).toBeHidden();
  const { args } = JSON.parse(await copy(desk, 'Copy MCP entry'));
  expect([args.slice(1).join(' '), await loans(desk)]).toEqual(['lend crm --proxy --read-only -- npx -y server', []]);
});

test('the MCP entry, as copied, starts a server under the proxy with no shell and no PATH', async ({ desk }) => {
  await desk.open();
  await desk.seed(`O'Neil "EU" $HOME`, { scopes: ['ZohoCRM.org.READ', 'ZohoCRM.modules.leads.ALL'] });
  await desk.ask('setPreferences', { commandLine: false });
  await desk.menu('lend');
  await desk.field('Tool').selectOption({ label: 'MCP server' });
  await desk.field('The server’s Zoho addresses').selectOption({ label: 'Are fixed in its code' });
  await desk.field('Access').selectOption('scopes');
  await desk.field('Scopes').fill('ZohoCRM.modules.leads.READ');
  await desk.button('Continue').click();
  await expect(desk.dialog).toContainText(/any program that you run.*Node 20’s fetch ignores a proxy/);
  const start = await copyEntryOfServer(desk);
  expect(await start().ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/command-line access/i) });

  await desk.button('Turn on command-line access', desk.dialog).click();
  await expect(desk.dialog).toContainText('Command-line access is on.');
  expect(await loans(desk)).toEqual([]);
  const server = start();
  await server.expectUnderProxy();
  expect(await loans(desk)).toMatchObject([{ expiresAt: null, scopes: ['ZohoCRM.modules.leads.READ'] }]);
  expect(await server.stop()).toEqual({ code: 0, stderr: expect.any(String) });
  await expect.poll(() => loans(desk)).toEqual([]);
});
