// @ts-check
import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { relayFor, ZTM } from '../tests/support/desk.js';
import { refreshesSeen } from '../tests/support/zoho.js';
import { inShellLoop, output, report, reportCount, sideBySide, timed } from './measure.js';
import { startOidcAgent } from './oidc-agent.js';
import { startApp, using } from './probed.js';

/** @import { BenchProfile } from './profile.js' */

/** @typedef {(...args: string[]) => Promise<string>} ZtmToken */

const NODE = process.execPath;
const EMPTY = join(homedir(), 'empty.cjs');
/** The products with the most rules, and a bare path that every product's rules must be asked about. */
const CALLS = [
  ['ZohoCRM.modules.ALL', 'https://www.zohoapis.com/crm/v8/Leads/1/Notes'],
  ['ZohoBooks.invoices.READ', 'https://www.zohoapis.com/books/v3/invoices/1'],
  ['ZohoInventory.items.READ', 'https://www.zohoapis.com/inventory/v1/items/1'],
  ['ZohoCliq.Channels.READ', 'https://cliq.zoho.com/api/v2/channels'],
  ['Desk.tickets.READ', 'https://desk.zoho.com/api/v1/tickets/1'],
  ['Desk.tickets.READ', '/api/v1/tickets/1'],
];
const ROUTE = '/v1/tokens/Customer%201/access-token';
// With this set, every Node start parses the certificates it names, which would flatter the ratio to a bare node.
delete process.env.NODE_EXTRA_CA_CERTS;

/** @param {BenchProfile['simulator']} simulator */
function sdkProcess(simulator) {
  const client = simulator.zoho.addClient('us');
  const options = {
    simulator: simulator.url,
    store: join(homedir(), `${client.clientId}.csv`),
    ...client,
    refreshToken: simulator.zoho.makeRefreshToken(client),
  };
  return () => output([NODE, 'tests/support/sdk-token.js'], { SDK_OPTIONS: JSON.stringify(options) });
}

/**
 * @param {BenchProfile} profile
 * @param {ZtmToken} ztmToken
 */
async function liveToken(profile, ztmToken) {
  const socket = join(profile.directory, 'ztm.sock');
  const agent = await startOidcAgent();
  const viaSdk = sdkProcess(profile.simulator);
  const ztm = () => timed(() => ztmToken('Customer 1'));
  const relay = await relayFor('linux');
  const times = await sideBySide(21, {
    relay: () => inShellLoop(200, [relay, 'token', 'Customer 1'], profile.env),
    oidc: () => inShellLoop(200, ['oidc-token', 'bench'], agent.env),
    ztm: () => inShellLoop(10, [NODE, ZTM, 'token', 'Customer 1'], profile.env),
    node: () => inShellLoop(10, [NODE, EMPTY]),
    curl: () => inShellLoop(20, ['curl', '-fsS', '--unix-socket', socket, `http://localhost${ROUTE}`]),
  });
  agent.stop();
  const withSdk = await sideBySide(15, { ztm, sdk: () => timed(viaSdk) });
  report('The installers’ `ztm token`, against `oidc-token`', times.relay, times.oidc, 'ms', 0.8);
  report('npm’s `ztm token`, against a bare `node`', times.ztm, times.node, 'ms', 1.4);
  report('npm’s `ztm token`, against a process using Zoho’s Node SDK', withSdk.ztm, withSdk.sdk, 'ms', 1 / 15);
  report('npm’s `ztm token`, against `oidc-token`', times.ztm, times.oidc, 'ms');
  report('curl on the socket, against `oidc-token`', times.curl, times.oidc, 'ms');
}

async function judgeCalls() {
  for (const [scopes = '', url = ''] of CALLS) {
    const { can, node } = await sideBySide(11, {
      can: () => inShellLoop(5, [NODE, ZTM, 'can', '--scopes', scopes, 'GET', url]),
      node: () => inShellLoop(5, [NODE, EMPTY]),
    });
    report(`npm’s \`ztm can\` for ${url}, against a bare \`node\``, can, node, 'ms', 2);
  }
}

/**
 * @param {BenchProfile} profile
 * @param {ZtmToken} ztmToken
 */
async function expiredToken({ simulator }, ztmToken) {
  /**
   * @param {() => Promise<unknown>} getToken
   * @param {() => Promise<unknown>} expire
   */
  async function refreshesBy(getToken, expire) {
    simulator.zoho.accessLifetimeSeconds = 1;
    await expire();
    simulator.zoho.accessLifetimeSeconds = 3600;
    await sleep(1500);
    const before = refreshesSeen(simulator);
    // The SDK's processes that Zoho throttles fail.
    await Promise.allSettled(Array.from({ length: 20 }, getToken));
    return refreshesSeen(simulator) - before;
  }
  const viaSdk = sdkProcess(simulator);
  const ours = await refreshesBy(
    () => ztmToken('Customer 99'),
    () => ztmToken('Customer 99', '--refresh'),
  );
  reportCount(
    'Refreshes for 20 processes with an expired token, beside the SDK',
    ours,
    await refreshesBy(viaSdk, viaSdk),
    1,
  );
}

/** @param {BenchProfile} profile */
export async function benchCommands(profile) {
  await profile.growTo(100);
  writeFileSync(EMPTY, '');
  await judgeCalls();
  /** @type {ZtmToken} */
  const ztmToken = (...args) => output([NODE, ZTM, 'token', ...args], profile.env);
  await using(startApp(profile), async (running) => {
    await running.ask('hide');
    await sleep(2000);
    await liveToken(profile, ztmToken);
    await expiredToken(profile, ztmToken);
  });
}
