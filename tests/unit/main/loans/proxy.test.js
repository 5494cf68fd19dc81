import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { connect, createServer } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { pipeline } from 'node:stream';
import { text } from 'node:stream/consumers';
import { checkServerIdentity, rootCertificates } from 'node:tls';
import { AsnConvert } from '@peculiar/asn1-schema';
import { Certificate, id_ce_nameConstraints, NameConstraints } from '@peculiar/asn1-x509';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { hostForToken, isUnderZohoDomain } from '../../../../core/calls/zoho-hosts';
import { knownHosts, servedAt } from '../../../../core/products/hosts';
import { REGION_CODES } from '../../../../core/zoho/regions';
import { makeCertificates } from '../../../../main/loans/proxy/certificates';
import { namesHost, withoutZoho } from '../../../../main/loans/proxy/no-proxy';
import { apiCallsSeen } from '../../../support/loan-client';
import { callThroughProxy, openTls, openTunnel, refreshThroughProxy } from '../../../support/proxy-client';
import { MINUTE, World } from '../../../support/world';
import { refreshesSeen } from '../../../support/zoho';
import { ztm } from '../../../support/ztm';

const SCOPES = ['ZohoCRM.org.READ', 'ZohoCRM.modules.leads.ALL', 'Desk.tickets.READ'];
const ORG = 'https://www.zohoapis.com/crm/v8/org';

let world, id;
beforeEach(async () => {
  world = await World.create();
  onTestFinished(() => world.destroy());
  world.service.setPreferences({ commandLine: true });
  ({ id } = await world.add({ name: 'crm' }, { scopes: SCOPES }, world.simulator.zoho.addClient('eu')));
});

/** Runs `tool` as the command of a loan, with the variables that it is given. Resolves with what ztm said. */
async function withTool(tool, { flags = '', variables } = {}) {
  let failure;
  async function run(_words, given) {
    await Promise.resolve(tool(given)).catch((error) => (failure = error));
    return 0;
  }
  const { code, stderr } = await ztm(world, `lend crm --proxy${flags} tool`, { variables, run });
  if (failure) throw failure;
  expect(code, stderr).toBe(0);
  return stderr;
}

async function variablesFor(callers) {
  let result;
  await withTool(async (given) => (result = given), { variables: callers });
  return result;
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}

