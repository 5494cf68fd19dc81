import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { keychainDump, ORG_ID, setClipboard } from '../support/app.js';
import { expect, test } from '../support/desk.js';
import { answer, apiVerdict, refreshesSeen } from '../support/zoho.js';

test('a dropped self_client.json counts down, asks only for the data center, and helps to find it', async ({
  desk,
}) => {
  const { zoho } = desk.simulator;
  const client = zoho.addClient('in');
  const code = zoho.makeCode(client);
  await desk.open();
  await desk.drop(
    desk.file(
      'download.txt',
      JSON.stringify({
        client_id: client.clientId,
        client_secret: client.clientSecret,
        code,
        expiry_time: Date.now() + 170_000,
      }),
    ),
  );
  await expect(desk.dialog).toContainText(/Expires in 2:\d\d/);
  await expect(desk.field('Client secret')).toHaveCount(0);
  await desk.button('Import', desk.dialog).click();
  await expect(desk.dialog).toContainText('does not say which data center');

  await desk.field('Data center').selectOption('us');
  await desk.button('Import', desk.dialog).click();
  await desk.button('Find my data center').click();
  await desk.button('Ask Zoho’s servers').click();
  await desk.button('Use India').click();
  await desk.button('Import', desk.dialog).click();
  await expect(desk.dialog).toContainText('download.txt still holds secrets');
  await desk.button('Done').click();
  expect(await apiVerdict(desk.simulator, await desk.copied(), { host: 'www.zohoapis.in' })).toBe('accepted');
  expect(desk.simulator.requests.filter(({ params }) => params.get('code') === code).map(({ host }) => host)).toEqual([
    'accounts.zoho.com',
    'accounts.zoho.in',
  ]);
});

test('a pasted token reply asks for its client, and a chosen file’s bad row does not stop the rest', async ({
  desk,
}) => {
  const { client, simulator } = desk;
  const page = await desk.open();
  await setClipboard(
    JSON.stringify({ refresh_token: simulator.zoho.makeRefreshToken(client), api_domain: 'https://www.zohoapis.com' }),
  );
  await page.keyboard.press('Control+V');
  await desk.field('Client ID').fill(client.clientId);
  await desk.field('Client secret').fill(client.clientSecret);
  await desk.button('Import', desk.dialog).click();
  await desk.button('Done').click();

  const row = (name, token) => `${name},${client.clientId},${token},,,`;
  const path = desk.file(
    'old.csv',
    [
      'user_mail,client_id,refresh_token,access_token,grant_token,expiry_time',
      row('dead', '1000.dead'),
      row('good', simulator.zoho.makeRefreshToken(client)),
    ].join('\n'),
  );
  await desk.app.electron.evaluate(({ dialog }, answer) => (dialog.showOpenDialog = async () => answer), {
    filePaths: [path],
  });
  await desk.button('Import').click();
  await expect(desk.dialog).toContainText('hidden files such as .env in the file chooser, press Ctrl+H');
  await desk.button('Choose file…').click();
  await desk.button('Import', desk.dialog).click();
  await expect(desk.dialog.getByRole('listitem')).toContainText([/does not accept this refresh token/, /good.*Added/]);
});

test('ztm import previews without the app, imports through it, and adds nothing twice', async ({ desk }) => {
  const { client, simulator } = desk;
  const refreshToken = simulator.zoho.makeRefreshToken(client);
  const input = `ZOHO_CLIENT_ID=${client.clientId}\nZOHO_CLIENT_SECRET=${client.clientSecret}\nZOHO_REFRESH_TOKEN=${refreshToken}`;
  const fingerprint = (secret) => createHash('sha256').update(secret).digest('hex').slice(0, 8);
  expect(JSON.parse((await desk.ztm(['import', '-', '--dry-run', '--json'], { input })).stdout)).toEqual([
    {
      kind: 'refresh-token',
      clientId: client.clientId,
      region: null,
      scopes: [],
      fingerprints: { clientSecret: fingerprint(client.clientSecret), refreshToken: fingerprint(refreshToken) },
    },
  ]);
  expect(existsSync(desk.home)).toBe(false);

  const path = desk.file('.env', input);
  expect(await desk.ztm(['import', path])).toMatchObject({ code: 1, stderr: expect.stringContaining('--region') });
  expect(await desk.ztm(['import', path, '--region', 'us', '--name', 'crm'])).toMatchObject({
    code: 0,
    stdout: 'Added: crm\n',
    stderr: expect.stringContaining('still holds secrets'),
  });
  expect(JSON.parse((await desk.ztm(['import', path, '--json'])).stdout)).toEqual([
    { name: 'crm', outcome: 'duplicate' },
  ]);
  expect([
    await apiVerdict(simulator, (await desk.ztm(['token', 'crm'])).stdout.trim()),
    refreshesSeen(simulator),
  ]).toEqual(['accepted', 1]);
});

test('a pairing in doubt is refused on the command line, and asked about in the window', async ({ desk }) => {
  const { zoho } = desk.simulator;
  const [acme, globex] = [desk.client, zoho.addClient('eu')];
  const section = (name, { clientId, clientSecret, region }) =>
    `[${name}]\nclient_id=${clientId}\nclient_secret=${clientSecret}\ndc=${region}\n`;
  const path = desk.file(
    'clients.ini',
    `${section('acme', acme)}${section('globex', globex)}[tokens]\nrefresh_token=${zoho.makeRefreshToken(globex)}`,
  );
  const page = await desk.open();
  for (const flags of [[], ['--dry-run']])
    expect(await desk.ztm(['import', path, ...flags])).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/2 clients.*pairing_unclear/),
    });
  await desk.drop(path);
  await desk.button('Import', desk.dialog).click();
  await expect(desk.dialog.getByRole('alert')).toContainText('nothing says which');
  expect(desk.simulator.requests).toEqual([]);
  await desk.field('Which client is it for?').selectOption({ label: `Zoho Globex · ${globex.clientId}` });
  const shown = await page.content();
  expect(zoho.issuedSecrets.filter((secret) => shown.includes(secret))).toEqual([]);
  await desk.button('Import', desk.dialog).click();
  await desk.button('Done').click();
  expect(await apiVerdict(desk.simulator, await desk.copied(), { host: 'www.zohoapis.eu' })).toBe('accepted');
});

