import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { PRODUCTS } from '../../../../core/products/index';
import { apiCallsSeen, borrow } from '../../../support/loan-client';
import { World } from '../../../support/world';
import { answer, refreshesSeen } from '../../../support/zoho';
import { ztm } from '../../../support/ztm';

const SCOPES = PRODUCTS.filter(({ api, shared }) => api?.test && !shared && api.test.scope).map(
  ({ prefix, api }) => `${prefix}.${api.test.scope}`,
);
const CRM_WRITE = 'POST /crm/v8/Leads -d {}';
const CREATOR_READ = 'GET /creator/v2/data/owner/app/report/Orders';
const CREATOR_WRITE = 'POST /creator/v2/data/owner/app/form/Order -d {}';
const PEOPLE_READ = 'GET /people/api/forms/employee/getRecords';
const saved = { code: 'SUCCESS', details: { id: '1' }, status: 'success' };
const unsaved = { code: 'MANDATORY_NOT_FOUND', details: {}, message: 'required field not found', status: 'error' };

let world, simulator, id;
beforeEach(async () => {
  world = await World.create();
  ({ simulator } = world);
  ({ id } = await world.add(
    { name: 'all' },
    { scopes: [...SCOPES, 'ZohoCRM.modules.leads.ALL', 'WorkDrive.files.READ'] },
  ));
  world.service.setPreferences({ commandLine: true });
});
afterEach(() => world.destroy());

const api = (call) => ztm(world, `api all ${call}`);
/** Gives the next API calls these replies, and lets refreshes through. */
function replyWith(...replies) {
  const fault = (response, usual, { host }) => {
    if (!host.startsWith('accounts.')) return replies.shift()(response);
    simulator.faults.push(fault);
    return response.end(usual().body);
  };
  simulator.faults.push(...replies.map(() => fault));
}

describe('ztm api', () => {
  test.each([
    ['Creator’s daily limit', CREATOR_READ, 200, { code: 4000, message: 'Limit reached.' }, 'for the day'],
    ['another of Creator’s codes', CREATOR_READ, 200, { code: 3950, message: 'No.' }, 'with 3950'],
    ['Creator’s refusal of every record', CREATOR_WRITE, 200, { code: 3000, result: [{ code: 3001 }] }, 'failed'],
    ['SalesIQ’s error', 'GET /salesiq/api/v2/portals', 200, { error: { code: 1002, message: 'No.' } }, 'with 1002'],
    ['People’s list of failures', PEOPLE_READ, 200, [{ response: 'failure', message: 'No.' }], 'HTTP 200'],
    [
      'an error in XML',
      'GET /campaigns/api/v1.1/getmailinglists',
      200,
      '<response><status>error</status><code>2001</code></response>',
      '2001',
    ],
    ['a code other than 0 from Books', 'GET /books/v3/items', 200, { code: 1002, message: 'No.' }, 'with 1002'],
    ['CRM’s refusal of the one record', CRM_WRITE, 202, { data: [unsaved] }, 'The record failed'],
    [
      'CRM’s refusal of 400 records',
      CRM_WRITE,
      200,
      { data: Array(400).fill({ ...unsaved, message: 'x'.repeat(300) }) },
      'All 400',
    ],
  ])('exits with 1 on %s, and spends no refresh', async (_what, call, status, body, said) => {
    replyWith(answer(status, body));
    const { code, stdout, stderr } = await api(call);
    expect([code, stderr, refreshesSeen(simulator)]).toEqual([1, expect.stringContaining(said), 0]);
    expect(stdout).toBe(typeof body === 'string' ? body : JSON.stringify(body));
  });

  test.each([
    ['People’s empty list', PEOPLE_READ, answer(200, { response: { errors: { code: 7024 }, status: 1 } })],
    ['Not Modified', 'GET /crm/v8/Leads', answer(304, '')],
    ['Creator’s success', CREATOR_WRITE, answer(200, { code: 3000, result: [{ code: 3000, data: { ID: '1' } }] })],
    [
      'a record whose own status is a failure',
      'GET /desk/api/v1/tickets/1',
      answer(200, { id: '1', status: 'Failed' }),
    ],
    ['a list of failed jobs', 'GET /crm/v8/Leads', answer(200, { data: [{ status: 'error', code: 'INVALID_TOKEN' }] })],
    ['a record that quotes an error', CRM_WRITE, answer(201, { data: [{ ...saved, message: 'Invalid OAuth token' }] })],
    [
      'a downloaded file that looks like an error',
      'GET /workdrive/api/v1/download/1',
      answer(200, { error: 'INVALID_OAUTHTOKEN' }, { 'content-disposition': 'attachment; filename=a.json' }),
    ],
  ])('exits with 0 on %s', async (_what, call, reply) => {
    replyWith(reply);
    expect(await api(call)).toMatchObject({ code: 0, stderr: '' });
    expect(apiCallsSeen(simulator)).toHaveLength(1);
  });

  test('says so when only some records failed, exits with 0, and never sends them again', async () => {
    replyWith(answer(207, { data: [saved, { ...unsaved, code: 'INVALID_TOKEN' }, saved] }));
    expect(await api(CRM_WRITE)).toMatchObject({ code: 0, stderr: expect.stringContaining('1 of 3 records failed') });
    expect([apiCallsSeen(simulator).length, world.service.activity()[0].failedRecords]).toEqual([1, 1]);
  });
});

