import { afterEach, beforeEach, expect, test } from 'vitest';
import { ORG_ID } from '../../../../../simulator/index';
import { World } from '../../../../support/world';
import { answer } from '../../../../support/zoho';

const [INVOICES, SETTINGS] = ['ZohoBooks.invoices.READ', 'ZohoBooks.settings.READ'];
const BOOKS = { product: 'books', id: ORG_ID, name: 'Example Company', sandbox: false };

let world, simulator, id, oldSecret;
beforeEach(async () => {
  world = await World.create();
  ({ simulator } = world);
});
afterEach(() => world.destroy());

async function start(codeOptions, organization) {
  ({ id } = await world.add({ name: 'Quartz' }, codeOptions));
  if (organization) await world.service.editing.chooseOrganization(id, organization);
  oldSecret = await world.secret(id, 'refreshToken');
}
const reconnect = (codeOptions, client) => world.add({ reconnects: id, revokeOld: true }, codeOptions, client);
const kindsOf = ({ replaces }) => replaces?.differences.map(({ kind }) => kind);
const isOldUntouched = async () =>
  (await world.secret(id, 'refreshToken')) === oldSecret && simulator.zoho.refreshTokens.has(oldSecret);

test.each([
  ['lacks a scope', { scopes: [INVOICES] }, null, { scopes: [SETTINGS] }, ['scopes-missing']],
  ['is another company’s, though the token was never tested', {}, null, { company: 'Other' }, ['organization']],
  ['is the company’s sandbox', {}, null, { orgType: 'sandbox' }, ['organization', 'environment']],
  [
    'is of a user outside the chosen organization',
    { scopes: [SETTINGS] },
    BOOKS,
    { scopes: [SETTINGS], orgId: '8000' },
    ['organization'],
  ],
  [
    'cannot list the chosen organization',
    { scopes: [INVOICES] },
    BOOKS,
    { scopes: [INVOICES] },
    ['organization-unchecked'],
  ],
  ['has no refresh token', {}, null, { withRefreshToken: false }, ['no-refresh-token']],
])(
  'a grant that %s replaces and revokes nothing, and both outlast a kill',
  async (_how, before, organization, after, kinds) => {
    await start(before, organization);
    const fresh = await reconnect(after);
    await world.restart();
    expect([world.names(), kindsOf(world.record(fresh.id))]).toEqual([['Quartz', 'Quartz (new)'], kinds]);
    expect(await isOldUntouched()).toBe(true);
    expect(simulator.zoho.grantOfLiveToken(await world.accessToken(fresh.id))).toBeDefined();
  },
);

test('a token that needs reconnecting is compared by what was last known of it', async () => {
  await start({ company: 'Quartz Media' });
  await world.service.tester.test(id);
  simulator.zoho.revoke('us', oldSecret);
  await world.service.editing.refresh(id).catch(() => {});
  expect((await reconnect({ company: 'Other' })).replaces.differences).toMatchObject([
    { before: expect.stringContaining('Quartz Media'), after: expect.stringContaining('Other') },
  ]);
  expect(await reconnect({ company: 'Quartz Media' })).toMatchObject({
    id,
    health: 'ok',
    organizations: [{ name: 'Quartz Media' }],
  });
});

test('what cannot be checked is asked about: scopes that Zoho does not list, or a failed look-up', async () => {
  await start();
  await world.service.tester.test(id);
  simulator.faults.push((response, usual) => response.end(usual().body), answer(503, ''));
  expect(kindsOf(await reconnect())).toEqual(['organization-unchecked']);
  simulator.quirks.includeScope = false;
  expect(kindsOf(await reconnect())).toEqual(['scopes-unchecked']);
  expect(await isOldUntouched()).toBe(true);
});

