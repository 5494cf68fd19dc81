// @ts-check
// A call through a loan against a direct one, and the memory that large bodies take.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import * as http from 'node:http';
import * as https from 'node:https';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { createAuthority, trustInChromium } from '../tests/support/authority.js';
import { ZTM } from '../tests/support/desk.js';
import { holdProxiedLoan, openTls } from '../tests/support/proxy-client.js';
import { TlsFront } from '../tests/support/tls-front.js';
import { startDistantLink } from './distant-link.js';
import { output, report, reportAmount, sideBySide, timed } from './measure.js';
import { startApp, using } from './probed.js';
import { BenchProfile } from './profile.js';

/** @import { Running } from './probed.js' */
/** @typedef {(path: string, method?: string, body?: string | Readable) => Promise<void>} Send */

const ROUND_TRIP_MS = 40;
const ANSWER_MS = 100;
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 101);
const START_ROUNDS = 21;
const LARGE_MB = 200;
const FRONT_PORT = 8443;
const RECORDS = JSON.stringify({ data: Array.from({ length: 20 }, (_, id) => ({ id, Company: 'Example Company' })) });

function large() {
  const piece = Buffer.alloc(100_000);
  return Readable.from(Array.from({ length: LARGE_MB * 10 }, () => piece));
}

/**
 * Answers in the simulator's place. Unlike it, this holds no body in memory.
 * @param {http.IncomingMessage} incoming
 * @param {http.ServerResponse} response
 */
async function answerCall(incoming, response) {
  await once(incoming.resume(), 'end');
  if (incoming.url?.endsWith('/result')) return pipeline(large(), response);
  await sleep(ANSWER_MS);
  return void response.writeHead(200, { 'content-type': 'application/json' }).end(RECORDS);
}

/**
 * @param {string} origin
 * @param {string} accessToken
 * @param {http.Agent} agent
 * @returns {Send}
 */
function clientOf(origin, accessToken, agent) {
  const { request } = origin.startsWith('https:') ? https : http;
  const headers = { authorization: `Zoho-oauthtoken ${accessToken}` };
  return async (path, method = 'GET', body) => {
    const sent = request(origin + path, { agent, method, headers });
    if (body instanceof Readable) body.pipe(sent);
    else sent.end(body);
    const [reply] = await once(sent, 'response');
    await once(reply.resume(), 'end');
    if (reply.statusCode !== 200) throw new Error(`${method} ${origin}${path} got ${reply.statusCode}`);
  };
}

/**
 * Starts the app, and gives the work a client of a new loan.
 * @template T
 * @param {NodeJS.ProcessEnv} env
 * @param {(throughLoan: Send, running: Running) => Promise<T>} work
 */
function withLoan(env, work) {
  return using(startApp({ env }), async (running) => {
    await running.ask('hide');
    await sleep(2000);
    const loan = JSON.parse(await output([process.execPath, ZTM, 'lend', 'Customer 1', '--for', '1h', '--json'], env));
    const throughLoan = clientOf(loan.apiDomain, loan.accessToken, new http.Agent({ keepAlive: true }));
    await throughLoan('/crm/v8/Leads');
    return work(throughLoan, running);
  });
}

/**
 * The most that the app's processes grow by while the work runs, in MB.
 * @param {Running} running
 * @param {() => Promise<void>} work
 */
async function growth(running, work) {
  await sleep(2000);
  const before = running.memoryMib();
  let peak = before;
  const sampler = setInterval(() => {
    peak = Math.max(peak, running.memoryMib());
  }, 50);
  await work().finally(() => clearInterval(sampler));
  return ((Math.max(peak, running.memoryMib()) - before) * 2 ** 20) / 1e6;
}

/**
 * @param {string} way
 * @param {Send} throughLoan
 * @param {Send} direct
 * @param {number} [target]
 */
