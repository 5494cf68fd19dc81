// Walks through every view and dialog, with awkward content, and calls `look` at each.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ORG_ID, setClipboard } from './app.js';
import { lockKeyring, unlockKeyring } from './bus.js';
import { writeCustomerFolders } from './customers.js';
import { expect } from './desk.js';
import { backUpThenDiverge, PASSPHRASE } from './restore-conflicts.js';
import { addSignInClient, holdNextReply } from './zoho.js';

const LONG_NAME =
  'Nightly reconciliation for the European subsidiaries, second attempt (do-not-revoke-before-March-30)';
const SIXTY_SCOPES = [
  'leads',
  'deals',
  'contacts',
  'accounts',
  'tasks',
  'cases',
  'quotes',
  'invoices',
  'products',
  'vendors',
].flatMap((name) => [
  `ZohoCRM.modules.${name}.READ`,
  `ZohoCRM.modules.${name}.UPDATE`,
  `ZohoCRM.share.${name}.ALL`,
  `ZohoCRM.mass_update.${name}.UPDATE`,
  `ZohoBooks.${name}.ALL`,
  `Desk.${name}.READ`,
]);

const CUSTOMERS = [
  'Acme',
  'Globex',
  'Initech',
  'International Consolidated Holdings (Europe)',
  'International Consolidated Holdings (India)',
  'Müller & Söhne',
  'São Paulo Têxtil',
  'Umbra',
];
const ACME_SCOPES = [
  'ZohoCRM.modules.READ',
  'ZohoCRM.modules.leads.WRITE',
  'ZohoCRM.org.READ',
  'ZohoCRM.users.READ',
  'openid',
];

/** Each part starts an app of its own, so that the parts can run side by side. */
export const TOUR_PARTS = {
  async 'adding and importing'(desk, look) {
    await desk.open(desk.browser());
    await tourAdding(desk, look);
    await tourSignIns(desk, look);
    await tourImport(desk, look);
  },
  async 'a token and its dialogs'(desk, look) {
    await desk.open();
    await seedTokens(desk);
    await tourDetails(desk, look);
  },
  async 'policies, loans and backups'(desk, look) {
    await desk.open();
    await desk.seed(LONG_NAME, { scopes: SIXTY_SCOPES });
    await tourGuards(desk, look);
    await tourLoans(desk, look);
    await tourRestoreConflicts(desk, look);
  },
  async 'setting a tool up'(desk, look) {
    await desk.open();
    await tourToolSetup(desk, look);
  },
  async 'many customers'(desk, look) {
    await desk.open();
    await tourCustomers(desk, look);
  },
  async 'comparing, testing and storage faults'(desk, look) {
    await desk.open();
    await seedTokens(desk);
    await tourComparing(desk, look);
    await tourStorageFaults(desk, look);
  },
};

function stepsOn(desk) {
  return {
    press: (name, within) => desk.button(name, within).click(),
    see: (text) => expect(desk.page.getByText(text).first()).toBeVisible(),
    escape: () => desk.page.keyboard.press('Escape'),
    select: (name) => desk.page.getByRole('searchbox').fill(name),
  };
}

async function seedTokens(desk) {
  await desk.seed('Acme', { scopes: ACME_SCOPES });
  await desk.seed(LONG_NAME, { scopes: SIXTY_SCOPES });
  await desk.seed('One hour only', { withRefreshToken: false });
}

async function tourAdding(desk, look) {
  const { press, see } = stepsOn(desk);
  const { zoho } = desk.simulator;
  await look('welcome');
  await press('Add token');
  await look('add-empty');
  await press('Build…');
  await desk.field('Search scopes').fill('invoices');
  await desk.field('ZohoBooks.invoices.READ').check();
  await look('build-search');
  await press('Use for a token');
  await look('add-books');
  await press('Cancel');
  await desk.fillForm({ client: zoho.addClient('eu'), region: 'us' });
  await desk.field('Scopes').fill('ZohoCRM.modules.lead.READ, ZohoCRM.org.READ, Desk.tickets.ALL');
  await press('Exchange');
  await see('does not know the client ID');
  await look('add-error');
  await press('Find my data center');
  await press('Ask Zoho’s servers');
  await see('Suggestion');
  await look('find-data-center');
  await press('Use Europe');
  await press('Exchange');
  await see('The grant lacks');
  await look('added');

  await desk.add({ name: 'Ledger', scopes: ['ZohoBooks.invoices.READ'] });
  await see('need the ID of its organization');
  await look('added-without-organization');
}

