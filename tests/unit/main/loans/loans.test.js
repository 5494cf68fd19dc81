import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer, Server } from 'node:net';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { AppError } from '../../../../core/errors';
import { apiCallsSeen, borrow, postForm, refreshFields } from '../../../support/loan-client';
import { MINUTE, problemOf, World } from '../../../support/world';
import { answer, holdNextReply, refreshesSeen } from '../../../support/zoho';

const SCOPES = ['ZohoCRM.modules.ALL', 'ZohoBooks.invoices.READ', 'Desk.tickets.READ', 'WorkDrive.users.READ'];
const LEADS = '/crm/v8/Leads';
const JSON_BODY = { body: '{"data":[{}]}', headers: { 'content-type': 'application/json' } };

let world, id, loan, zoho;
const lend = (limits, caller) => world.lend(id, limits, caller);
const statusOf = (of = loan, path = LEADS) =>
  borrow(of, 'GET', path).then(
    ({ status }) => status,
    (error) => error.code,
  );
const refresh = (changed) => postForm(loan, '/oauth/v2/token', refreshFields(loan, changed));
const portOf = ({ apiDomain }) => Number(new URL(apiDomain).port);

beforeEach(async () => {
  world = await World.create();
  ({ zoho } = world.simulator);
  ({ id } = await world.add({}, { scopes: SCOPES }));
  loan = await lend();
});
afterEach(() => world.destroy());

describe('as an accounts server', () => {
  test('it answers a refresh by query, form or multipart, and never asks Zoho', async () => {
    const url = `${loan.accountsUrl}/oauth/v2/token`;
    const [query, multipart] = [new URLSearchParams(refreshFields(loan)), new FormData()];
    for (const [name, value] of query) multipart.set(name, value);
    for (let round = 0; round < 5; round++)
      for (const [address, body] of [[`${url}?${query}`], [url, query], [url, multipart]])
        expect(await (await fetch(address, { method: 'POST', body })).json()).toEqual({
          access_token: loan.accessToken,
          scope: SCOPES.join(' '),
          api_domain: loan.apiDomain,
          token_type: 'Bearer',
          expires_in: 3600,
        });
    expect(refreshesSeen(world.simulator)).toBe(0);
  });

  test('it refuses what Zoho would, another loan’s credentials and the real secrets included', async () => {
    const other = await lend();
    const attempts = [
      [{ client_id: world.client.clientId }, 'invalid_client'],
      [{ client_secret: other.clientSecret }, 'invalid_client_secret'],
      [{ refresh_token: other.refreshToken }, 'invalid_code'],
      [{ refresh_token: loan.accessToken }, 'invalid_code'],
      [{ refresh_token: await world.secret(id, 'refreshToken') }, 'invalid_code'],
      [{ grant_type: 'client_credentials' }, 'unsupported_grant_type'],
    ];
    for (const [changed, error] of attempts) expect(await refresh(changed)).toEqual({ error });
  });

  test('revoking a loan credential ends that loan alone', async () => {
    const other = await lend();
    expect(await postForm(loan, '/oauth/v2/token/revoke', { token: loan.refreshToken })).toEqual({ status: 'success' });
    expect([await statusOf(), await statusOf(other), zoho.refreshTokens.size]).toEqual([401, 200, 1]);
    expect(await postForm(other, '/oauth/v2/revoke/token', { token: other.accessToken })).toEqual({
      status: 'success',
    });
    expect(await statusOf(other)).toBe('ECONNREFUSED');
  });
});

