import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { exportText } from '../../../../core/output/exports';
import { readImport } from '../../../../core/import/read';
import { productOf, PRODUCTS } from '../../../../core/products/index';
import { productNames } from '../../../../core/products/names';
import { destinationOf, sampleRequest } from '../../../../core/products/of-token';
import { callTo } from '../../../../core/scopes/read-calls';
import { presetsOf, subResources } from '../../../../core/scopes/catalog';
import { mayCall } from '../../../../core/scopes/may-call';
import { gatherForExport } from '../../../../main/tokens/using/format-for-output';
import { ORG_ID } from '../../../../simulator/index';
import { problemOf, World } from '../../../support/world';

const token = (scopes, region = 'us', organizations = []) => ({
  region,
  environment: 'production',
  scopes: scopes.split(' '),
  orgId: null,
  organizations,
});
const picked = (product, id = '42') => ({ product, id, name: '', sandbox: false, picked: true });

describe.each(PRODUCTS.map((product) => [product.name, product]))('%s', (name, product) => {
  test('the list names it alike', () => {
    expect(productNames([`${product.prefix}.a.READ`])).toEqual(product.shared ? [] : [name]);
  });

  test('no token’s curl command makes a call that its scopes deny, or goes to another product', () => {
    const lists = [
      ...Object.values(presetsOf(product)),
      ...subResources(product.prefix).map((resource) => [`${resource}.READ`]),
    ];
    for (const scopes of product.shared ? [] : lists) {
      const { url } = sampleRequest(token(scopes.join(' '), 'eu', [picked(product.id)]));
      if (!url.endsWith('/PATH'))
        expect(mayCall(scopes, callTo('GET', url)).verdict, `${scopes} ${url}`).not.toBe('denied');
      expect(url.includes('/crm/')).toBe(name === 'CRM');
    }
    expect(lists.length).toBeGreaterThan(0);
  });
});

test.each([
  ['ZohoBooks.settings.READ', '/books/v3/items?organization_id=42'],
  ['ZohoInvoice.settings.READ', '/invoice/v3/items'],
  ['Desk.settings.READ', '/api/v1/agents'],
  ['Desk.layouts.READ', '/api/v1/layouts?module=tickets'],
  ['ZohoBigin.modules.ALL', '/bigin/v2/Contacts?fields=id&per_page=1'],
  ['ZOHOPEOPLE.employee.READ', '/people/api/forms/P_EmployeeView/records'],
  ['ZohoCampaigns.campaign.READ', '/api/v1.1/recentcampaigns?resfmt=JSON'],
  ['ZohoRecruit.search.READ', '/recruit/v2/PATH'],
])('the curl command for %s lacks no parameter: %s', (scope, path) => {
  const { pathname, search } = new URL(sampleRequest(token(scope, 'us', [picked(productOf(scope).id)])).url);
  expect(pathname + search).toBe(path);
});

test.each(['campaign.CREATE', 'campaign.UPDATE', 'campaign.DELETE', 'contact.UPDATE', 'contact.DELETE'])(
  'the curl command for Campaigns’ %s is no GET that changes data',
  (scope) => {
    expect(sampleRequest(token(`ZohoCampaigns.${scope}`)).url).toBe('https://campaigns.zoho.com/api/v1.1/PATH');
  },
);

test.each([
  [
    'Desk.tickets.READ',
    'ca',
    'https://desk.zohocloud.ca/api/v1',
    'https://desk.zohocloud.ca/api/v1/tickets',
    { orgId: '42' },
  ],
  [
    'ZohoBooks.invoices.ALL',
    'au',
    'https://www.zohoapis.com.au/books/v3',
    'https://www.zohoapis.com.au/books/v3/invoices?organization_id=42',
    {},
  ],
  ['ZohoMail.folders.READ', 'eu', 'https://mail.zoho.eu/api', 'https://mail.zoho.eu/api/accounts/42/folders', {}],
  [
    'ZohoSubscriptions.plans.READ',
    'us',
    'https://www.zohoapis.com/billing/v1',
    'https://www.zohoapis.com/billing/v1/plans',
    { 'X-com-zoho-subscriptions-organizationid': '42' },
  ],
  [
    'ZohoPaySandbox.payments.READ',
    'in',
    'https://paymentssandbox.zoho.in/api/v1',
    'https://paymentssandbox.zoho.in/api/v1/payments?account_id=42',
    {},
  ],
  [
    'SDPOnDemand.requests.ALL',
    'au',
    'https://servicedeskplus.net.au/api/v3',
    'https://servicedeskplus.net.au/api/v3/requests',
    { Accept: 'application/vnd.manageengine.sdp.v3+json' },
  ],
  ['Site24x7.Admin.Read', 'sa', null, 'https://www.zohoapis.sa/PATH', {}],
  [
    'ZohoCRM.modules.deals.READ',
    'us',
    'https://www.zohoapis.com/crm/v8',
    'https://www.zohoapis.com/crm/v8/Deals?fields=id&per_page=1',
    {},
  ],
  ['ZohoCRM.modules.leads.CREATE', 'us', 'https://www.zohoapis.com/crm/v8', 'https://www.zohoapis.com/crm/v8/PATH', {}],
])('a token with %s in %s knows where its calls go', (scope, region, apiUrl, url, headers) => {
  const { id } = PRODUCTS.find(({ prefix }) => scope.startsWith(prefix));
  const chosen = token(`ZohoSearch.securesearch.READ ${scope}`, region, [picked(id)]);
  expect([destinationOf(chosen), sampleRequest(chosen)]).toEqual([
    { apiUrl, orgId: '42' },
    { url, headers },
  ]);
});

