import { afterEach, beforeEach, expect, test } from 'vitest';
import { PRODUCTS } from '../../../../../core/products/index';
import { ORG_ID } from '../../../../../simulator/index';
import { problemOf, World } from '../../../../support/world';
import { answer, refreshesSeen } from '../../../../support/zoho';

let world, simulator;
beforeEach(async () => ({ simulator } = world = await World.create()));
afterEach(() => world.destroy());

test.each([
  ['ZohoCRM.org.ALL', { verdict: 'working', organizations: [{ name: 'Example Company', sandbox: false }] }],
  ['ZohoCRM.users.READ', { verdict: 'working', user: 'Demo User · demo@example.com' }],
  ['AaaServer.profile.READ', { verdict: 'working', user: 'Demo User · demo@example.com' }],
  ['ZohoCRM.settings.ALL', { verdict: 'working' }],
  ['ZohoCRM.modules.ALL', { verdict: 'missing-scope', scope: 'ZohoCRM.org.READ' }],
])('a token with %s is tested with one call', async (scope, result) => {
  const { id } = await world.add({}, { scopes: [scope] });
  expect(await world.service.test(id)).toMatchObject([result]);
  expect(simulator.requests).toHaveLength(2);
});

test('the wrong host is found without spending a refresh, and the switch outlasts a refresh and a restart', async () => {
  const { id } = await world.add({}, { orgType: 'developer' });
  expect([await world.service.test(id), refreshesSeen(simulator)]).toEqual([
    [{ product: 'crm', verdict: 'wrong-host', acceptedBy: 'developer' }],
    0,
  ]);
  await world.service.internals.tokenStore.describe(id, { environment: 'developer' });
  await world.service.access.renew(id);
  await world.restart();
  expect(await world.service.test(id)).toMatchObject([{ verdict: 'working', organizations: [{ sandbox: true }] }]);
});

test('a pushed-out access token is replaced, and only a refused refresh means dead', async () => {
  const { id } = await world.add();
  simulator.zoho.revoke('us', await world.accessToken(id));
  expect(await world.service.test(id)).toMatchObject([{ verdict: 'working' }]);
  simulator.faults.push(answer(403, { code: 'NO_PERMISSION' }));
  expect(await world.service.test(id)).toMatchObject([{ verdict: 'no-permission' }]);
  simulator.zoho.revoke('us', await world.secret(id, 'refreshToken'));
  expect([await world.service.test(id), world.record(id).health]).toMatchObject([[{ verdict: 'dead' }], 'dead']);
});

const add = async (scopes, name = 'CRM') => (await world.add({ name }, { scopes: scopes.split(' ') })).id;

test('each product is tested at its own host, and only a sole organization is kept unasked', async () => {
  const id = await add(
    'Desk.basic.READ ZohoBooks.settings.READ ZohoMail.accounts.READ WorkDrive.users.READ ZohoVault.secrets.ALL',
  );
  expect(await world.service.test(id)).toMatchObject([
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
      expect(await world.service.test(id)).toEqual([{ product, verdict: 'needs-organization' }]);
      await world.service.chooseOrganization(id, { product, id: '42', name: '', sandbox: false });
    }
    simulator.faults.push(answer(200, {}));
    expect(await world.service.test(id)).toMatchObject([{ product, verdict: 'working' }]);
    expect(simulator.requests.at(-1).path).toBe(api.base + api.test.path.split('?')[0].replace('{org}', '42'));
    const refusing = (response, usual, { method }) =>
      method === 'GET' ? answer(401, '<html>')(response) : response.end(usual().body);
    simulator.faults.push(...Array(5).fill(refusing));
    expect(await world.service.test(id)).toMatchObject([{ verdict: 'refused', code: null, fresh: true }]);
    expect(world.record(id).health).toBe('ok');
  },
);

test.each([
  ['ZohoBooks.invoices.READ', { verdict: 'refused', code: '57', fresh: true, scope: 'ZohoBooks.settings.READ' }, 1],
  ['Desk.tickets.READ', { verdict: 'missing-scope', code: 'SCOPE_MISMATCH', scope: 'Desk.basic.READ' }, 0],
  ['ZohoMail.messages.READ', { verdict: 'missing-scope', code: 'INVALID_OAUTHSCOPE' }, 0],
  ['WorkDrive.files.READ', { verdict: 'missing-scope', code: 'F7007' }, 0],
])('a token with only %s is not taken for dead', async (scope, result, refreshes) => {
  const id = await add(scope);
  expect([await world.service.test(id), world.record(id).health, refreshesSeen(simulator)]).toMatchObject([
    [result],
    'ok',
    refreshes,
  ]);
});

test('a pushed-out access token costs one refresh for all products, and a plain 500 is Zoho’s trouble', async () => {
  const id = await add('WorkDrive.users.READ ZohoBooks.fullaccess.all');
  simulator.zoho.revoke('us', await world.accessToken(id));
  expect([await world.service.test(id), refreshesSeen(simulator)]).toMatchObject([
    [{ verdict: 'working' }, { verdict: 'working' }],
    1,
  ]);
  simulator.faults.push(answer(500, ''));
  expect(await world.service.test(id)).toMatchObject([
    { verdict: 'failed', problem: { code: 'zoho_unavailable' } },
    { verdict: 'working' },
  ]);
  const people = await add('ZOHOPEOPLE.forms.READ', 'People');
  simulator.faults.push(
    answer(200, { response: { errors: [{ code: 7218 }] } }),
    answer(200, { response: { errors: { code: 7000 } } }),
  );
  expect(await world.service.test(people)).toMatchObject([{ verdict: 'missing-scope', code: '7218' }]);
  expect((await problemOf(world.service.test(people))).code).toBe('zoho_error');
});