describe('calls', () => {
  test('run for days on one access token, and no real secret comes back or is stored', async () => {
    loan = await lend({ seconds: 7 * 86_400 });
    const seen = [loan];
    for (let day = 0; day < 3; day++) {
      await world.pass(24 * 60 * MINUTE);
      seen.push(await refresh(), ...(await Promise.all([1, 2, 3].map(() => borrow(loan, 'GET', LEADS)))));
      expect(seen.at(-1).status).toBe(200);
    }
    world.simulator.faults.push((response, _usual, { authorization }) =>
      response.writeHead(400, { 'set-cookie': 'session=1', 'x-seen': authorization }).end(`Bad: ${authorization}`),
    );
    seen.push(await borrow(loan, 'GET', LEADS));
    expect([refreshesSeen(world.simulator), seen.at(-1).headers['set-cookie']]).toEqual([3, undefined]);
    expect(zoho.issuedSecrets.filter((secret) => JSON.stringify(seen).includes(secret))).toEqual([]);
    await world.service.stop();
    const stored = ['loans.json', 'settings.json', 'activity.jsonl'].map((name) =>
      readFileSync(join(world.directory, name)),
    );
    const kept = JSON.stringify([stored.join(), [...world.items], world.service.loans, world.simulator.requests]);
    const credentials = [loan.clientId, loan.clientSecret, loan.refreshToken, loan.accessToken];
    expect(credentials.filter((credential) => kept.includes(credential))).toEqual([]);
  });

  test('share one renewal when Zoho drops the token, and each write is carried out once', async () => {
    zoho.dropAccessTokens();
    const replies = await Promise.all(Array.from({ length: 25 }, () => borrow(loan, 'POST', LEADS, JSON_BODY)));
    expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([201]));
    expect([refreshesSeen(world.simulator), zoho.writes.length]).toEqual([1, 25]);
  });

  test.each(['/books/v3/invoices?organization_id=7001234567', '/workdrive/api/v1/users/me'])(
    'refresh on the product’s own word for %s',
    async (path) => {
      zoho.dropAccessTokens();
      expect([await statusOf(loan, path), refreshesSeen(world.simulator)]).toEqual([200, 1]);
    },
  );

  test.each([
    ['a broken connection', (response, usual) => (usual(), response.destroy()), 502],
    ['a server error', (response, usual) => (usual(), response.writeHead(500).end()), 500],
    [
      'one record’s error',
      (response, usual) => (usual(), answer(207, { data: [{ code: 'INVALID_TOKEN' }] })(response)),
      207,
    ],
  ])('never repeat a write after %s', async (_what, fault, status) => {
    world.simulator.faults.push(fault);
    expect((await borrow(loan, 'POST', LEADS, JSON_BODY)).status).toBe(status);
    expect([zoho.writes.length, refreshesSeen(world.simulator)]).toEqual([1, 0]);
  });

  test('do not send again a body that was streamed, but refresh for the tool’s next try', async () => {
    const large = { ...JSON_BODY, body: 'x'.repeat(5 * 2 ** 20) };
    zoho.dropAccessTokens();
    expect((await borrow(loan, 'POST', LEADS, large)).json.code).toBe('INVALID_TOKEN');
    expect((await borrow(loan, 'POST', LEADS, large)).status).toBe(201);
    expect([apiCallsSeen(world.simulator).at(-1).body.length, zoho.writes.length]).toEqual([5 * 2 ** 20, 1]);
  });

  test('cannot spend the quota on refusals that a new token does not mend', async () => {
    for (let round = 0; round < 12; round++) expect(await statusOf(loan, '/books/v3/bills')).toBe(401);
    expect(refreshesSeen(world.simulator)).toBe(0);
    await world.service.editing.setEnvironment(id, 'sandbox');
    for (let round = 0; round < 12; round++) expect(await statusOf(loan, `${LEADS}/${round >> 1}`)).toBe(401);
    expect(refreshesSeen(world.simulator)).toBe(3);
  });

  test('hand back a redirect, and do not follow it', async () => {
    const location = `${world.simulator.url}/elsewhere.example/`;
    world.simulator.faults.push(answer(307, '', { location }));
    expect(await borrow(loan, 'GET', LEADS)).toMatchObject({ status: 307, headers: { location } });
    expect(apiCallsSeen(world.simulator)).toHaveLength(1);
  });

  test('tell the least scopes for what was called, and are recorded without queries or bodies', async () => {
    await borrow(loan, 'GET', `${LEADS}?email=ada@example.com`);
    await borrow(loan, 'POST', LEADS, { ...JSON_BODY, body: '{"Email":"ada@example.com"}' });
    await borrow(loan, 'GET', `/crm/v8/no/such/${loan.refreshToken}`);
    await world.pass(MINUTE);
    const service = await world.restart();
    expect(service.loans).toMatchObject([
      { calls: 3, unknownCalls: 1, leastScopes: ['ZohoCRM.modules.leads.READ', 'ZohoCRM.modules.leads.CREATE'] },
    ]);
    expect(service.activity().map(({ call, action }) => call ?? action)).toEqual([
      'GET /crm/v8/no/such/1000.….…',
      `POST ${LEADS}`,
      `GET ${LEADS}`,
      'lend',
    ]);
  });
});

