import { afterEach, beforeEach, expect, test } from 'vitest';
import { PRODUCTS } from '../../../../../core/products/index';
import { productsNeedingOrganization } from '../../../../../core/products/names';
import { ORG_ID } from '../../../../../simulator/index';
import { World } from '../../../../support/world';
import { answer, refreshesSeen } from '../../../../support/zoho';
import { ztm } from '../../../../support/ztm';

let world, simulator;
beforeEach(async () => {
  world = await World.create();
  ({ simulator } = world);
  world.service.setPreferences({ commandLine: true });
});
afterEach(() => world.destroy());

test.each([
  ['ZohoCRM.org.ALL', { verdict: 'working', organizations: [{ name: 'Example Company', sandbox: false }] }],
  ['ZohoCRM.users.READ', { verdict: 'working', user: 'Demo User · demo@example.com' }],
  ['AaaServer.profile.READ', { verdict: 'working', user: 'Demo User · demo@example.com' }],
  ['ZohoCRM.settings.ALL', { verdict: 'working' }],
  ['ZohoCRM.modules.ALL', { verdict: 'missing-scope', scope: 'ZohoCRM.org.READ' }],
])('a token with %s is tested with one call', async (scope, result) => {
  const { id } = await world.add({}, { scopes: [scope] });
  expect(await world.service.tester.test(id)).toMatchObject([result]);
  expect(simulator.requests).toHaveLength(2);
});

const listed = async () => JSON.parse((await ztm(world, 'list --json')).stdout)[0];

test.each([
  ['ZohoCRM.org.READ', 'developer'],
  ['ZohoCRM.modules.ALL', 'sandbox'],
])('a token with %s is switched to its %s host without a refresh, and for good', async (scope, orgType) => {
  const { id } = await world.add({}, { scopes: [scope], orgType });
  expect(await listed()).toMatchObject({ environment: 'production', environmentKnown: false });
  expect([await world.service.tester.test(id), refreshesSeen(simulator)]).toMatchObject([[{ switchedTo: orgType }], 0]);
  await world.service.editing.refresh(id);
  await world.restart();
  expect(await listed()).toMatchObject({ environment: orgType, environmentKnown: true, sandbox: true });
});

test('production is known once a test has shown it, and a failure is kept until a test passes', async () => {
  const { id } = await world.add({}, { scopes: ['ZohoCRM.users.READ'] });
  await world.service.tester.test(id);
  simulator.faults.push(answer(404, { code: 'INVALID_URL_PATTERN' }));
  await world.service.tester.test(id);
  await world.restart();
  expect(await listed()).toMatchObject({ environmentKnown: true, testFailed: true });
  expect((await ztm(world, 'list')).stdout).toContain('Test failed');
  await world.service.tester.test(id);
  expect(await listed()).toMatchObject({ environmentKnown: true, testFailed: false });
});

test('a token that lacks its organization is not working, and one that was typed is put to the test', async () => {
  const { id } = await world.add({}, { scopes: ['ZohoBooks.invoices.READ'] });
  const choose = (orgId) =>
    world.service.editing.chooseOrganization(id, { product: 'books', id: orgId, name: '', sandbox: false });
  expect(await world.service.tester.test(id)).toMatchObject([{ verdict: 'needs-organization' }]);
  expect(await listed()).toMatchObject({ needsOrganization: true, environmentKnown: false });
  await choose('1');
  expect(await world.service.tester.test(id)).toMatchObject([{ verdict: 'wrong-organization' }]);
  await choose(ORG_ID);
  expect([await world.service.tester.test(id), refreshesSeen(simulator)]).toMatchObject([[{ verdict: 'working' }], 0]);
  expect(await listed()).toMatchObject({ needsOrganization: false, testFailed: false, environmentKnown: true });
});

test('a test never swaps a chosen organization for the only one that Zoho lists', async () => {
  const { id } = await world.add({}, { scopes: ['ZohoMail.accounts.READ'] });
  await world.service.editing.chooseOrganization(id, { product: 'mail', id: '1', name: 'Mine', sandbox: false });
  expect(await world.service.tester.test(id)).toMatchObject([{ verdict: 'wrong-organization' }]);
  expect(world.record(id).organizations).toMatchObject([{ id: '1' }]);
});

test('the list knows exactly which products need an organization with each call', () => {
  for (const { id, prefix, api } of PRODUCTS) {
    const expected = (api?.organization?.header ?? api?.organization?.query) ? [id] : [];
    for (const name of [prefix, api?.soid ?? prefix, api?.sandbox?.prefix ?? prefix])
      expect(productsNeedingOrganization([`${name}.x`])).toEqual(expected);
  }
});

test('a pushed-out access token is replaced, and only a refused refresh means dead', async () => {
  const { id } = await world.add();
  simulator.zoho.revoke('us', await world.accessToken(id));
  expect(await world.service.tester.test(id)).toMatchObject([{ verdict: 'working' }]);
  simulator.faults.push(answer(403, { code: 'NO_PERMISSION' }));
  expect(await world.service.tester.test(id)).toMatchObject([{ verdict: 'no-permission' }]);
  simulator.zoho.revoke('us', await world.secret(id, 'refreshToken'));
  expect([await world.service.tester.test(id), world.record(id).health]).toMatchObject([[{ verdict: 'dead' }], 'dead']);
});