test('with several products, one’s organization never goes with another’s address', () => {
  const scopes = 'Desk.tickets.READ ZohoBooks.bills.READ';
  expect(destinationOf(token(scopes, 'us', [{ ...picked('books'), picked: false }]))).toEqual({
    apiUrl: 'https://desk.zoho.com/api/v1',
    orgId: null,
  });
  expect(destinationOf(token(scopes, 'us', [picked('books'), picked('desk', '7')]))).toEqual({
    apiUrl: 'https://www.zohoapis.com/books/v3',
    orgId: '42',
  });
  expect(sampleRequest(token(scopes)).headers).toEqual({ orgId: 'ORGANIZATION_ID' });
});

test.each([
  ['{"code":57,"message":"x"}', /access token.*Or: .*scope/],
  ['{"errors":[{"id":"F7007","title":"x"}]}', /WorkDrive.*lacks the scope/],
  ['[2,{"errorCode":"INVALID_OAUTHSCOPE"}]', /lacks the scope/],
  ['{"summary":"INVALID_OAUTHTOKEN","data":{"errorCode":8535}}', /Analytics.*not accept/],
  ['{"response":{"errors":{"code":7218}}}', /People.*lacks the scope/],
  ['{"status":"error","Code":"1007"}', /Campaigns.*not accept/],
  ['{"code":"oauthtoken_scope_invalid"}', /Cliq.*lacks the scope/],
])('the pasted reply %s is explained', (reply, explanation) => expect(readImport(reply)).rejects.toThrow(explanation));

describe('a token’s organization', () => {
  let world;
  beforeEach(async () => (world = await World.create()));
  afterEach(() => world.destroy());
  const addBooks = async (fields) => (await world.add(fields, { scopes: ['ZohoBooks.invoices.READ'] })).id;
  const choice = { product: 'books', id: ORG_ID, name: 'Acme', sandbox: false };

  test('outlasts a refresh, a restart, a lost file and a Reconnect to it', async () => {
    const id = await addBooks();
    await world.service.editing.chooseOrganization(id, choice);
    await world.service.editing.refresh(id);
    await world.restart();
    rmSync(join(world.directory, 'settings.json'));
    await world.restart();
    expect(world.record(id).organizations).toMatchObject([choice]);
    for (const bad of ['a b', '1\r\nX-Other: 2&', world.client.clientSecret])
      expect((await problemOf(world.service.editing.chooseOrganization(id, { ...choice, id: bad }))).field).toBe(
        'orgId',
      );
    await addBooks({ reconnects: id });
    expect(world.record(id).organizations).toMatchObject([choice]);
  });

  test.each(['env', 'postman'])('goes into the %s export, and comes back with it', async (kind) => {
    const id = await addBooks();
    await world.service.editing.chooseOrganization(id, choice);
    const text = exportText({ kind }, await gatherForExport(world.service.deps, id));
    expect(text).toContain('https://www.zohoapis.com/books/v3');
    await world.service.editing.remove(id);
    await world.service.adding.importer().import((await readImport(text)).candidates[0], {});
    expect(world.service.tokens[0].organizations).toMatchObject([{ product: 'books', id: ORG_ID }]);
  });

  test.each([
    ['AaaServer.profile.READ,ZohoBooks.invoices.READ', ORG_ID, `ZohoBooks.${ORG_ID}`],
    ['Desk.tickets.READ', ORG_ID, `ZohoDesk.${ORG_ID}`],
    ['Site24x7.Admin.Read', 'Site24x7.1', 'Site24x7.1'],
  ])('with client credentials for %s is sent as the product’s soid', async (scopes, orgId, soid) => {
    const record = await world.service.adding.add(world.form({ scopes, grant: { kind: 'client-credentials', orgId } }));
    expect([world.simulator.requests[0].params.get('soid'), destinationOf(record).orgId]).toEqual([
      soid,
      soid.split('.')[1],
    ]);
  });
});

test('the launch and a bare token load no product', () => {
  const reached = new Set();
  function follow(file) {
    if (reached.has(file)) return;
    reached.add(file);
    for (const [, chunk] of readFileSync(file, 'utf8').matchAll(/^(?:const \w+ = )?require\("\.\/(.+?)"\);/gm))
      follow(join(file, '..', chunk));
  }
  const page = [...readFileSync('dist/renderer/index.html', 'utf8').matchAll(/src="\.?\/(.+?)"/g)].map(([, script]) =>
    join('dist/renderer', script),
  );
  expect(page).toHaveLength(1);
  ['dist/cli/ztm.cjs', 'dist/main/index.cjs', ...page].forEach(follow);
  expect([...reached].filter((file) => /banktransactions|ZANALYTICS-ORGID/.test(readFileSync(file, 'utf8')))).toEqual(
    [],
  );
});

test('npm’s ztm finds the tables that lie beside it', () => {
  const words = ['dist/cli/ztm.cjs', 'scopes', 'for', 'GET', '/books/v3/banktransactions'];
  expect(spawnSync(process.execPath, words, { encoding: 'utf8' }).stdout.trim()).toBe('ZohoBooks.banking.READ');
});
