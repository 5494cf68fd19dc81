import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { AppError } from '../../../../core/errors';
import { borrow, postForm, refreshFields } from '../../../support/loan-client';
import { MINUTE, problemOf, World } from '../../../support/world';
import { holdNextReply } from '../../../support/zoho';

const HOUR_SECONDS = 3600;
const DAY_SECONDS = 86_400;

let world, id, loan;
beforeEach(async () => {
  world = await World.create();
  ({ id } = await world.add({}, { scopes: ['ZohoCRM.modules.ALL'] }));
  loan = await world.lend(id, { readOnly: true, seconds: HOUR_SECONDS, borrower: 'Claude', toolKind: 'mcp' });
});
afterEach(() => world.destroy());

const statusOf = (of, method = 'GET') =>
  borrow(of, method, '/crm/v8/Leads').then(
    ({ status }) => status,
    (error) => error.code,
  );
const extend = (seconds, of = loan) => world.service.lending.extend(of.id, seconds);
const replace = (of = loan) => world.service.lending.replaceCredentials(of.id);
const current = (of = loan) =>
  world.service.lending.handOverCredentials(
    of.id,
    async () => {},
    (json) => json,
  );

test('an extended loan outlasts its first end and a restart, and stops at its new end', async () => {
  await extend(HOUR_SECONDS);
  expect(await current()).toEqual({ ...loan, expiresAt: new Date(world.trueTime + 120 * MINUTE).toISOString() });
  await world.restart();
  await world.pass(119 * MINUTE);
  expect([await statusOf(loan), world.service.loans]).toMatchObject([200, [{ id: loan.id, toolKind: 'mcp' }]]);
  await world.pass(MINUTE);
  expect(world.service.loans).toMatchObject([{ state: 'ended' }]);
});

test('a loan can never end more than 365 days from now', async () => {
  await extend(365 * DAY_SECONDS - HOUR_SECONDS);
  expect(await problemOf(extend(1))).toMatchObject({ code: 'limit', message: expect.stringContaining('365 days') });
  await world.pass(MINUTE);
  await extend(60);
  expect(world.service.loans[0].expiresAt).toBe(world.trueTime + 365 * DAY_SECONDS * 1000);
});

test('new credentials replace all four old ones, keep the limits, and survive a restart', async () => {
  await world.restart();
  expect((await problemOf(current())).next).toBe('Choose New credentials.');
  await replace();
  const fresh = await current();
  const changed = Object.keys(loan).filter((key) => String(loan[key]) !== String(fresh[key]));
  expect(changed).toEqual(['clientId', 'clientSecret', 'refreshToken', 'accessToken']);
  const stored = readFileSync(join(world.directory, 'loans.json'), 'utf8');
  expect(changed.filter((key) => stored.includes(fresh[key]))).toEqual([]);

  const refresh = (of) => postForm(of, '/oauth/v2/token', refreshFields(of));
  const answers = async () => [
    [await statusOf(loan), (await refresh(loan)).error],
    [await statusOf(fresh), (await refresh(fresh)).access_token, await statusOf(fresh, 'POST')],
  ];
  const expected = [
    [401, 'invalid_client'],
    [200, fresh.accessToken, 401],
  ];
  expect(await answers()).toEqual(expected);
  await world.restart();
  expect(await answers()).toEqual(expected);
});

test.for([
  ['stop a read that the old ones began', 'GET', 401],
  ['let a write that was sent finish', 'POST', 201],
])('new credentials %s', async ([, method, status]) => {
  const writing = await world.lend(id);
  const held = holdNextReply(world.simulator);
  const answer = borrow(writing, method, '/crm/v8/Leads', method === 'POST' ? { body: '{"data":[{}]}' } : {});
  const { release } = await held;
  await replace(writing);
  release();
  expect((await answer).status).toBe(status);
});

test.for([
  ['Extend', () => extend(HOUR_SECONDS)],
  ['New credentials', () => replace()],
])('%s changes nothing if the disk fails, and says so', async ([, change]) => {
  const mend = world.fail(/write loans/, new AppError('disk', { message: 'The disk is full.' }));
  expect(await problemOf(change)).toMatchObject({ message: 'The loan was not changed. The disk is full.' });
  mend();
  expect([await current(), world.service.activity().map(({ outcome }) => outcome)]).toEqual([
    loan,
    expect.arrayContaining(['disk']),
  ]);
  await world.restart();
  expect([await statusOf(loan), world.service.loans[0].expiresAt]).toEqual([200, Date.parse(loan.expiresAt)]);
});

test('a command’s loan, a token that is set to Never, and a loan that ran out during sleep are refused', async () => {
  const codes = async (of) => [(await problemOf(extend(60, of))).code, (await problemOf(replace(of))).code];
  expect(await codes(await world.lend(id, { seconds: null }))).toEqual(['invalid_input', 'invalid_input']);
  await world.service.editing.setPolicy(id, 'never');
  expect(await codes(loan)).toEqual(['policy_never', 'policy_never']);
  await world.service.editing.setPolicy(id, 'allow');
  world.wallOffset = 61 * MINUTE;
  expect(await codes(loan)).toEqual(['not_found', 'not_found']);
});