describe('Zoho’s hosts', () => {
  test.for([{}, { withoutTunnel: true }])(
    'a tool fixed to the US uses a token of Europe across an expiry, %j',
    async (way) => {
      const said = await withTool(async (variables) => {
        expect(variables).toMatchObject({
          ZOHO_ACCOUNTS_URL: 'https://accounts.zoho.eu',
          ZOHO_API_DOMAIN: 'https://www.zohoapis.eu',
          ZOHO_API_URL: 'https://www.zohoapis.eu/crm/v8',
        });
        expect((await refreshThroughProxy(variables, way)).json).toMatchObject({
          access_token: variables.ZOHO_ACCESS_TOKEN,
          api_domain: 'https://www.zohoapis.eu',
        });
        expect((await callThroughProxy(variables, 'GET', ORG, way)).status).toBe(200);
        await world.pass(61 * MINUTE);
        expect((await callThroughProxy(variables, 'GET', ORG, way)).status).toBe(200);
        await callThroughProxy(variables, 'GET', 'https://desk.zoho.in/api/v1/tickets', way);

        const calls = apiCallsSeen(world.simulator);
        expect(calls.map(({ host }) => host)).toEqual(['www.zohoapis.eu', 'www.zohoapis.eu', 'desk.zoho.eu']);
        const sent = JSON.stringify(calls.map(({ headers }) => headers));
        expect(sent).not.toMatch(new RegExp(`${variables.ZOHO_ACCESS_TOKEN}|proxy-`));
      });
      expect([said, refreshesSeen(world.simulator)]).toEqual(['', 1]);
      expect(world.service.activity().filter(({ call }) => call === 'GET /crm/v8/org')).toHaveLength(2);
    },
  );

  test('every known host moves to a known host of the token’s data center, if its product is there', () => {
    for (const region of REGION_CODES)
      for (const host of knownHosts()) {
        const [{ product }] = servedAt(host);
        const moved = servedAt(hostForToken(host, { region, environment: 'production', scopes: [] }));
        const isThere = typeof product.api.host === 'string' || region in product.api.host;
        const isRight = moved.some((served) => served.product === product && served.region === region);
        expect(isRight, `${host} in ${region}`).toBe(isThere);
      }
  });

  test('the usual API domain follows a sandbox token, but a call for a sandbox never goes to production', () => {
    const inEurope = (host, environment) => hostForToken(host, { region: 'eu', environment, scopes: [] });
    expect(inEurope('www.zohoapis.com', 'sandbox')).toBe('sandbox.zohoapis.eu');
    expect(inEurope('sandbox.zohoapis.com', 'production')).toBe('sandbox.zohoapis.eu');
    expect(inEurope('signsandbox.zohocloud.ca', 'production')).toBe('signsandbox.zoho.eu');
  });

  test('the limits, the lock and the policy hold as at the port, and ztm says each reason once', async () => {
    const said = await withTool(
      async (variables) => {
        const statusOf = async (method, url) => (await callThroughProxy(variables, method, url)).status;
        for (const lead of [1, 2])
          expect(await statusOf('DELETE', `https://www.zohoapis.com/crm/v8/Leads/${lead}`)).toBe(401);
        expect(await statusOf('GET', 'https://www.zohoapis.com/crm/v8/org/../Leads')).toBe(400);
        world.service.lock();
        expect([await statusOf('GET', ORG), (await refreshThroughProxy(variables)).status]).toEqual([503, 503]);
        world.service.unlock();
        await world.service.editing.setPolicy(id, 'never');
        expect(await statusOf('GET', ORG)).toBe(403);
      },
      { flags: ' --read-only' },
    );
    expect(apiCallsSeen(world.simulator)).toEqual([]);
    expect(said.trimEnd().split('\n')).toEqual([
      expect.stringMatching(/^ztm: DELETE \/crm\/v8\/Leads\/1 failed\. .*read-only/),
      expect.stringContaining('dot segment'),
      expect.stringContaining('locked'),
      expect.stringContaining('Never'),
    ]);
  });

  test.for([{}, { withoutTunnel: true }])('a Host that is not the connection’s is refused, %j', async (way) => {
    const said = await withTool(async (variables) => {
      for (const host of ['desk.zoho.com', 'www.zohoapis.com:8443', 'example.invalid'])
        expect((await callThroughProxy(variables, 'GET', ORG, { ...way, headers: { host } })).status).toBe(403);
    });
    expect([said, apiCallsSeen(world.simulator)]).toEqual([expect.stringContaining('Host header'), []]);
  });

  test('only this loan’s login and credentials are served', async () => {
    const other = await world.lend(id);
    const wrongLogin = { 'proxy-authorization': `Basic ${btoa('ztm:guess')}` };
    const saidOfLogin = await withTool(async (variables) => {
      for (const target of ['www.zohoapis.com:443', '127.0.0.1:9'])
        for (const headers of [{}, wrongLogin]) expect((await openTunnel(variables, target, headers)).status).toBe(407);
      const whole = await callThroughProxy(variables, 'GET', ORG, { withoutTunnel: true, headers: wrongLogin });
      expect(whole.status).toBe(407);
    });
    const saidOfCredentials = await withTool(async (variables) => {
      const withOthers = { ...variables, ZOHO_ACCESS_TOKEN: other.accessToken, ZOHO_CLIENT_ID: other.clientId };
      expect((await callThroughProxy(withOthers, 'GET', ORG)).status).toBe(401);
      expect((await refreshThroughProxy(withOthers)).json).toEqual({ error: 'invalid_client' });
    });
    expect(saidOfLogin).toContain('did not send the login');
    expect(saidOfCredentials).toMatch(/^ztm: .*not this loan’s.*\n$/);
    expect(apiCallsSeen(world.simulator)).toEqual([]);
  });

  test('a write that was sent finishes when the loan is ended, and the proxy then closes', async () => {
    const said = await withTool(async (variables) => {
      world.simulator.faults.push(async (response) => {
        await world.service.lending.end(world.service.loans[0].id);
        response.writeHead(201).end('{}');
      });
      const reply = await callThroughProxy(variables, 'POST', 'https://www.zohoapis.com/crm/v8/Leads', { body: '{}' });
      expect(reply.status).toBe(201);
      await expect(openTunnel(variables, 'www.zohoapis.com:443')).rejects.toMatchObject({ code: 'ECONNREFUSED' });
    });
    expect(said).toContain('its proxy has closed');
  });

  test('ztm says when the tool rejects the certificate, or never comes', async () => {
    const said = await withTool(async (variables) => {
      await expect(openTls(variables, 'accounts.zoho.com', rootCertificates)).rejects.toThrow(/certificate/);
      await world.service.lending.notices.get(world.service.loans[0].id).waitForMore(0);
    });
    expect(said).toMatch(/^ztm: .*accounts\.zoho\.com.*rejects the loan’s certificate.*\n$/);
    expect(await withTool(async () => {})).toMatch(/no call to Zoho came.*Node 20’s fetch/);
  });

  test('--proxy needs a command', async () => {
    expect(await ztm(world, 'lend crm --proxy --for 1h')).toMatchObject({ code: 2, stdout: '' });
    expect(world.service.loans).toEqual([]);
  });
});

