// The main job, from an empty profile to a call that Zoho accepts, with one code.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { ORG_ID, setClipboard } from '../support/app.js';
import { expect, test } from '../support/desk.js';
import { addSignInClient, decide, refreshesSeen } from '../support/zoho.js';

const codesSent = ({ requests }) => requests.filter(({ params }) => params.get('grant_type') === 'authorization_code');

async function openFirstForm(desk) {
  await desk.open();
  await desk.ask('setPreferences', { commandLine: false });
  await desk.button('Add token').click();
}

async function buildScopes(desk, words, scope) {
  await desk.button('Build…').click();
  await desk.field('Search scopes').fill(words);
  await desk.field(scope).check();
  await desk.button('Use for a token').click();
}

/** As at the console: the code is made for exactly the list that the form copied. */
async function exchangeForCopiedScopes(desk, codeOptions) {
  const scopes = (await desk.copied(() => desk.button('Copy list').click())).split(',');
  await desk.field('Client ID').fill(desk.client.clientId);
  await desk.field('Client secret').fill(desk.client.clientSecret);
  await desk.field('Grant code').fill(desk.simulator.zoho.makeCode(desk.client, { scopes, ...codeOptions }));
  await desk.button('Exchange').click();
  await expect(desk.dialog).toBeHidden();
  return scopes;
}

/** Runs the page's curl command and its ztm command as they were copied, and returns both replies. */
async function callBothWays(desk) {
  await desk.button('Copy as').click();
  const curl = await desk.copied(() => desk.page.getByRole('menuitem', { name: 'curl command' }).click());
  const toSimulator = curl.replace('https://', `${desk.simulator.url}/`);
  const byCurl = await promisify(execFile)('sh', ['-c', `${toSimulator} --fail`]);

  const command = await desk.copied(() => desk.button('Copy ztm command').click());
  expect(command).toMatch(/^ztm api /);
  expect((await desk.shell(command)).stderr).toContain('[access_off]');
  await expect(desk.page.getByText(/A program was refused/)).toBeVisible();
  await desk.button('Turn on command-line access').click();
  await expect(desk.button('Turn on command-line access')).toBeHidden();
  const byZtm = await desk.shell(command);
  expect(byZtm).toMatchObject({ code: 0, stderr: '' });
  expect([codesSent(desk.simulator).length, refreshesSeen(desk.simulator)]).toEqual([1, 0]);
  return [JSON.parse(byCurl.stdout), JSON.parse(byZtm.stdout)];
}

for (const orgType of ['production', 'sandbox']) {
  test(`CRM, ${orgType}: one code is enough, and the token takes its organization’s name`, async ({ desk }) => {
    await openFirstForm(desk);
    await buildScopes(desk, 'leads', 'ZohoCRM.modules.leads.READ');
    await exchangeForCopiedScopes(desk, { orgType, company: 'O’Neil & Sons $HOME' });
    await expect(desk.heading('O’Neil & Sons $HOME')).toBeVisible();
    await expect(desk.page.getByText('The token works with Zoho CRM.')).toBeVisible();
    const reply = { org: [{ type: orgType }] };
    expect(await callBothWays(desk)).toMatchObject([reply, reply]);
  });
}

