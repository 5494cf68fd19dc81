import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { relayFor, ZTM } from '../tests/support/desk.js';
import { refreshesSeen } from '../tests/support/zoho.js';
import { inShellLoop, output, report, reportCount, sideBySide, timed } from './measure.js';
import { startOidcAgent } from './oidc-agent.js';
import { startApp, using } from './probed.js';

const NODE = process.execPath;
const ROUTE = '/v1/tokens/Customer%201/access-token';
// With this set, every Node start parses the certificates it names, which would flatter the ratio to a bare node.
delete process.env.NODE_EXTRA_CA_CERTS;

function sdkProcess(simulator) {
  const client = simulator.zoho.addClient('us');
  const options = {
    simulator: simulator.url,
    store: join(process.env.HOME, `${client.clientId}.csv`),
    ...client,
    refreshToken: simulator.zoho.makeRefreshToken(client),
  };
  return () => output([NODE, 'tests/support/sdk-token.js'], { SDK_OPTIONS: JSON.stringify(options) });
}

async function liveToken(profile, ztmToken) {
  const empty = join(process.env.HOME, 'empty.cjs');
  writeFileSync(empty, '');
  const socket = join(profile.directory, 'ztm.sock');
  const agent = await startOidcAgent();
  const viaSdk = sdkProcess(profile.simulator);
  const ztm = () => timed(() => ztmToken('Customer 1'));
  const relay = await relayFor('linux');
  const times = await sideBySide(21, {
    relay: () => inShellLoop(200, [relay, 'token', 'Customer 1'], profile.env),
    oidc: () => inShellLoop(200, ['oidc-token', 'bench'], agent.env),
    ztm: () => inShellLoop(10, [NODE, ZTM, 'token', 'Customer 1'], profile.env),
    node: () => inShellLoop(10, [NODE, empty]),
    curl: () => inShellLoop(20, ['curl', '-fsS', '--unix-socket', socket, `http://localhost${ROUTE}`]),
  });
  agent.stop();
  const withSdk = await sideBySide(15, { ztm, sdk: () => timed(viaSdk) });
  report('The installers’ `ztm token`, against `oidc-token`', times.relay, times.oidc, 'ms', 1);
  report('npm’s `ztm token`, against a bare `node`', times.ztm, times.node, 'ms', 1.5);
  report('npm’s `ztm token`, against a process using Zoho’s Node SDK', withSdk.ztm, withSdk.sdk, 'ms', 1 / 15);
  report('npm’s `ztm token`, against `oidc-token`', times.ztm, times.oidc, 'ms');
  report('curl on the socket, against `oidc-token`', times.curl, times.oidc, 'ms');
}

async function expiredToken({ simulator }, ztmToken) {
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

export async function benchCommands(profile) {
  await profile.growTo(100);
  const ztmToken = (...args) => output([NODE, ZTM, 'token', ...args], profile.env);
  await using(startApp(profile), async (running) => {
    await running.ask('hide');
    await sleep(2000);
    await liveToken(profile, ztmToken);
    await expiredToken(profile, ztmToken);
  });
}