describe('the authority', () => {
  test('may sign only for Zoho’s domains, and its one certificate covers every known host', () => {
    const { authority, serverCertificate } = makeCertificates('0');
    const { extensions } = AsnConvert.parse(new X509Certificate(authority).raw, Certificate).tbsCertificate;
    const { critical, extnValue } = extensions.find(({ extnID }) => extnID === id_ce_nameConstraints);
    const domains = [...AsnConvert.parse(extnValue, NameConstraints).permittedSubtrees].map(({ base }) => base.dNSName);
    expect(critical).toBe(true);
    expect(domains).toEqual(expect.arrayContaining(['zoho.com', 'zohoapis.com.au', 'zohocloud.ca']));
    expect(domains.filter((domain) => !/^(zoho|manageengine|servicedeskplus|site24x7)/.test(domain))).toEqual([]);
    expect(domains).not.toContain('zoho.ca');

    const server = new X509Certificate(serverCertificate).toLegacyObject();
    expect(knownHosts().filter((host) => checkServerIdentity(host, server) || !isUnderZohoDomain(host))).toEqual([]);
  });

  test('its files are private, hold no key, and go when the loan ends', async () => {
    let folder;
    await withTool(async (variables) => {
      folder = dirname(variables.SSL_CERT_FILE);
      const paths = readdirSync(folder).map((name) => join(folder, name));
      expect(paths.map((path) => readFileSync(path, 'utf8')).join()).not.toContain('PRIVATE KEY');
      if (process.platform !== 'win32')
        expect([folder, ...paths].filter((path) => statSync(path).mode & 0o077)).toEqual([]);
    });
    expect(existsSync(folder)).toBe(false);
  });

  test('files that a crash left are deleted at the next start', async () => {
    const left = join(world.directory, 'proxy-certificates', 'old');
    mkdirSync(left, { recursive: true });
    await world.restart();
    expect(existsSync(left)).toBe(false);
  });

  test('a folder that cannot be written fails the loan, and leaves none running', async () => {
    writeFileSync(join(world.directory, 'proxy-certificates'), '');
    const run = vi.fn();
    expect(await ztm(world, 'lend crm --proxy tool', { run })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('[disk]'),
    });
    expect([run.mock.calls, world.service.loans]).toEqual([[], []]);
  });

  test('each list that replaces the tool’s own holds that list too', async () => {
    const [company, ofNode, inFolder] = ['a', 'b', 'c'].map((name) => makeCertificates(name));
    const file = (name, content) => {
      writeFileSync(join(world.directory, name), content);
      return join(world.directory, name);
    };
    file('0123abcd.0', inFolder.authority);
    const callers = {
      SSL_CERT_FILE: file('company.pem', company.serverKey + company.authority),
      SSL_CERT_DIR: world.directory,
      NODE_EXTRA_CA_CERTS: file('node.pem', ofNode.authority),
      RCLONE_CA_CERT: join(world.directory, 'missing.pem'),
    };
    const roots = {
      company: company.authority,
      node: ofNode.authority,
      folder: inFolder.authority,
      usual: rootCertificates[0],
    };
    const compact = (pem) => pem.replace(/\s/g, '');
    const said = await withTool(
      async (variables) => {
        const heldBy = (name) =>
          Object.keys(roots).filter((root) =>
            compact(readFileSync(variables[name], 'utf8')).includes(compact(roots[root])),
          );
        expect(heldBy('SSL_CERT_FILE')).toEqual(['company']);
        expect(heldBy('CURL_CA_BUNDLE')).toEqual(['company', 'folder']);
        expect(heldBy('REQUESTS_CA_BUNDLE')).toEqual(['usual']);
        expect(heldBy('NODE_EXTRA_CA_CERTS')).toEqual(['node']);
        expect(readFileSync(variables.SSL_CERT_FILE, 'utf8')).not.toContain('PRIVATE KEY');
        expect(variables.PHP_INI_SCAN_DIR).toBe(delimiter + dirname(variables.SSL_CERT_FILE));
      },
      { variables: callers },
    );
    expect(said).toContain('RCLONE_CA_CERT names could not be read (ENOENT)');
  });
});