async function tourDetails(desk, look) {
  const { press, see, escape, select } = stepsOn(desk);
  const { page } = desk;
  async function lookAtDialog(name, open) {
    await open();
    await expect(desk.dialog).toBeVisible();
    await look(name);
    await escape();
  }

  await select('Acme');
  await press('Test token');
  await see('The token works');
  await look('tested');
  await page
    .getByLabel('May it make this call?')
    .fill('GET /crm/v8/Leads\nDELETE /crm/v8/Deals/123\nGET /books/v3/items\nGET https://www.zohoapis.eu/crm/v8/Leads');
  await desk.button('Add the missing scopes…').scrollIntoViewIfNeeded();
  await look('calls');
  await press('Copy as');
  await look('copy-as');
  await escape();
  await select('One hour');
  await look('not-renewable');
  await select('nothing like this');
  await look('no-matches');
  await select('Nightly');
  await select('');
  await desk.rows.filter({ hasText: 'Nightly' }).getByRole('button').first().click();
  await look('long');
  for (const tab of ['Loans', 'Activity', 'Connection']) {
    await desk.tab(tab);
    await look(`tab-${tab.toLowerCase()}`);
  }
  for (const command of [
    'rename',
    'revoke',
    'remove',
    'export',
    'reconnect',
    'add-scopes',
    'settings',
    'import',
    'backup',
    'restore',
  ])
    await lookAtDialog(command, () => desk.menu(command));
  await lookAtDialog('explain', async () => {
    await desk.menu('explain');
    await desk
      .field('Error')
      .fill('GET https://www.zohoapis.com/books/v3/invoices 401 {"code":57,"message":"You are not authorized"}');
    await desk.field('Token').selectOption({ label: 'Acme' });
  });
  await lookAtDialog('build', () => desk.menu('build').then(() => press('Official SDKs')));
}

async function tourImport(desk, look) {
  const { press, see, escape } = stepsOn(desk);
  const { zoho } = desk.simulator;
  const { clientId, clientSecret } = zoho.addClient('in');
  await setClipboard(
    JSON.stringify([
      {
        name: 'Books',
        clientId,
        clientSecret,
        refreshToken: zoho.makeRefreshToken(zoho.findClient('in', clientId)),
        dc: 'in',
      },
      {
        clientId,
        code: zoho.makeCode(desk.client),
        expiry_time: Date.now() + 170_000,
        dc: 'eu',
        api_domain: 'www.zohoapis.in',
      },
    ]),
  );
  await desk.menu('import');
  await press('Paste');
  await see('Expires in');
  await look('import-preview');
  await press('Import', desk.dialog);
  await see('must choose');
  await see('still hold secrets');
  await look('import-result');
  await escape();

  const section = (name, client) => `[${name}]\nclient_id=${client.clientId}\nclient_secret=${client.clientSecret}\n`;
  const found = zoho.makeRefreshToken(desk.client);
  mkdirSync(join(desk.folder, 'project/config'), { recursive: true });
  desk.file(
    'project/config/zoho.ini',
    `${section('acme', desk.client)}${section('globex', zoho.addClient('eu'))}[tokens]\nrefresh_token=${found}`,
  );
  desk.file('project/sync.log', `sent ${found}`);
  await desk.drop(join(desk.folder, 'project'));
  await see('Which client is it for?');
  await look('import-folder');
  await escape();
}

async function tourComparing(desk, look) {
  const { press, see, escape, select } = stepsOn(desk);
  const { page } = desk;
  const { zoho } = desk.simulator;
  await desk.seed('Support', {
    scopes: ['Desk.tickets.ALL', 'Desk.basic.READ', 'ZohoBooks.invoices.READ'],
    company: 'Initech',
  });
  await select('Support');
  await press('Test token');
  await page.getByRole('radio', { name: 'Initech Trial' }).click();
  await see('Initech Trial ·');
  await look('organizations');
  await desk.tab('Connection');
  await press('Enter Books organization ID');
  await look('organization-id');
  await escape();

  await select('Acme');
  await press('Reconnect');
  await desk.field('Grant code').fill(zoho.makeCode(desk.client, { company: 'Umbra Ltd' }));
  await desk.field('Revoke the old refresh token').check();
  await press('Exchange');
  await see('does not match');
  await look('compare');
  await press('Decide later');
  await look('undecided');
  await press('Compare and decide');
  await press('Try another code');
  await expect(desk.heading('Reconnect “Acme”')).toBeVisible();
  await escape();
  for (const refreshToken of zoho.refreshTokens.keys()) zoho.revoke('us', refreshToken);
  await press('Refresh');
  await see('Needs reconnecting');
  await look('dead');
  await select('');
  await press('Test all');
  await see(/working, .*need/);
  await look('test-all');
  await escape();
  await page.getByRole('button', { name: /^Needs attention/ }).click();
  await desk.tab('Scopes');
  await look('filtered');
}