const add = async (scopes, name = 'CRM') => (await world.add({ name }, { scopes: scopes.split(' ') })).id;

test('each product is tested at its own host, and only a sole organization is kept unasked', async () => {
  const id = await add(
    'Desk.basic.READ ZohoBooks.settings.READ ZohoMail.accounts.READ WorkDrive.users.READ ZohoVault.secrets.ALL',
  );
  expect(await world.service.tester.test(id)).toMatchObject([
    {
      product: 'desk',
      verdict: 'working',
      organizations: [
        { id: ORG_ID, sandbox: false },
        { name: 'Example Company Trial', sandbox: true },
      ],
    },
    {
      product: 'books',
      verdict: 'working',
      organizations: [{ name: 'Example Company' }, { name: 'Example Company Retail' }],
    },
    { product: 'mail', verdict: 'working', organizations: [{ id: ORG_ID, name: 'demo@example.com' }] },
    { product: 'workdrive', verdict: 'working', user: 'Demo User · demo@example.com' },
    { product: 'vault', verdict: 'no-test' },
  ]);
  expect(simulator.requests.slice(1).map(({ host }) => host)).toEqual([
    'desk.zoho.com',
    'www.zohoapis.com',
    'mail.zoho.com',
    'www.zohoapis.com',
  ]);
  expect(world.record(id).organizations).toMatchObject([{ product: 'mail' }]);
});

test.each(PRODUCTS.filter(({ api, shared }) => api?.test && !shared).map((product) => [product.name, product]))(
  '%s has a test call, and none of its errors marks a token dead',
  async (_name, { id: product, prefix, api }) => {
    const id = await add(`${prefix}.${api.test.scope}`);
    if (api.test.path.includes('{org}')) {
      expect(await world.service.tester.test(id)).toEqual([{ product, verdict: 'needs-organization' }]);
      await world.service.editing.chooseOrganization(id, { product, id: '42', name: '', sandbox: false });
    }
    simulator.faults.push(answer(200, {}));
    expect(await world.service.tester.test(id)).toMatchObject([{ product, verdict: 'working' }]);
    expect(simulator.requests.at(-1).path).toBe(api.base + api.test.path.split('?')[0].replace('{org}', '42'));
    const refusing = (response, usual, { method }) =>
      method === 'GET' ? answer(401, '<html>')(response) : response.end(usual().body);
    simulator.faults.push(...Array(5).fill(refusing));
    expect(await world.service.tester.test(id)).toMatchObject([{ verdict: 'refused', code: null, fresh: true }]);
    expect(world.record(id).health).toBe('ok');
  },
);

test.each([
  ['ZohoBooks.invoices.READ', { verdict: 'needs-organization' }, 0],
  ['Desk.tickets.READ', { verdict: 'needs-organization' }, 0],
  ['ZohoMail.messages.READ', { verdict: 'missing-scope', code: 'INVALID_OAUTHSCOPE' }, 0],
  ['WorkDrive.files.READ', { verdict: 'missing-scope', code: 'F7007' }, 0],
])('a token with only %s is not taken for dead', async (scope, result, refreshes) => {
  const id = await add(scope);
  expect([await world.service.tester.test(id), world.record(id).health, refreshesSeen(simulator)]).toMatchObject([
    [result],
    'ok',
    refreshes,
  ]);
});

test('a pushed-out access token costs one refresh for all products, and a plain 500 is Zoho’s trouble', async () => {
  const id = await add('WorkDrive.users.READ ZohoBooks.fullaccess.all');
  simulator.zoho.revoke('us', await world.accessToken(id));
  expect([await world.service.tester.test(id), refreshesSeen(simulator)]).toMatchObject([
    [{ verdict: 'working' }, { verdict: 'working' }],
    1,
  ]);
  simulator.faults.push(answer(500, ''));
  expect(await world.service.tester.test(id)).toMatchObject([
    { verdict: 'failed', problem: { code: 'zoho_unavailable' } },
    { verdict: 'working' },
  ]);
  const people = await add('ZOHOPEOPLE.leave.READ', 'People');
  simulator.faults.push(
    answer(200, { response: { errors: [{ code: 7218 }] } }),
    answer(200, { response: { errors: { code: 7000 } } }),
  );
  expect(await world.service.tester.test(people)).toMatchObject([{ verdict: 'missing-scope', code: '7218' }]);
  expect(await world.service.tester.test(people)).toMatchObject([
    { verdict: 'failed', problem: { code: 'api_refused' } },
  ]);
});

test.each([[[{ id: 42, portal_name: 'Acme' }]], [{ portals: [{ id: 42, name: 'Acme' }] }]])(
  'Projects’ portals are read from %j',
  async (body) => {
    const id = await add('ZohoProjects.portals.READ');
    simulator.faults.push(answer(200, body));
    expect(await world.service.tester.test(id)).toMatchObject([{ organizations: [{ id: '42', name: 'Acme' }] }]);
  },
);