describe('other hosts', () => {
  const echoServer = () => listen(createServer({ allowHalfOpen: true }, (socket) => socket.pipe(socket)));

  async function echoThrough(variables, target) {
    const { status, socket } = await openTunnel(variables, target);
    return status === 200 ? text(socket.end('\0any bytes')) : status;
  }

  /** It sends every tunnel to `target`, and notes what it was asked. */
  async function callersProxy(target, status = 200) {
    const asked = [];
    const server = createHttpServer().on('connect', ({ url, headers }, socket) => {
      asked.push([url, atob(headers['proxy-authorization']?.slice('Basic '.length) ?? '')]);
      socket.write(`HTTP/1.1 ${status} Answer\r\n\r\n`);
      pipeline(socket, connect(Number(target.split(':')[1]), '127.0.0.1'), socket, () => {});
    });
    return { address: await listen(server), asked };
  }

  test('are tunneled unread, even while the app is locked', async () => {
    const target = await echoServer();
    await withTool(async (variables) => {
      world.service.lock();
      expect(await echoThrough(variables, target)).toBe('\0any bytes');
      expect((await openTunnel(variables, '127.0.0.1:99999')).status).toBe(400);
    });
  });

  test('go through the caller’s proxy with its login, unless the caller’s NO_PROXY names them', async () => {
    const target = await echoServer();
    const { address, asked } = await callersProxy(target);
    const variables = { HTTPS_PROXY: `http://me:p%40ss@${address}`, NO_PROXY: '.zoho.com,127.0.0.0/8' };
    const said = await withTool(
      async (given) => {
        for (const host of ['example.invalid:443', target, 'unlisted.zoho.com.invalid:443'])
          expect(await echoThrough(given, host)).toBe('\0any bytes');
        expect((await callThroughProxy(given, 'GET', ORG)).status).toBe(200);
      },
      { variables },
    );
    expect(asked).toEqual([
      ['example.invalid:443', 'me:p@ss'],
      ['unlisted.zoho.com.invalid:443', 'me:p@ss'],
    ]);
    expect(said).toBe('');
  });

  test('a caller’s proxy that refuses, or is of a kind that the app cannot use, is named and never gone around', async () => {
    const target = await echoServer();
    const { address } = await callersProxy(target, 407);
    const saidWith = (variables) =>
      withTool(async (given) => expect(await echoThrough(given, target)).toBe(502), { variables });
    expect(await saidWith({ https_proxy: `me:hidden@${address}` })).toBe(
      'ztm: Your own proxy answered HTTP 407 for 127.0.0.1.\n',
    );
    expect(await saidWith({ ALL_PROXY: `socks5://${address}` })).toContain('not an http or https URL');
  });

  test('a whole URL is fetched over TLS with the caller’s roots, and without the proxy’s login', async () => {
    const { authority, serverCertificate, serverKey } = makeCertificates('other');
    const describeRequest = async (request, response) =>
      response.end(JSON.stringify([request.url, await text(request), request.headers['proxy-authorization']]));
    const target = await listen(createHttpsServer({ cert: serverCertificate, key: serverKey }, describeRequest));
    // The certificate is good only for Zoho's names, so the caller's proxy leads one of them to this server.
    const { address } = await callersProxy(target);
    const rootFile = join(world.directory, 'root.pem');
    writeFileSync(rootFile, authority);
    const post = (given) =>
      callThroughProxy(given, 'POST', 'https://unlisted.zoho.com/a?b', { withoutTunnel: true, body: 'c' });

    const said = await withTool(async (given) => expect((await post(given)).json).toEqual(['/a?b', 'c', null]), {
      variables: { https_proxy: address, NODE_EXTRA_CA_CERTS: rootFile },
    });
    expect(said).toContain('knows no API at unlisted.zoho.com');
    await withTool(async (given) => expect((await post(given)).status).toBe(502), {
      variables: { https_proxy: address },
    });
  });
});

describe('NO_PROXY', () => {
  test.for([
    ['*', ''],
    ['localhost, .zoho.com,*.zohoapis.eu,corp.example', 'localhost,corp.example'],
    ['.com,APIS.COM:443,accounts.zoho.in.,10.0.0.0/8,::1', '10.0.0.0/8,::1'],
  ])('the tool’s list loses what matches Zoho in %s', ([list, kept]) => {
    expect(withoutZoho(list)).toBe(kept);
  });

  test.for([
    ['corp.example', 'a.corp.example', true],
    ['.corp.example', 'corp.example', true],
    ['corp.example', 'notcorp.example', false],
    ['corp.example:8443', 'corp.example', false],
    ['[::1]:443', '::1', true],
    ['10.0.0.0/8', '10.2.3.4', true],
    ['10.0.0.0/99', '10.2.3.4', false],
    ['a, *', 'any.example', true],
  ])('the list %s and the host %s', ([list, host, isNamed]) => {
    expect(namesHost(list, host, 443)).toBe(isNamed);
  });

  test('a caller who had turned every proxy off still has none for plain HTTP', async () => {
    const given = await variablesFor({ no_proxy: '*', http_proxy: 'http://office.invalid:3128' });
    expect(given).toMatchObject({ no_proxy: '', http_proxy: '', https_proxy: given.HTTPS_PROXY });
  });
});