test('a limited loan refuses in each product’s own shape, with the reason, and sends nothing', async () => {
  loan = await lend({ readOnly: true });
  const reason = expect.stringContaining('read-only');
  expect([
    await borrow(loan, 'POST', LEADS, JSON_BODY),
    await borrow(loan, 'DELETE', '/books/v3/invoices/1'),
    await borrow(loan, 'POST', '/desk/api/v1/tickets', JSON_BODY),
    await borrow(loan, 'GET', LEADS, { headers: { 'x-http-method-override': 'DELETE' } }),
    await borrow(loan, 'POST', '/crm/v8/coql', { body: 'a=1&%5Fmethod=DELETE' }),
    await borrow(loan, 'GET', LEADS, JSON_BODY),
    await borrow(loan, 'GET', `${LEADS}/../functions/x/actions/execute`),
  ]).toMatchObject([
    { status: 401, json: { code: 'OAUTH_SCOPE_MISMATCH', status: 'error', message: reason } },
    { status: 401, json: { code: 57, message: reason } },
    { status: 403, json: { errorCode: 'SCOPE_MISMATCH', message: reason } },
    { status: 401 },
    { status: 401 },
    { status: 400 },
    { status: 400 },
  ]);
  expect(apiCallsSeen(world.simulator)).toEqual([]);
  await borrow(loan, 'GET', '/crm/v8/%4ceads?a=%2F');
  expect(apiCallsSeen(world.simulator)).toMatchObject([{ target: `${LEADS}?a=%2F` }]);
});

