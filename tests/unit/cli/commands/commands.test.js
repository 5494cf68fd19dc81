import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { MINUTE, World } from '../../../support/world';
import { answer, refreshesSeen } from '../../../support/zoho';
import { ztm } from '../../../support/ztm';

let world, id;
beforeEach(async () => {
  world = await World.create();
  ({ id } = await world.add({ name: 'crm' }));
  world.service.setPreferences({ commandLine: true });
});
afterEach(() => {
  vi.useRealTimers();
  return world.destroy();
});

const printed = async (words) => (await ztm(world, words)).stdout;

test('scopes check gives a verdict for each entry', async () => {
  const { code, stdout } = await ztm(null, 'scopes check ZohoCRM.modules.ALLL,Desk.novelty.ALL,openid --json');
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toEqual([
    {
      input: 'ZohoCRM.modules.ALLL',
      verdict: 'invalid',
      code: 'INVALID_OPERATION_TYPE',
      suggestion: 'ZohoCRM.modules.ALL',
    },
    { input: 'Desk.novelty.ALL', verdict: 'unknown' },
    { input: 'openid', verdict: 'valid' },
  ]);
});

test.each([
  ['scopes minimize ZohoCRM.users.READ ZohoCRM.users.WRITE', 0, /^ZohoCRM.users.ALL\n$/],
  ['can --scopes ZohoCRM.org.READ GET /crm/v8/org', 0, /^allowed /],
  ['can --scopes ZohoCRM.org.READ GET /crm/v8/users', 1, /^denied .*OAUTH_SCOPE_MISMATCH.*users.READ/],
  ['can --scopes ZohoCRM.org.READ GET /books/v3/novelty', 3, /^unknown /],
])('ztm %s needs no app', async (words, code, output) => {
  expect(await ztm(null, words)).toMatchObject({ code, stdout: expect.stringMatching(output) });
});

test('list, token and can take a name with any characters', async () => {
  // The list's status goes by the system's clock.
  vi.setSystemTime(world.trueTime);
  const name = 'EU/US sales?';
  const token = await world.accessToken((await world.add({ name })).id);
  expect(JSON.parse(await printed('list --json')).find((listed) => listed.name === name)).toMatchObject({
    region: 'us',
    apiDomain: 'https://www.zohoapis.com',
    scopes: ['ZohoCRM.org.READ'],
    expiresAt: expect.stringMatching(/^\d{4}-.*Z$/),
    status: 'live',
  });
  expect(await printed(['token', name.toLowerCase()])).toBe(`${token}\n`);
  await world.pass(MINUTE);
  expect(await printed(['token', name, '--min-valid', '3600'])).toMatch(new RegExp(`^(?!${token})1000`));
  expect(await printed(['can', name, 'GET', '/crm/v8/org'])).toMatch(/^allowed/);
  expect(await ztm(world, ['token', 'EU/US sale'])).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(`Did you mean "${name}"?`),
  });
});

test('a token that cannot be refreshed comes with a warning', async () => {
  await world.pass(57 * MINUTE);
  world.simulator.faults.push(answer(503, ''));
  expect(await ztm(world, 'token crm')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('expires in under 5 minutes'),
  });
});

test('a loop of --refresh stops at the quota', async () => {
  await world.pass(60 * MINUTE);
  for (let count = 0; count < 10; count++) expect((await ztm(world, 'token crm --refresh')).code).toBe(0);
  expect(await ztm(world, 'token crm --refresh')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Wait \d+ min/),
  });
  expect(refreshesSeen(world.simulator)).toBe(10);
});

test('tables use the window’s words, and JSON keeps its own', async () => {
  const { zoho } = world.simulator;
  zoho.revoke('us', [...zoho.refreshTokens.keys()][0]);
  await ztm(world, 'token crm --refresh');
  expect(await printed('list')).toContain('Needs reconnecting');
  expect(await printed('activity')).toMatch(/Refresh and get an access token.*Failed: token_dead/);
  expect(await printed('list --json')).toContain('"dead"');
  expect(await printed('activity --json')).toContain('"refresh"');
});

test('columns line up by the width that a terminal shows', async () => {
  const widths = { crm: 3, 株式会社: 8, '👍🏽 ok': 5, 'x\u0301y': 2, ['n'.repeat(90)]: 90 };
  for (const name of Object.keys(widths).slice(1)) await world.add({ name });
  const table = await printed('list');
  for (const [name, width] of Object.entries(widths)) expect(table).toContain(`\n${name}${' '.repeat(92 - width)}us `);
});

test('loans are listed, and a token’s name in place of an ID leads to its loans', async () => {
  await world.lend(id);
  expect(await printed('loans list')).toMatch(/^ID +NAME +TOOL/);
  expect(await printed('loans list --json')).toBe(await printed('loans --json'));
  const [listed] = JSON.parse(await printed('loans --json'));
  expect(await ztm(world, 'loans end CRM')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`its loans: ${listed.id}`),
  });
  expect((await ztm(world, 'loans end nothing')).stderr).toContain('No loan has that ID. [not_found]');
  expect(await printed(`loans end ${listed.id}`)).toBe(`Ended loan ${listed.id}.\n`);
});

test('a secret in the place of a program is not repeated', async () => {
  const run = () => Promise.reject(Object.assign(new Error('fault'), { code: 'ENOENT' }));
  expect(await ztm(world, `exec crm KEY=${'0a'.repeat(21)} true`, { run })).toMatchObject({
    code: 127,
    stderr: 'ztm: Could not run KEY=…: no such command.\n',
  });
});