describe('a refresh', () => {
  test.each([
    ['GET /projects/api/v3/portals', 400, { error: { title: 'INVALID_OAUTHTOKEN' } }],
    ['GET /sprints/zsapi/teams/', 400, { status: 'failed', code: 7601 }],
    ['GET /salesiq/api/v2/portals', 200, { error: { code: 1008, message: 'Invalid OAuthToken' } }],
    ['GET /desk/api/v1/tickets', 403, { message: 'Invalid OAuth token.' }],
  ])('follows the refusal of the token by %s with HTTP %i', async (call, status, body) => {
    replyWith(answer(status, body), answer(200, { data: [] }));
    expect([await api(call), refreshesSeen(simulator)]).toMatchObject([{ code: 0, stdout: '{"data":[]}' }, 1]);
  });

  test.each([
    ['GET /workdrive/api/v1/files/1', { errors: [{ id: 'R008', title: 'Unauthorized access' }] }, 'does not exist'],
    [CREATOR_READ, { code: 1060, description: 'No.' }, 'parameter'],
  ])('is not spent on the 401 that %s gives for its own reasons', async (call, body, said) => {
    replyWith(answer(401, body));
    expect([await api(call), refreshesSeen(simulator)]).toMatchObject([
      { code: 1, stderr: expect.stringContaining(said) },
      0,
    ]);
  });

  test('for a token that is surely refused is not blocked by those that doubtful refusals wasted', async () => {
    const doubtful = answer(401, { errors: [{ id: 'R999' }] });
    replyWith(...Array(7).fill(doubtful), answer(500, { errors: [{ id: 'F7003' }] }), answer(200, {}));
    for (const file of [1, 2, 3, 4]) await api(`GET /workdrive/api/v1/files/${file}`);
    expect(refreshesSeen(simulator)).toBe(3);
    expect([(await api('GET /workdrive/api/v1/files/1')).code, refreshesSeen(simulator)]).toEqual([0, 4]);
  });

  test('that breaks off does not tell a tool about grant codes', async () => {
    const loan = await world.lend(id);
    await world.pass(61 * 60_000);
    simulator.faults.push((response) => response.destroy());
    const { json } = await borrow(loan, 'GET', '/crm/v8/Leads');
    expect([json.code, json.message.includes('grant code')]).toEqual(['connection_lost', false]);
  });
});

test('Test token does not call a product working that fails with HTTP 200', async () => {
  const creator = await world.add({ name: 'creator' }, { scopes: SCOPES.filter((scope) => scope.includes('Creator')) });
  replyWith(answer(200, { code: 4000 }));
  expect(await world.service.tester.test(creator.id)).toMatchObject([{ verdict: 'failed' }]);
});

test('Activity has Zoho’s answer and the missing scope, beside the outcome that it always had', async () => {
  const loan = await world.lend(id, { readOnly: true, borrower: 'Postman' });
  await borrow(loan, 'DELETE', '/crm/v8/Leads/1');
  for (const call of ['GET /crm/v8/Leads', 'GET /crm/v8/nothing/here', 'GET /books/v3/contacts']) await api(call);
  expect(JSON.parse((await ztm(world, 'activity --json')).stdout)).toMatchObject([
    { outcome: 'allowed', status: 401, failure: 'scope_missing', missingScopes: ['ZohoBooks.contacts.READ'] },
    { outcome: 'allowed', status: 404, zohoCode: 'INVALID_URL_PATTERN' },
    { outcome: 'allowed', status: 200 },
    { outcome: 'not_lent' },
    { outcome: 'allowed', action: 'lend' },
  ]);
  expect((await ztm(world, 'activity')).stdout).toMatch(
    /401, lacks ZohoBooks.contacts.READ.*404, failed.*200, done.*Refused: read-only.*Lent to Postman/s,
  );
});

describe('under Ask first', () => {
  beforeEach(async () => {
    world.service.approvals.showPromptsWith(() => true);
    await world.service.editing.setPolicy(id, 'ask');
  });
  const prompted = (count) => vi.waitFor(() => expect(world.service.approvals.prompts).toHaveLength(count));

  test('the prompt shows the call, and Allow once covers no other', async () => {
    const first = api('DELETE /crm/v8/Leads/1');
    await prompted(1);
    const others = Array.from({ length: 25 }, (_, number) => api(`DELETE /crm/v8/Leads/${number + 2}`));
    await prompted(26);
    expect(world.service.approvals.prompts[0].call).toBe('DELETE /crm/v8/Leads/1');
    world.service.approvals.answer(world.service.approvals.prompts[0].id, 'once');
    expect([(await first).code, simulator.zoho.writes]).toEqual([0, ['DELETE Leads/1']]);
    world.service.approvals.answer(world.service.approvals.prompts[0].id, 'ten-minutes');
    await Promise.all(others);
    expect(simulator.zoho.writes).toHaveLength(26);
  });

  test('a prompt does not outlive the grant that it asked about', async () => {
    const asking = ztm(world, 'token all');
    await prompted(1);
    await world.add({ reconnects: id }, { scopes: world.record(id).scopes });
    expect([await asking, world.service.approvals.prompts]).toMatchObject([{ code: 1, stdout: '' }, []]);
  });
});