async function compareCalls(way, throughLoan, direct, target) {
  for (const [method, body] of [['GET'], ['POST', RECORDS]]) {
    /** @param {Send} send */
    const timeOf = (send) => () => timed(() => send('/crm/v8/Leads', method, body));
    const times = await sideBySide(ROUNDS, { loan: timeOf(throughLoan), direct: timeOf(direct) });
    report(`A ${method} through a loan over TLS, ${way}, against direct`, times.loan, times.direct, 'ms', target);
  }
}

/** @param {NodeJS.ProcessEnv} env */
async function benchProxyStart(env) {
  /** @param {string[]} flags */
  const timeOf = (flags) => () =>
    timed(() => output([process.execPath, ZTM, 'lend', 'Customer 1', ...flags, 'true'], env));
  const first = await timeOf(['--proxy'])();
  const times = await sideBySide(START_ROUNDS, { proxy: timeOf(['--proxy']), plain: timeOf([]) });
  reportAmount('Time that --proxy adds to a command', times.proxy - times.plain, 'ms', 200);
  reportAmount('The same, the first time after the app starts', first - times.plain, 'ms', 200);
}

/**
 * @param {NodeJS.ProcessEnv} env
 * @param {Send} direct
 */
async function benchProxyCalls(env, direct) {
  const { variables, end } = await holdProxiedLoan([process.execPath, ZTM, 'lend', 'Customer 1'], env);
  const { ZOHO_ACCESS_TOKEN = '' } = /** @type {NodeJS.ProcessEnv} */ (variables);
  const tunnel = await openTls(variables, 'www.zohoapis.com');
  const agent = Object.assign(new https.Agent({ keepAlive: true }), { createConnection: () => tunnel });
  await compareCalls('with --proxy', clientOf('https://www.zohoapis.com', ZOHO_ACCESS_TOKEN, agent), direct, 1.15);
  await end();
}

/** @param {BenchProfile['simulator']} simulator */
async function benchTimes(simulator) {
  const authority = createAuthority('Benchmark');
  trustInChromium(authority);
  const front = await new TlsFront(answerCall, () => authority).start(FRONT_PORT);
  const link = await startDistantLink(FRONT_PORT, ROUND_TRIP_MS);
  const profile = new BenchProfile(simulator, { hasRealHosts: true });
  await profile.growTo(100);
  const agent = new https.Agent({ keepAlive: true, ca: readFileSync(authority.rootPath) });
  const direct = clientOf('https://www.zohoapis.com', 'real', agent);

  // Calls take Node's transport only if Node trusts the root.
  const plainNetwork = { ...profile.env, NODE_EXTRA_CA_CERTS: authority.rootPath };
  await withLoan(plainNetwork, async (throughLoan) => {
    await compareCalls('on a plain network', throughLoan, direct, 1.1);
    await benchProxyStart(plainNetwork);
    await benchProxyCalls(plainNetwork, direct);
  });
  if (front.offeredProtocols.size > 0) throw new Error('Chromium took calls that were meant for Node.');
  await withLoan(profile.env, (throughLoan) => compareCalls('through Chromium', throughLoan, direct));
  link.close();
  await front.stop();
}

/** @param {BenchProfile} profile */
async function benchMemory(profile) {
  await profile.growTo(100);
  const server = http.createServer(answerCall);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const env = { ZTM_SIMULATOR: `http://127.0.0.1:${port}` };

  const down = await withLoan(env, (send, running) => growth(running, () => send('/crm/bulk/v8/read/1/result')));
  reportAmount(`Memory added by ${LARGE_MB} MB down`, down, 'MB', 50);
  const up = await withLoan(env, (send, running) => growth(running, () => send('/crm/v8/files', 'POST', large())));
  reportAmount(`Memory added by ${LARGE_MB} MB up`, up, 'MB', 50);
  server.close();
}

/** @param {BenchProfile} profile */
export async function benchLoans(profile) {
  await benchTimes(profile.simulator);
  await benchMemory(profile);
}