async function tourCustomers(desk, look) {
  const { press, see, escape } = stepsOn(desk);
  await desk.drop(writeCustomerFolders(desk, CUSTOMERS).folder);
  await desk.field('Import Globex').uncheck();
  await look('import-customers');
  await press('Import', desk.dialog);
  await expect(desk.button('Done')).toBeVisible({ timeout: 30_000 });
  await look('imported-customers');
  await press('Done');

  await desk.shiftClock(61 * 60_000, { alsoInPage: true });
  const row = (name) => desk.rows.filter({ hasText: name }).getByRole('button').first();
  await row('Acme').click();
  await see('Refreshes when you use it');
  await look('ready');
  await desk.lend('Postman');
  await row('Initech').click({ button: 'right' });
  await expect(desk.page.getByRole('menu')).toBeVisible();
  await look('context-menu');
  await escape();
  await row('Acme').click({ modifiers: ['Shift'] });
  await see('tokens selected');
  await look('several-selected');
  await press('Remove…');
  await look('remove-several');
  await escape();
  await press('Lent');
  await press('All loans');
  await look('all-loans');
}

async function tourStorageFaults(desk, look) {
  const { press, see } = stepsOn(desk);
  await desk.fillForm({ name: 'Held' });
  const held = holdNextReply(desk.simulator);
  await press('Exchange');
  const reply = await held;
  await lockKeyring();
  try {
    reply.release();
    await see('is not saved yet');
    await look('keychain-locked');
  } finally {
    await unlockKeyring();
  }
  await press('Save again');
  await expect(desk.heading('Held')).toBeVisible();

  for (const [name, content, words] of [
    ['rebuilt', '{"form', 'rebuilt from the keychain'],
    ['newer-format', '{"format":99}', 'newer version'],
  ]) {
    await desk.app.quit();
    writeFileSync(desk.settingsPath, content);
    await desk.open();
    await see(words);
    await look(name);
  }
}

async function tourSignIns(desk, look) {
  const { escape } = stepsOn(desk);
  const client = await addSignInClient(desk.simulator, 'device');
  desk.simulator.zoho.enableIn('eu', client);
  const waitAgain = await desk.skipWaits(5000);
  Object.assign(desk.simulator.quirks, { userLocation: 'eu', devicePaceMs: 0 });
  await desk.signIn(client, 'Kiosk');
  await expect(desk.heading('Enter this code at Zoho')).toBeVisible();
  await look('device-code');
  const [request] = desk.simulator.zoho.deviceRequests.values();
  request.answer = desk.simulator.zoho.findClient('eu', client.clientId);
  await expect(desk.heading('Client secret for Europe')).toBeVisible();
  await waitAgain();
  await look('other-secret');
  await escape();
  await expect(desk.dialog).toHaveCount(1);
  await desk.field('Method').selectOption('org');
  await look('organization-consent');
  const server = await addSignInClient(desk.simulator, 'server');
  await desk.button('Cancel').click();
  await desk.signIn(server, 'Portal');
  await expect(desk.button('Open again')).toBeVisible();
  await look('waiting-for-browser');
  await escape();
  await expect(desk.button('Open again')).toBeHidden();
  await desk.button('Cancel').click();
}

async function tourLoans(desk, look) {
  await desk.menu('lend');
  await desk.field('For').selectOption({ label: '30 days' });
  await expect(desk.dialog).toContainText('This desktop has no tray');
  await look('lend-for-days');
  await desk.field('For').selectOption({ label: '8 hours' });
  await desk.field('Access').selectOption('scopes');
  await desk.field('Scopes').fill('ZohoCRM.modules.leads.DELETE');
  await desk.button('Lend').click();
  await expect(desk.dialog).toContainText('cannot add a scope');
  await look('lend');
  await desk.field('Access').selectOption('read-only');
  await desk.button('Lend').click();
  await desk.button('Done').click();
  const calls =
    'for p in Leads Deals unknown/call; do curl -H "Authorization: Bearer $ZOHO_ACCESS_TOKEN" $ZOHO_API_DOMAIN/crm/v8/$p; done';
  await desk.ztm(['lend', LONG_NAME, 'sh', '-c', calls]);
  await desk.tab('Loans');
  await desk.button('Dismiss').scrollIntoViewIfNeeded();
  await look('loans');
  for (const command of ['revoke', 'remove']) {
    await desk.menu(command);
    await expect(desk.dialog).toContainText('This ends 1 loan');
    await look(`${command}-lent`);
    await desk.button('Cancel').click();
  }
}