describe('safety', () => {
  test.each([
    [{ authorization: '' }, 401],
    [{ authorization: 'Zoho-oauthtoken 1000.0.0' }, 401],
    [{ host: 'rebound.example' }, 403],
    [{ origin: 'https://page.example' }, 403],
    [{ origin: 'null' }, 403],
    [{ 'sec-fetch-site': 'cross-site' }, 403],
  ])('nothing is served with %j', async (headers, status) => {
    expect((await borrow(loan, 'GET', LEADS, { headers })).status).toBe(status);
    expect(apiCallsSeen(world.simulator)).toEqual([]);
  });

  test('a tool cannot name a host, and only 127.0.0.1 listens', async () => {
    expect(await statusOf(loan, `https://www.zohoapis.com${LEADS}`)).toBe(400);
    // The system is asked what was bound. A connection to another address would hang on macOS, or behind a firewall.
    const listen = vi.spyOn(Server.prototype, 'listen');
    onTestFinished(() => listen.mockRestore());
    await world.restart();
    expect(await statusOf()).toBe(200);
    expect(listen.mock.contexts.map((server) => server.address())).toEqual([
      { address: '127.0.0.1', family: 'IPv4', port: portOf(loan) },
    ]);
  });

  test.each([
    ['the lock', () => world.service.lock(), () => world.service.unlock(), 503, 'locked'],
    [
      'Never',
      () => world.service.editing.setPolicy(id, 'never'),
      () => world.service.editing.setPolicy(id, 'ask'),
      403,
      'policy_never',
    ],
  ])('%s suspends loans, reads in progress included', async (_what, suspend, lift, status, code) => {
    world.simulator.faults.push(() => void suspend());
    expect(await borrow(loan, 'GET', LEADS)).toMatchObject({ status, json: { code } });
    expect([await statusOf(), (await refresh()).error, (await problemOf(lend())).code]).toEqual([status, code, code]);
    expect(world.service.loans).toMatchObject([{ state: 'suspended' }]);
    await lift();
    expect(await statusOf()).toBe(200);
  });

  test('Ask first shows a loan’s limits, and a yes to other limits does not cover it', async () => {
    const program = { name: Promise.resolve('agent'), program: { sayWaiting() {}, whenGone() {} } };
    world.service.approvals.showPromptsWith(() => true);
    await world.service.editing.setPolicy(id, 'ask');
    for (const [limits, shown] of [
      [{ readOnly: true, seconds: 1800 }, 'Read-only, for 30 minutes'],
      [{ seconds: 90 * 86_400 }, 'All scopes, for 90 days'],
    ]) {
      const lending = lend(limits, program);
      await vi.waitFor(() =>
        expect(world.service.approvals.prompts).toMatchObject([{ action: 'lend', explanation: shown }]),
      );
      world.service.approvals.answer(world.service.approvals.prompts[0].id, 'ten-minutes');
      expect(await statusOf(await lending)).toBe(200);
    }
  });

  test('one loan’s stalled calls hold up neither another loan nor a refresh', async () => {
    const stalled = Array.from({ length: 40 }, () => {
      const socket = connect(portOf(loan), '127.0.0.1').on('error', () => {});
      const head = `host: 127.0.0.1:${portOf(loan)}\r\nauthorization: Bearer ${loan.accessToken}\r\ncontent-length: 99`;
      socket.write(`POST ${LEADS} HTTP/1.1\r\n${head}\r\n\r\n{`);
      return socket;
    });
    await vi.waitFor(() => expect(world.service.loans[0].calls).toBe(10));
    await world.service.editing.refresh(id);
    expect(await statusOf(await lend())).toBe(200);
    for (const socket of stalled) socket.destroy();
    expect([await statusOf(), zoho.writes]).toEqual([200, []]);
  });
});

describe('a write that was sent', () => {
  const write = () => borrow(loan, 'POST', LEADS, JSON_BODY);

  test.each([
    ['a lock', () => world.service.lock()],
    ['Never', () => world.service.editing.setPolicy(id, 'never')],
    ['the end of the last loan', () => world.service.lending.end(loan.id)],
    ['the loan running out', () => world.pass(24 * 60 * MINUTE)],
    ['the removal of the token', () => world.service.editing.remove(id)],
  ])('finishes through %s, and is recorded as done', async (_what, interrupt) => {
    const held = holdNextReply(world.simulator);
    const writing = write();
    const reply = await held;
    await interrupt();
    reply.release();
    expect([(await writing).status, zoho.writes.length]).toEqual([201, 1]);
    await vi.waitFor(() => expect(world.service.activity()[0]).toMatchObject({ outcome: 'allowed', status: 201 }));
    expect(await write().catch(() => null)).not.toMatchObject({ status: 201 });
    expect(zoho.writes).toHaveLength(1);
  });

  test('is waited for by a quit, which stops new calls', async () => {
    const held = holdNextReply(world.simulator);
    const writing = write();
    const reply = await held;
    const quitting = world.service.apiCalls.finishWrites();
    expect(await write()).toMatchObject({ status: 503, json: { message: expect.stringContaining('not sent') } });
    reply.release();
    await quitting;
    await world.service.stop();
    expect([(await writing).status, zoho.writes.length]).toEqual([201, 1]);
    expect((await world.restart()).activity()[0]).toMatchObject({ call: `POST ${LEADS}`, status: 201 });
  });

  test('may have been carried out if Zoho is still silent when the quit has waited long enough', async () => {
    const held = holdNextReply(world.simulator);
    const writing = write();
    await held;
    const quitting = world.service.apiCalls.finishWrites();
    await world.pass(30_000);
    await quitting;
    expect((await writing).json.message).toContain('may have been carried out');
    expect(world.service.activity()[0]).toMatchObject({ mayHaveBeenCarriedOut: true });
  });

  test('was not carried out if Zoho refused the token and the refresh then broke off', async () => {
    zoho.dropAccessTokens();
    world.simulator.faults.push(answer(401, { code: 'INVALID_TOKEN' }), (response) => response.destroy());
    const { message } = (await write()).json;
    expect(message).toContain('did not carry out the call');
    expect(message).not.toMatch(/may have been|grant code/);
    expect([zoho.writes, world.service.activity()[0].mayHaveBeenCarriedOut]).toEqual([[], undefined]);
  });
});