test('a grant in another data center is asked about, and has the policy of the token that it is for', async () => {
  await start({ scopes: ['ZohoCRM.modules.ALL'] });
  await world.service.editing.setPolicy(id, 'never');
  const fresh = await reconnect({ scopes: ['ZohoCRM.modules.ALL'] }, simulator.zoho.addClient('eu'));
  expect([kindsOf(fresh), fresh.policy]).toEqual([['data-center'], 'never']);
});

test('a grant with all the scopes and the organization takes the place at once, with the loans', async () => {
  await start({ scopes: [INVOICES] }, { ...BOOKS, id: '7007654321', name: 'Retail' });
  await world.lend(id);
  const replaced = await reconnect({ scopes: ['ZohoBooks.fullaccess.all'] });
  expect(replaced).toMatchObject({ id, name: 'Quartz', replaces: null, organizations: [{ id: '7007654321' }] });
  expect([world.names(), simulator.zoho.refreshTokens.has(oldSecret)]).toEqual([['Quartz'], false]);
  expect(world.service.loans).toMatchObject([{ tokenId: id, state: 'open' }]);
  expect(world.service.activity()[0].summary).toBe('Old refresh token revoked');
  expect([...world.items.keys()].filter((account) => account.startsWith('token/'))).toHaveLength(1);
});

test.each([
  ['replace', ['Quartz'], false, 'Other'],
  ['keep-both', ['Quartz', 'Quartz (new)'], true, 'Example Company'],
  ['discard', ['Quartz'], true, 'Example Company'],
])('the user can %s', async (decision, names, isUntouched, company) => {
  await start();
  const fresh = await reconnect({ company: 'Other' });
  await world.service.adding.decideOnNewGrant(fresh.id, decision);
  await world.restart();
  expect([world.names(), await isOldUntouched(), world.record(id).organizations[0].name]).toEqual([
    names,
    isUntouched,
    company,
  ]);
  expect([simulator.zoho.refreshTokens.has(oldSecret), world.service.tokens.filter(kindsOf)]).toEqual([
    isUntouched,
    [],
  ]);
});

test('a lock during the look-up keeps both grants', async () => {
  await start();
  await world.service.tester.test(id);
  world.intercept = (step, moment) => step === 'request' && moment === 'after' && world.service.lock();
  await reconnect();
  world.intercept = () => {};
  world.service.unlock();
  expect([world.names(), await isOldUntouched()]).toEqual([['Quartz', 'Quartz (new)'], true]);
});

test('a kill at any step of Replace anyway leaves the new grant in exactly one token', async () => {
  for (let fatalStep = 1, isFinished = false; !isFinished; fatalStep++) {
    for (const token of world.service.tokens) await world.service.editing.remove(token.id);
    await start({ scopes: [INVOICES] });
    const fresh = await world.add({ reconnects: id }, { scopes: [SETTINGS] });
    const newSecret = await world.secret(fresh.id, 'refreshToken');
    let step = 0;
    world.intercept = () => ++step === fatalStep && world.kill();
    await world.service.adding.decideOnNewGrant(fresh.id, 'replace').catch(() => {});
    isFinished = step < fatalStep;
    world.intercept = () => {};
    await world.restart();
    const secrets = await Promise.all(world.service.tokens.map((token) => world.secret(token.id, 'refreshToken')));
    expect([[newSecret], [oldSecret, newSecret]]).toContainEqual(secrets);
  }
});

test('importing a token whose secret was lost brings it back with the organization that was chosen', async () => {
  await start({ scopes: [INVOICES] }, BOOKS);
  world.items.delete(`token/${id}`);
  const { clientId, clientSecret } = world.client;
  const candidate = { kind: 'refresh-token', name: null, clientId, clientSecret, refreshToken: oldSecret, orgId: '99' };
  const rest = { regions: ['us'], environment: 'production', scopes: [], expiresAt: null };
  await world.service.adding.importer().import({ ...candidate, ...rest }, {});
  expect([world.names(), world.record(id).organizations, await isOldUntouched()]).toMatchObject([
    ['Quartz'],
    [BOOKS],
    true,
  ]);
});