async function tourToolSetup(desk, look) {
  const { press, see, escape } = stepsOn(desk);
  const { id } = await desk.seed('Acme Books', { scopes: ['ZohoBooks.invoices.ALL', 'ZohoBooks.settings.READ'] });
  const organization = { product: 'books', id: ORG_ID, name: 'Acme', sandbox: false };
  await desk.ask('chooseOrganization', { id, organization });
  await desk.ask('setPreferences', { commandLine: false });
  await desk.menu('lend');
  await desk.field('Tool').selectOption('mcp');
  await desk.field('Access').selectOption('read-only');
  await look('lend-mcp');
  await desk.field('The server’s Zoho addresses').selectOption('fixed');
  await look('lend-mcp-fixed');
  await desk.field('Tool').selectOption('postman');
  await press('Lend');
  await press('Copy org-id');
  await see('org-id copied.');
  await look('set-up-postman');
  await desk.tab('Script');
  await look('set-up-script');
  await desk.tab('MCP server');
  await look('set-up-mcp');
  await press('Start it under ztm…');
  await look('mcp-entry');
  await press('Turn on command-line access', desk.dialog);
  await desk.field('The server’s command').fill('node ~/server.js');
  await press('Copy MCP entry');
  await see('The command needs a shell');
  await look('mcp-entry-refused');
  await escape();
  await look('timed-loan');
  for (const action of ['Extend', 'End']) {
    await press(action);
    await look(`${action.toLowerCase()}-loan`);
    await escape();
  }
  await desk.menu('lock');
  await press('Unlock');
  await press('Set up');
  await look('set-up-forgotten');
  await press('New credentials…');
  await look('new-credentials');
}

async function tourRestoreConflicts(desk, look) {
  const ids = await backUpThenDiverge(desk);
  await desk.openBackup(PASSPHRASE);
  await expect(desk.dialog).toContainText('Both will be kept', { timeout: 20_000 });
  await look('restore-conflicts');
  await desk.button('Cancel').click();
  for (const id of ids) await desk.ask('remove', { id });
}

async function tourGuards(desk, look) {
  await desk.tab('Connection');
  await desk.page.getByLabel('Use by other programs').selectOption('ask');
  await expect(desk.page.getByLabel('Use by other programs')).toHaveValue('ask');
  const asking = desk.ztm(['api', LONG_NAME, 'DELETE', '/crm/v8/Leads/4876876000000327001']);
  await expect(desk.button('Allow once')).toBeEnabled();
  await look('approval');
  await desk.button('Deny').click();
  await asking;
  await expect(desk.dialog).toBeHidden();
  await desk.page.getByLabel('Use by other programs').selectOption('allow');
  for (const path of ['Leads', 'Events', 'nothing/here'])
    await desk.ztm(['api', LONG_NAME, 'DELETE', `/crm/v8/${path}/1`]);
  await desk.ztm(['api', LONG_NAME, 'GET', '/crm/v8/Leads']);
  await desk.menu('lock');
  await expect(desk.heading('Locked')).toBeVisible();
  await desk.ztm(['token', LONG_NAME]);
  await look('locked');
  await desk.button('Unlock').click();
  await expect(desk.heading(LONG_NAME)).toBeVisible();
  await desk.menu('activity');
  await expect(desk.dialog).toContainText('Denied');
  await look('activity');
  await desk.button('Done').click();

  await desk.answerFileDialogs(join(desk.folder, 'tokens.age'));
  await desk.backUp('correct horse');
  await desk.openBackup('correct horse');
  await expect(desk.dialog).toContainText('Already here');
  await look('restore-review');
  await desk.button('Done').click();
}

/** Sets the window to its usual or smallest size, and a zoom. */
export async function resize(desk, { smallest = false, zoom = 1 } = {}) {
  const width = await desk.app.electron.evaluate(
    ({ BrowserWindow }, wanted) => {
      const [window] = BrowserWindow.getAllWindows();
      const size = wanted.smallest ? window.getMinimumSize() : [1120, 780];
      window.setSize(...size);
      window.webContents.setZoomFactor(wanted.zoom);
      return size[0] / wanted.zoom;
    },
    { smallest, zoom },
  );
  await desk.page.waitForFunction((wanted) => Math.abs(innerWidth - wanted) < 1, width);
}
