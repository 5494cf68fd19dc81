// @ts-check
// Sets oidc-agent up with a cached token, against a minimal https issuer on loopback.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { output } from './measure.js';

export async function startOidcAgent() {
  const pem = join(homedir(), 'issuer.pem');
  execFileSync(
    'openssl',
    ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-subj', '/CN=localhost', '-keyout', `${pem}.key`, '-out', pem],
    { stdio: 'ignore' },
  );
  const server = createServer({ key: readFileSync(`${pem}.key`), cert: readFileSync(pem) }, (request, response) => {
    const discovery = {
      issuer,
      token_endpoint: `${issuer}token`,
      authorization_endpoint: `${issuer}auth`,
      grant_types_supported: ['refresh_token'],
      scopes_supported: ['openid', 'offline_access'],
      response_types_supported: ['code'],
    };
    const reply =
      request.method === 'GET' ? discovery : { access_token: 'cached-token', token_type: 'Bearer', expires_in: 3600 };
    response.setHeader('content-type', 'application/json').end(JSON.stringify(reply));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const issuer = `https://localhost:${port}/`;

  // It writes its answer only after its first process has ended.
  const agent = spawn('oidc-agent', ['--json', '--no-webserver'], { stdio: ['ignore', 'pipe', 'ignore'] });
  const started = JSON.parse(await text(agent.stdout));
  const env = { OIDC_SOCK: started.socket, OIDC_ENCRYPTION_PW: 'bench' };
  const client = [
    '--client-id',
    'bench',
    '--client-secret',
    'bench',
    '--rt',
    'bench',
    '--scope',
    'openid offline_access',
    '--redirect-uri',
    'http://localhost:4242',
  ];
  await output(
    [
      'oidc-gen',
      'bench',
      '-m',
      '--pw-env',
      '--prompt=none',
      '--confirm-default',
      '--flow',
      'refresh',
      '--iss',
      issuer,
      '--cp',
      pem,
      ...client,
    ],
    env,
  );
  return {
    env,
    stop() {
      process.kill(Number(started.dpid));
      server.close();
    },
  };
}
