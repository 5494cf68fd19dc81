import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { ORG_ID } from '../../../../simulator/index';
import { borrow, postForm, refreshFields } from '../../../support/loan-client';
import { World } from '../../../support/world';
import { ztm } from '../../../support/ztm';

let world;
beforeEach(async () => {
  world = await World.create();
  onTestFinished(() => world.destroy());
  world.service.setPreferences({ commandLine: true });
  const { id } = await world.add({ name: 'books' }, { scopes: ['ZohoBooks.invoices.READ'] });
  await world.service.editing.chooseOrganization(id, { product: 'books', id: ORG_ID, name: '', sandbox: false });
});

async function variablesOfCommand(variables) {
  const given = [];
  const run = async (_words, added) => {
    given.push(added);
    return 0;
  };
  await ztm(world, 'lend books tool', { variables, run });
  return given[0];
}

test('a command gets the product’s address on the loan, and the organization unless the caller has one', async () => {
  const given = await variablesOfCommand({ ZOHO_API_URL: 'https://www.zohoapis.com/books/v3' });
  expect(given).toMatchObject({
    ZOHO_ACCOUNTS_DOMAIN: given.ZOHO_ACCOUNTS_URL,
    ZOHO_API_URL: `${given.ZOHO_API_DOMAIN}/books/v3`,
    ZOHO_ORG_ID: ORG_ID,
  });
  expect(await variablesOfCommand({ ZOHO_ORG_ID: '42' })).not.toHaveProperty('ZOHO_ORG_ID');
});

test.for([
  [{}, '127.0.0.1', '127.0.0.1'],
  [{ no_proxy: '.corp' }, '.corp,127.0.0.1', '.corp,127.0.0.1'],
  [{ NO_PROXY: 'a, 127.0.0.1', no_proxy: 'b' }, 'a, 127.0.0.1', 'b,127.0.0.1'],
  [{ NO_PROXY: '*' }, '*', '*'],
])('with %j, the loan is kept off the proxy and the caller’s list stays', async ([variables, upper, lower]) => {
  expect(await variablesOfCommand(variables)).toMatchObject({ NO_PROXY: upper, no_proxy: lower });
});

test('the port answers a refresh at its root, and a container on Docker Desktop', async () => {
  const loan = JSON.parse((await ztm(world, 'lend books --for 1h --json')).stdout);
  expect(await postForm(loan, '/', refreshFields(loan))).toMatchObject({ access_token: loan.accessToken });
  const headers = { host: `host.docker.internal:${new URL(loan.apiDomain).port}` };
  expect((await borrow(loan, 'GET', `${new URL(loan.apiUrl).pathname}/invoices`, { headers })).json).toMatchObject({
    code: 0,
  });
});

test('without --proxy, a command is given no proxy and no certificate', async () => {
  const names = Object.keys(await variablesOfCommand({}));
  expect(names.filter((name) => !name.startsWith('ZOHO_'))).toEqual(['NO_PROXY', 'no_proxy']);
});

test('a loan that ends unused says so and names --proxy, unless its command could not start', async () => {
  expect(await ztm(world, 'lend books tool', { run: async () => 5 })).toMatchObject({
    code: 5,
    stderr: expect.stringMatching(/^ztm: The command ended without using the loan\..*--proxy.*\n$/),
  });
  const run = () => Promise.reject(Object.assign(new Error('spawn'), { code: 'ENOENT' }));
  expect((await ztm(world, 'lend books tool', { run })).stderr).toBe('ztm: Could not run tool: no such command.\n');
});

test('each kind of refused call is named once, without its query, and a flood is cut short', async () => {
  const saidOf = async (paths) => {
    async function run(_words, { ZOHO_API_DOMAIN: apiDomain, ZOHO_ACCESS_TOKEN: accessToken }) {
      for (const path of paths) await borrow({ apiDomain, accessToken }, 'DELETE', `/books/v3/${path}`);
      return 0;
    }
    return (await ztm(world, 'lend books --read-only tool', { run })).stderr.trimEnd().split('\n');
  };
  expect(await saidOf(['invoices/1?private=x', 'invoices/2', 'bills/3'])).toEqual([
    expect.stringMatching(/^ztm: DELETE \/books\/v3\/invoices\/1 failed\. .*read-only/),
    expect.stringContaining('/bills/3 failed'),
  ]);
  const flood = await saidOf(Array.from({ length: 70 }, (_, length) => 'z'.repeat(length + 1)));
  expect([flood.length, flood.at(-1)]).toEqual([51, 'ztm: More calls failed. ztm activity lists them.']);
});

test('a loan whose limits will refuse every call of a scope says so when it is made', async () => {
  await world.add({ name: 'forms' }, { scopes: ['ZohoCreator.form.CREATE'] });
  expect(await ztm(world, 'lend forms --scopes ZohoCreator.form.CREATE --read-only --for 1h')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('ZOHO_ACCESS_TOKEN='),
    stderr: expect.stringMatching(/^ztm: .*refuse/),
  });
});