test('in a field, a pasted line break is closed up and a space is not', async ({ desk }) => {
  const page = await desk.open();
  const { clientId, clientSecret } = desk.client;
  const code = desk.simulator.zoho.makeCode(desk.client);
  await desk.fillForm({ code: '' });
  await desk.field('Client ID').fill(`${clientId} ${clientSecret}`);
  await setClipboard(`${code.slice(0, 30)}\r\n${code.slice(30)}\n`);
  await desk.field('Grant code').focus();
  await page.keyboard.press('Control+V');
  await desk.button('Exchange').click();
  await expect(desk.dialog.getByRole('alert')).toContainText('client ID has a space in it');
  await desk.field('Client ID').fill(clientId);
  await desk.button('Exchange').click();
  await expect(desk.rows).toHaveCount(1);
});

test('invalid_client offers the finder, which takes a pasted address and keeps the form', async ({ desk }) => {
  await desk.open();
  await desk.fillForm({ client: desk.simulator.zoho.addClient('ca'), region: 'us' });
  await desk.button('Exchange').click();
  await desk.button('Find my data center').click();
  await desk.field('Any Zoho address').fill('https://crm.zohocloud.ca/crm/org1/tab/Leads');
  await desk.button('Use Canada').click();
  await desk.button('Exchange').click();
  await expect(desk.rows).toContainText([/CRM.*CA.*Live/]);
});

test('client credentials need no code', async ({ desk }) => {
  await desk.open();
  await desk.fillForm();
  await desk.field('Method').selectOption('client-credentials');
  await desk.field('Organization ID').fill(ORG_ID);
  await desk.field('Scopes').fill('ZohoCRM.org.READ');
  await desk.button('Get token').click();
  await desk.button('Refresh').click();
  await expect(desk.page.getByText('2 of 10')).toBeVisible();
  expect(await apiVerdict(desk.simulator, await desk.copied())).toBe('accepted');
});

test('an imported token can take a saved client, whose secret is not asked for', async ({ desk }) => {
  const { zoho } = desk.simulator;
  const client = zoho.addClient('eu');
  const page = await desk.open();
  await desk.seed('Acme');
  await desk.seed('Globex', { client });
  await setClipboard(JSON.stringify({ refresh_token: zoho.makeRefreshToken(client) }));
  await page.keyboard.press('Control+V');
  await desk.field('Saved client').selectOption({ index: 1 });
  await desk.button('Import', desk.dialog).click();
  await expect(desk.dialog.getByRole('alert')).toContainText('does not accept this refresh token');
  await desk.field('Saved client').selectOption({ label: `Client of Globex · EU · ${client.clientId}` });
  await expect(desk.field('Client secret')).toHaveCount(0);
  await desk.button('Import', desk.dialog).click();
  await desk.button('Done').click();
  expect(await apiVerdict(desk.simulator, await desk.copied(), { host: 'www.zohoapis.eu' })).toBe('accepted');
  await expect(desk.rows).toHaveCount(3);
});

test('Update client secret keeps the old one until Zoho accepts the new', async ({ desk }) => {
  await desk.open();
  await desk.seed('CRM');
  const old = desk.client.clientSecret;
  desk.client.clientSecret = 'regenerated';
  await desk.button('Refresh').click();
  await desk.button('Update client secret').click();
  await desk.field('Client secret').fill('mistyped');
  await desk.button('Save').click();
  await expect(desk.dialog.getByRole('alert')).toContainText('client secret is wrong');
  expect([old, 'mistyped'].map((secret) => keychainDump().includes(secret))).toEqual([true, false]);
  await desk.field('Client secret').fill('regenerated');
  await desk.button('Save').click();
  await expect(desk.button('Update client secret')).toBeHidden();
  expect([await apiVerdict(desk.simulator, await desk.copied()), keychainDump().includes(old)]).toEqual([
    'accepted',
    false,
  ]);
});

test('an unverified token moves to the data center that its user chooses, with that one’s secret', async ({ desk }) => {
  const { simulator } = desk;
  const home = simulator.zoho.addClient('in');
  const there = simulator.zoho.enableIn('eu', home);
  await desk.open();
  simulator.faults.push(answer(503, ''));
  const grant = { kind: 'refresh-token', refreshToken: simulator.zoho.makeRefreshToken(there) };
  await desk.ask('addToken', { ...home, region: 'us', name: 'CRM', scopes: '', grant });
  await desk.button('Refresh').click();
  await desk.button('Find my data center').click();
  await desk.button('Ask Zoho’s servers').click();
  await expect(desk.dialog).toContainText('multi-data-center client');
  await desk.field('Data center').selectOption('eu');
  await desk.button('Use Europe').click();
  await expect(desk.dialog.getByRole('alert')).toContainText('another data center’s secret');
  await desk.field('Client secret for Europe').fill(there.clientSecret);
  await desk.button('Use Europe').click();
  await expect(desk.rows).toContainText([/CRM.*EU.*Live/]);
});
