// One suite for every way that a request takes. The tests of one way share a launch.
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { borrow } from '../support/loan-client.js';
import { authorities, NetworkDesk } from '../support/network-desk.js';
import { answer } from '../support/zoho.js';

const MIB = 2 ** 20;
const LEADS = '/crm/v8/Leads';
const MAY_HAVE_LEFT = 'may have been carried out';
const USUAL_HEADERS = {
  host: 'www.zohoapis.com',
  connection: 'keep-alive',
  accept: '*/*',
  'accept-encoding': 'gzip',
  'accept-language': '*',
  'sec-fetch-dest': 'empty',
  'sec-fetch-mode': 'no-cors',
  'sec-fetch-site': 'none',
  'user-agent': 'zoho-token-manager',
  authorization: expect.stringMatching(/^Zoho-oauthtoken 1000\./),
};
const WAYS = {
  'Node, on a plain network': { authority: authorities.node },
  'Chromium, for a company’s own root': { authority: authorities.company },
  'Chromium, through a proxy with a login': { authority: authorities.company, hasProxy: true },
};

const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');
const gzipped = (response, usual) =>
  response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(usual().body));
const hangUp = (response, usual) => {
  usual();
  response.socket.destroy();
};

for (const [way, { authority, hasProxy }] of Object.entries(WAYS)) {
  test.describe(way, () => {
    let desk, simulator, token, loan;
    const lastRequest = () => simulator.requests.at(-1);
    const refresh = () => desk.ask('refresh', { id: token.id });
    const write = () => borrow(loan, 'POST', LEADS, { body: '{}' });

    test.beforeAll(async () => {
      desk = await NetworkDesk.create(authority);
      simulator = desk.simulator;
      desk.proxy.login = 'ana:secret';
      await desk.open({ env: hasProxy ? { https_proxy: `http://ana:secret@${desk.proxy.address}` } : {} });
      token = await desk.seedForCalls('crm');
      loan = await desk.lend('crm');
    });
    test.beforeEach(() => {
      simulator.requests.length = 0;
    });
    test.afterAll(() => desk.destroy());

    test('each method arrives with exactly these headers and its body', async () => {
      const target = `${LEADS}?fields=Last_Name,Email&word=a%20b%2B%C3%A9`;
      for (const method of ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE']) {
        for (const body of ['GET', 'HEAD'].includes(method) ? [''] : ['', '{"name":"é"}']) {
          simulator.faults.push(answer(200, {}));
          expect((await borrow(loan, method, target, { body })).status).toBe(200);
          const hasLength = body || method.startsWith('P');
          const length = hasLength ? { 'content-length': String(Buffer.byteLength(body)) } : {};
          const seen = lastRequest();
          expect.soft([seen.method, seen.target, String(seen.body)]).toEqual([method, target, body]);
          expect.soft(seen.headers, `${method} ${body}`).toEqual({ ...USUAL_HEADERS, ...length });
        }
      }
      expect([...desk.front.offeredProtocols]).not.toContain('h2');
    });

    test('a tool’s own headers arrive unchanged, and so do Zoho’s', async () => {
      const utf8 = Buffer.from('Zoë 日本').toString('latin1');
      const headers = {
        'user-agent': 'tool/1',
        accept: 'text/csv',
        'accept-language': 'de',
        'if-modified-since': '2024-01-01T00:00:00+00:00',
        range: 'bytes=0-1',
        'x-name': utf8,
      };
      simulator.faults.push((response) => {
        response.writeHead(200, { 'x-name': utf8, 'x-twice': ['a', 'b'], 'set-cookie': 'id=1' });
        response.end(Buffer.from('{}'));
      });
      const reply = await borrow(loan, 'GET', LEADS, { headers });
      expect(lastRequest().headers).toEqual({ ...USUAL_HEADERS, ...headers });
      expect(reply.headers['x-twice']).toBe('a, b');
      expect(reply.headers['x-name']).toBe(utf8);
      await borrow(loan, 'GET', LEADS);
      expect(lastRequest().headers).toEqual(USUAL_HEADERS);
    });

    test('a body of up to 100 MiB goes with its length', async () => {
      for (const [method, size] of [
        ['DELETE', 6 * MIB],
        ['POST', 100 * MIB],
      ]) {
        const body = Buffer.alloc(size, randomBytes(1001));
        expect((await borrow(loan, method, LEADS, { body })).json.data[0].code).toBe('SUCCESS');
        expect(lastRequest().headers).toEqual({ ...USUAL_HEADERS, 'content-length': String(size) });
        expect(digest(lastRequest().body)).toBe(digest(body));
      }
    });

    test('ztm api sends a large file with its length', async () => {
      const file = desk.file('upload.bin', Buffer.alloc(6 * MIB));
      expect((await desk.ztm(['api', 'crm', 'POST', LEADS, '-d', `@${file}`])).code).toBe(0);
      expect(lastRequest().headers['content-length']).toBe(String(6 * MIB));
    });

    test('a large body of unknown length goes in chunks', async () => {
      const body = randomBytes(5 * MIB);
      const headers = { authorization: `Zoho-oauthtoken ${loan.accessToken}`, 'transfer-encoding': 'chunked' };
      const [reply] = await once(request(loan.apiDomain + LEADS, { method: 'PUT', headers }).end(body), 'response');
      expect(reply.resume().statusCode).toBe(200);
      expect(lastRequest().headers).toEqual({ ...USUAL_HEADERS, 'transfer-encoding': 'chunked' });
      expect(digest(lastRequest().body)).toBe(digest(body));
    });

    test('gzip is undone, and an encoding that is no compression is ignored', async () => {
      simulator.faults.push(gzipped, answer(200, { data: [] }, { 'content-encoding': 'UTF-8' }));
      const { json, headers } = await borrow(loan, 'GET', LEADS);
      expect(json.data).toHaveLength(1);
      expect(headers).not.toHaveProperty('content-encoding');
      expect((await borrow(loan, 'GET', LEADS)).json).toEqual({ data: [] });
    });

    test('a redirect is handed over without its body, and is not followed', async () => {
      const location = 'https://www.zohoapis.eu/elsewhere';
      simulator.faults.push(answer(307, 'Moved', { location }));
      expect(await write()).toMatchObject({ status: 307, headers: { location }, body: '' });
      expect(simulator.requests).toHaveLength(1);
    });

    test('a server that asks for a login is not given the proxy’s', async () => {
      simulator.faults.push(answer(401, { code: 'NO_PERMISSION' }, { 'www-authenticate': 'Basic realm="Company"' }));
      expect(await write()).toMatchObject({ status: 401, json: { code: 'NO_PERMISSION' } });
      expect(simulator.requests).toHaveLength(1);
    });

    for (const [what, fault] of Object.entries({
      'a broken connection': hangUp,
      'a 407 from the server itself': answer(407, '', { 'proxy-authenticate': 'Basic realm="Company"' }),
      'a reply that is not HTTP': (response) => response.socket.end('nonsense\r\n\r\n'),
    })) {
      test(`after ${what}, a write may have been carried out, and is not resent`, async () => {
        await write();
        simulator.faults.push(fault);
        const { status, json } = await write();
        expect([status, json.code]).toEqual([502, 'connection_lost']);
        expect(json.message).toContain(MAY_HAVE_LEFT);
        expect(simulator.requests).toHaveLength(2);
      });
    }

    test('a read is sent again when a kept connection breaks', async () => {
      await borrow(loan, 'GET', LEADS);
      simulator.faults.push(hangUp);
      expect((await borrow(loan, 'GET', LEADS)).status).toBe(200);
      expect(simulator.requests).toHaveLength(3);
    });

    test('a reply that is cut off is not taken for whole', async () => {
      simulator.faults.push((response) => {
        response.writeHead(200, { 'content-length': 100 });
        response.write('{"data":', () => response.socket.end());
      });
      await expect(borrow(loan, 'GET', LEADS)).rejects.toThrow('aborted');
    });

    test('Test token goes the same way as calls', async () => {
      expect((await desk.ask('testToken', { id: token.id })).value).toMatchObject([{ verdict: 'working' }]);
      expect(simulator.requests[0].headers).toEqual(USUAL_HEADERS);
      expect(desk.proxy.requests.length > 0).toBe(Boolean(hasProxy));
    });

    test('the accounts server gets exactly this refresh, and may answer in gzip', async () => {
      simulator.faults.push(gzipped);
      expect(await refresh()).toMatchObject({ ok: true });
      const { method, target, headers, params, body } = lastRequest();
      expect([method, target]).toEqual(['POST', '/oauth/v2/token']);
      expect(new Set(params.keys())).toEqual(new Set(['client_id', 'client_secret', 'grant_type', 'refresh_token']));
      expect(headers).toEqual({
        ...USUAL_HEADERS,
        host: 'accounts.zoho.com',
        accept: 'application/json',
        authorization: undefined,
        'content-type': 'application/x-www-form-urlencoded;charset=utf-8',
        'content-length': String(body.length),
      });
    });

    test('a refresh is not resent after a broken connection or a redirect', async () => {
      simulator.faults.push(hangUp, answer(307, '', { location: 'https://accounts.zoho.eu/oauth/v2/token' }));
      expect((await refresh()).problem.code).toBe('connection_lost');
      expect((await refresh()).problem.code).toBe('redirected');
      expect(simulator.requests).toHaveLength(2);
    });

    // These come last: after a failure to connect, calls keep to Chromium for a while.
    test('a stranger’s certificate gets nothing', async () => {
      desk.front.present(() => authorities.stranger);
      expect((await refresh()).problem.code).toBe('certificate');
      const { json } = await write();
      expect(json.code).toBe('certificate');
      expect(json.message).not.toContain(MAY_HAVE_LEFT);
      expect(simulator.requests).toEqual([]);
    });

    test('a write that finds no connection is reported as not sent', async () => {
      desk.proxy.stop();
      await desk.front.stop();
      const code = hasProxy ? 'proxy' : 'offline';
      const { json } = await write();
      expect(json.code).toBe(code);
      expect(json.message).not.toContain(MAY_HAVE_LEFT);
      expect((await refresh()).problem.code).toBe(code);
    });
  });
}
