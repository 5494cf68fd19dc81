import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { World } from '../../../support/world';

async function opened(fixture) {
  const world = await World.create();
  onTestFinished(() => world.destroy());
  cpSync(`tests/fixtures/${fixture}`, world.directory, { recursive: true });
  world.items = new Map(Object.entries(JSON.parse(readFileSync(`tests/fixtures/${fixture}/keychain.json`, 'utf8'))));
  await world.restart();
  return world;
}

const formatOf = (world) => JSON.parse(readFileSync(join(world.directory, 'settings.json'), 'utf8')).format;
const withoutChoice = ({ organizations: _organizations, history, ...rest }) => ({
  ...rest,
  history: history.filter(({ event }) => event !== 'organization-chosen'),
});

test('format 1 becomes format 3 at its first change, and a kill at any step of that loses nothing', async () => {
  const choice = { product: 'crm', id: '42', name: 'Acme', sandbox: false };
  for (let fatalStep = 1, finished = false; !finished; fatalStep++) {
    const world = await opened('format-1');
    const before = world.service.tokens;
    const refreshToken = await world.secret(before[0].id, 'refreshToken');
    await world.restart();
    expect(formatOf(world)).toBe(1);

    let step = 0;
    world.intercept = () => ++step === fatalStep && world.kill();
    await world.service.editing.chooseOrganization(before[0].id, choice).catch(() => {});
    finished = step < fatalStep;
    world.intercept = () => {};
    const { settingsFile, alerts } = await world.restart();
    expect([alerts.notice, settingsFile.tokens.map(withoutChoice)]).toEqual([null, before.map(withoutChoice)]);
    const item = await world.service.deps.keychainItems.readToken(before[0].id);
    expect([item.refreshToken, item.organizations]).toEqual([refreshToken, settingsFile.tokens[0].organizations]);
    if (finished) expect([fatalStep > 6, formatOf(world), item.organizations]).toMatchObject([true, 3, [choice]]);
  }
});

test('a format 2 profile opens whole', async () => {
  const { service } = await opened('format-2');
  expect([service.alerts.notice, service.tokens]).toMatchObject([
    null,
    [
      { name: 'Sales', organizations: [{ product: 'crm', id: '42', name: 'Acme', sandbox: true, picked: true }] },
      { name: 'Robot' },
      { name: 'One hour' },
    ],
  ]);
});

test('a format 3 profile opens whole', async () => {
  const { service } = await opened('format-3');
  const [sales] = service.tokens;
  expect([service.alerts.notice, service.tokens, service.loans, service.activity()]).toMatchObject([
    null,
    [
      { name: 'Sales', environmentConfirmed: true, organizations: [{ name: 'Acme' }] },
      {
        name: 'Sales (new)',
        replaces: {
          tokenId: sales.id,
          revokeOld: true,
          differences: [{ kind: 'scopes-missing' }, { kind: 'organization' }],
        },
      },
      { name: 'Books', failedTests: [{ verdict: 'wrong-organization' }] },
    ],
    [{ borrower: 'Postman', calls: 1 }],
    [{ status: 401, missingScopes: ['ZohoCRM.modules.deals.READ'] }, { summary: 'Lent to Postman' }],
  ]);
});