test('Books with two organizations: the page asks which, and one code is enough', async ({ desk }) => {
  await openFirstForm(desk);
  await buildScopes(desk, 'invoices', 'ZohoBooks.invoices.READ');
  await expect(desk.field('Include ZohoBooks.settings.READ')).toBeChecked();
  await exchangeForCopiedScopes(desk, { company: 'Globex' });
  await desk.page.getByRole('radio', { name: /^Globex \(/ }).click();
  await expect(desk.heading('Globex')).toBeVisible();
  await desk.page.getByRole('radio', { name: /^Globex Retail/ }).click();
  await expect(desk.heading('Globex Retail')).toBeVisible();
  const reply = { code: 0, invoices: [] };
  expect(await callBothWays(desk)).toEqual([reply, reply]);
});

test('Desk, with pasted scopes: the scope that lists organizations is added, and a typed name stays', async ({
  desk,
}) => {
  await openFirstForm(desk);
  await desk.field('Name').fill('-support');
  await desk.field('Scopes').fill('Desk.tickets.READ');
  expect(await exchangeForCopiedScopes(desk, { company: 'Initech' })).toEqual(['Desk.tickets.READ', 'Desk.basic.READ']);
  await desk.page.getByRole('radio', { name: /^Initech \(/ }).click();
  await expect(desk.rows).toContainText([/^-support.*Initech/]);
  expect(await callBothWays(desk)).toEqual([{ data: [] }, { data: [] }]);
});

test('with that scope unticked, the page says where Books shows the ID, and checks the one entered', async ({
  desk,
}) => {
  await openFirstForm(desk);
  await desk.field('Scopes').fill('ZohoBooks.invoices.READ');
  await desk.field('Include ZohoBooks.settings.READ').uncheck();
  await desk.field('Scopes').focus();
  expect(await exchangeForCopiedScopes(desk)).toEqual(['ZohoBooks.invoices.READ']);
  await expect(desk.page.getByText('click your organization’s name at the top right')).toBeVisible();
  const field = desk.page.getByLabel('Organization ID', { exact: true });
  await field.fill('123');
  await field.press('Enter');
  await expect(desk.page.getByText('does not accept this token’s organization ID')).toBeVisible();
  await field.fill(ORG_ID);
  await field.press('Enter');
  await expect(desk.page.getByText('The token works with Zoho Books.')).toBeVisible();
  const reply = { code: 0, invoices: [] };
  expect(await callBothWays(desk)).toEqual([reply, reply]);
});

test('a grant that lacks an entered scope is saved with a warning, and so is one whose test fails', async ({
  desk,
}) => {
  await desk.open();
  await desk.fillForm({ scopes: ['ZohoCRM.org.READ'] });
  await desk.field('Scopes').fill('ZohoCRM.modules.deals.READ');
  desk.simulator.faults.push(
    (response, usual) => response.end(usual().body),
    (response) => response.writeHead(500).end(),
  );
  await desk.button('Exchange').click();
  await expect(desk.page.getByText('The grant lacks ZohoCRM.modules.deals.READ.')).toBeVisible();
  await expect(desk.page.getByText(/HTTP 500/)).toBeVisible();
  await expect(desk.rows).toHaveCount(1);
});

test('Escape keeps the form, the lock empties its secrets, and only Cancel discards it', async ({ desk }) => {
  const page = await desk.open();
  const client = desk.simulator.zoho.addClient('eu');
  await desk.fillForm({ client, code: 'the code' });
  await desk.field('Scopes').fill('ZohoCRM.org.READ');
  const labels = ['Data center', 'Name', 'Scopes', 'Client ID', 'Client secret', 'Grant code'];
  const values = () => Promise.all(labels.map((label) => desk.field(label).inputValue()));
  const typed = await values();

  await page.keyboard.press('Escape');
  await expect(desk.dialog).toBeHidden();
  expect(await page.content()).not.toContain(client.clientSecret);
  await desk.button('Add token').click();
  expect(await values()).toEqual(typed);
  await expect(desk.dialog).toContainText('What you typed before was kept');

  await desk.menu('lock');
  await desk.button('Unlock').click();
  await desk.button('Add token').click();
  expect(await values()).toEqual([...typed.slice(0, 4), '', '']);

  await desk.button('Cancel').click();
  await desk.button('Add token').click();
  expect(await values()).toEqual(['us', '', '', '', '', '']);
});

test('self_client.json fills the form in, dropped or pasted, and a stale one says so', async ({ desk }) => {
  const page = await desk.open();
  const { client, simulator } = desk;
  const fileWith = (fields) =>
    JSON.stringify({
      client_id: client.clientId,
      client_secret: client.clientSecret,
      code: simulator.zoho.makeCode(client),
      scope: ['ZohoCRM.org.READ'],
      expiry_time: Date.now() + 170_000,
      ...fields,
    });
  await desk.button('Add token').click();
  await desk.drop(desk.file('notes.txt', 'no credentials'));
  await expect(desk.dialog.getByRole('alert')).toContainText('not a whole self_client.json');
  await desk.drop(desk.file('self_client.json', Buffer.from(`\ufeff${fileWith({ expiry_time: 1 })}`, 'utf16le')));
  await expect(desk.dialog.getByRole('alert')).toContainText('has expired');
  await expect(desk.field('Client secret')).toHaveValue(client.clientSecret);

  await setClipboard(fileWith({}));
  await desk.field('Name').focus();
  await page.keyboard.press('Control+V');
  await expect(desk.field('Grant code')).toHaveValue(/^1000\./);
  await expect(desk.field('Name')).toHaveValue('');
  await expect(desk.field('Scopes')).toHaveValue('ZohoCRM.org.READ');
  await desk.button('Exchange').click();
  await expect(desk.heading('Example Company')).toBeVisible();
});

test('a sign-in’s page can be opened again or copied, and Cancel returns to the filled form', async ({ desk }) => {
  const browser = desk.browser();
  await desk.open(browser);
  const client = await addSignInClient(desk.simulator, 'server');
  await desk.signIn(client, 'Portal');
  const page = await browser.next();
  await desk.button('Open again').click();
  expect(await browser.next()).toBe(page);
  const link = await desk.copied(() => desk.button('Copy link').click());
  expect(new URL(link).search).toBe(new URL(page).search);

  // A refusal may come back without the state, which is the only proof that it is this sign-in's.
  await fetch(`${client.redirectUri}?error=access_denied`);
  await expect(desk.dialog).toContainText('Access seems to have been declined');

  await desk.button('Cancel').click();
  await expect(desk.button('Open again')).toBeHidden();
  await expect(desk.field('Client secret')).toHaveValue(client.clientSecret);
  await desk.button('Sign in').click();
  await decide(await browser.next());
  await expect(desk.heading('Portal')).toBeVisible();
});

test('an expired access token is Ready, with its countdown and its time still in view', async ({ desk }) => {
  await desk.open();
  await desk.seed('CRM');
  await desk.seed('Once', { withRefreshToken: false });
  await desk.shiftClock(61 * 60_000, { alsoInPage: true });
  await expect(desk.rows).toContainText([/CRM.*Ready/, /Once.*Expired/]);
  await desk.rows.first().click();
  await expect(desk.page.getByRole('region', { name: 'Access token' })).toContainText(/0:00Ready.*Expired .*\d:\d\d/);
});