test('a DELETE’s body cannot become a second request and leave the loan’s scopes', async () => {
  loan = await lend({ scopes: ['ZohoCRM.modules.leads.ALL'] });
  const body = 'DELETE /www.zohoapis.com/crm/v8/Deals/7 HTTP/1.1\r\nX-Rest: ';
  await borrow(loan, 'DELETE', `${LEADS}/1`, { body, headers: { 'content-type': 'text/plain' } });
  await borrow(loan, 'DELETE', `${LEADS}/2`);
  expect(zoho.writes).toEqual(['DELETE Leads/1', 'DELETE Leads/2']);
  expect(String(apiCallsSeen(world.simulator)[0].body)).toBe(body);
});

describe('lifetime', () => {
  test('a timed loan survives a kill, and ends on time with its port', async () => {
    await world.restart();
    expect([await statusOf(), (await refresh()).access_token]).toEqual([200, loan.accessToken]);
    expect((await problemOf(world.service.lending.handOverCredentials(loan.id, String, String))).message).toContain(
      'hashes',
    );
    await world.pass(24 * 60 * MINUTE);
    await vi.waitFor(async () => expect(await statusOf()).toBe('ECONNREFUSED'));
    expect((await world.restart()).loans).toEqual([]);
  });

  test('a port that is taken is reported, and won back once it is free', async () => {
    world.kill();
    const squatter = createServer().listen(portOf(loan), '127.0.0.1');
    await once(squatter, 'listening');
    expect((await world.restart()).loans).toMatchObject([{ state: 'port-taken' }]);
    expect(await statusOf(await lend())).toBe(200);
    await once(squatter.close(), 'close');
    await world.pass(MINUTE);
    await vi.waitFor(async () => expect(await statusOf()).toBe(200));
  });

  test('removing the token ends its loans', async () => {
    await world.service.editing.remove(id);
    await vi.waitFor(async () => expect(await statusOf()).toBe('ECONNREFUSED'));
    expect([world.service.loans, (await world.restart()).loans]).toEqual([[], []]);
  });

  test('a full disk makes no timed loan, and ending one says that it is not saved', async () => {
    const mend = world.fail(/write loans/, new AppError('disk'));
    expect((await problemOf(lend())).code).toBe('disk');
    expect((await problemOf(world.service.lending.end(loan.id))).message).toContain('a restart would bring it back');
    mend();
    await world.pass(MINUTE);
    expect((await world.restart()).loans).toEqual([]);
  });

  test('a damaged list is set aside with a notice, and the 201st loan is refused', async () => {
    writeFileSync(join(world.directory, 'loans.json'), '{"loa');
    expect((await world.restart()).alerts.notice).toContain('loans was damaged');
    for (let count = 0; count < 200; count++) await lend({ seconds: null });
    expect((await problemOf(lend())).message).toContain('200 loans');
  });
});
