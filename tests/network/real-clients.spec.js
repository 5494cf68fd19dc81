// Real clients with Zoho's US hosts fixed in their code, each lent a token of the EU.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, test } from '@playwright/test';
import { root } from '../../scripts/setup.js';
import { relayFor } from '../support/desk.js';
import { apiCallsSeen } from '../support/loan-client.js';
import { authorities, NetworkDesk } from '../support/network-desk.js';
import { refreshesSeen } from '../support/zoho.js';

const HOUR = 3_600_000;
const COMPANY = 'Example Europe';
const SCOPES = ['ZohoCRM.org.READ', 'ZohoCRM.users.READ', 'WorkDrive.files.ALL', 'ZohoProjects.projects.ALL'];
const PACKAGES = join(process.env.TEST_CLIENTS, 'node_modules');
const NODE_24 = join(PACKAGES, '.bin/node');

const CURL = { command: ['sh', 'curl.sh'] };
const CLIENTS = {
  curl: CURL,
  'curl, under the installers’ ztm': { ...CURL, relay: 'linux' },
  // Another Python on the path would lack apt's packages.
  'Python’s requests': { command: ['/usr/bin/python3', 'with-requests.py'] },
  'PHP’s curl': { command: ['php', 'with-curl.php'] },
  rclone: { command: ['sh', 'rclone.sh'], host: 'workdrive.zoho.eu' },
  'axios 1.7': { command: [process.execPath, 'with-axios.mjs', 'old-axios'] },
  'axios 1.7, on Node 24': { command: [NODE_24, 'with-axios.mjs', 'old-axios'] },
  'axios 1.22': { command: [process.execPath, 'with-axios.mjs', 'axios'] },
  'axios 1.22, on Node 24': { command: [NODE_24, 'with-axios.mjs', 'axios'] },
  'Node 24’s fetch': { command: [NODE_24, 'with-fetch.mjs'] },
  'Zoho’s SDK for CRM, on Node 24': { command: [NODE_24, 'with-crm-sdk.mjs'] },
  'a published client for Zoho Projects': {
    command: [process.execPath, 'with-projects-client.mjs'],
    host: 'projectsapi.zoho.eu',
  },
};

let desk, simulator, folder, trustInZoho, tokenName;
let zohoClockShift = 0;

/** Every client trusts the simulator as it would Zoho, so only its credentials can make it fail there. */
function variablesThatTrust({ rootPath }) {
  const phpSettings = join(desk.folder, 'php');
  mkdirSync(phpSettings);
  writeFileSync(join(phpSettings, 'company.ini'), `curl.cainfo="${rootPath}"\n`);
  const names = ['SSL_CERT_FILE', 'CURL_CA_BUNDLE', 'REQUESTS_CA_BUNDLE', 'NODE_EXTRA_CA_CERTS'];
  return { ...Object.fromEntries(names.map((name) => [name, rootPath])), PHP_INI_SCAN_DIR: `:${phpSettings}` };
}

/** Starts a client under `ztm lend`. `call` has it make one call, and resolves with what it prints. */
async function lendTo({ command, relay }, flags) {
  const [executable, ...before] = relay ? [await relayFor(relay)] : desk.ztmCommand;
  const env = { ...process.env, ...desk.env, ...trustInZoho };
  const child = spawn(executable, [...before, 'lend', tokenName, ...flags, '--', ...command], { cwd: folder, env });
  // A client that has failed reads no more.
  child.stdin.on('error', () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]);
  async function end() {
    child.stdin.end();
    const [[code], stderr] = await ended;
    return { code, stderr };
  }
  async function call() {
    child.stdin.write('\n');
    const { value, done } = await lines.next();
    return done ? `It ended: ${(await end()).stderr}` : value;
  }
  return { call, end };
}

const secretsIn = ({ authorization, params }) =>
  [authorization.split(' ')[1], params.get('client_secret'), params.get('refresh_token')].filter(Boolean);
const secretsNotFromZoho = () =>
  simulator.requests.flatMap(secretsIn).filter((secret) => !simulator.zoho.issuedSecrets.includes(secret));
const hostsSeen = () => [...new Set(simulator.requests.map(({ host }) => host))];
const lastAccessToken = () => secretsIn(apiCallsSeen(simulator).at(-1))[0];

test.beforeAll(async () => {
  desk = await NetworkDesk.create();
  simulator = desk.simulator;
  simulator.zoho.now = () => Date.now() + zohoClockShift;
  folder = join(desk.folder, 'clients');
  cpSync(join(root, 'tests/network/clients'), folder, { recursive: true });
  symlinkSync(PACKAGES, join(folder, 'node_modules'));
  trustInZoho = variablesThatTrust(authorities.company);
  await desk.open();
  await desk.ask('setPreferences', { commandLine: true });
});

// A token of its own keeps each test within Zoho's limit on refreshes.
test.beforeEach(async () => {
  const client = simulator.zoho.addClient('eu');
  tokenName = `eu-${client.clientId.slice(-8)}`;
  await desk.seed(tokenName, { client, scopes: SCOPES, company: COMPANY });
  simulator.requests.length = 0;
});
test.afterAll(() => desk.destroy());

for (const [name, client] of Object.entries(CLIENTS)) {
  test.describe(name, () => {
    test('works through --proxy, before and after the real access token expires', async () => {
      const tool = await lendTo(client, ['--proxy', '--read-only']);
      expect(await tool.call()).toContain(COMPANY);
      expect(refreshesSeen(simulator)).toBe(0);
      const firstToken = lastAccessToken();

      zohoClockShift += HOUR;
      expect(simulator.zoho.grantOfLiveToken(firstToken)).toBeUndefined();
      expect(await tool.call()).toContain(COMPANY);
      expect(refreshesSeen(simulator)).toBe(1);
      expect(simulator.zoho.grantOfLiveToken(lastAccessToken()).client.region).toBe('eu');

      expect(await tool.end()).toMatchObject({ code: 0, stderr: expect.not.stringContaining('ztm:') });
      expect(hostsSeen()).toEqual([client.host ?? 'www.zohoapis.eu', 'accounts.zoho.eu']);
      expect(secretsNotFromZoho()).toEqual([]);
    });

    test('fails without --proxy, since its loan credentials go to Zoho', async () => {
      const tool = await lendTo(client, ['--read-only']);
      const printed = await tool.call();
      expect(printed).not.toContain(COMPANY);
      expect((await tool.end()).code).not.toBe(0);
      expect(hostsSeen(), printed).toEqual(['accounts.zoho.com']);
      expect(secretsNotFromZoho()).not.toEqual([]);
    });
  });
}
