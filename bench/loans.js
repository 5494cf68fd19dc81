// @ts-check
// A call through a loan against a direct one, and the memory that large bodies take.
import { once } from 'node:events';
import { Agent, createServer, request } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { ZTM } from '../tests/support/desk.js';
import { output, report, reportAmount, sideBySide, timed } from './measure.js';
import { startApp, using } from './probed.js';

/** @import { BenchProfile } from './profile.js' */
/** @import { Running } from './probed.js' */
/** @typedef {(path: string, method?: string, body?: string | Readable) => Promise<void>} Send */

const ANSWER_MS = 50;
const LARGE_MB = 200;
const RECORDS = JSON.stringify({ data: Array.from({ length: 20 }, (_, id) => ({ id, Company: 'Example Company' })) });
const agent = new Agent({ keepAlive: true });

function large() {
  const piece = Buffer.alloc(100_000);
  return Readable.from(Array.from({ length: LARGE_MB * 10 }, () => piece));
}

/** Stands where the simulator does. Unlike it, this holds no body in memory. */
async function startApi() {
  const server = createServer(async (incoming, response) => {
    await once(incoming.resume(), 'end');
    if (incoming.url?.endsWith('/result')) return pipeline(large(), response);
    await sleep(ANSWER_MS);
    return void response.writeHead(200, { 'content-type': 'application/json' }).end(RECORDS);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}` };
}

/**
 * @param {string} url
 * @param {string} accessToken
 * @param {string} [method]
 * @param {string | Readable} [body]
 */
async function call(url, accessToken, method, body) {
  const sent = request(url, { agent, method, headers: { authorization: `Zoho-oauthtoken ${accessToken}` } });
  if (body instanceof Readable) body.pipe(sent);
  else sent.end(body);
  const [reply] = await once(sent, 'response');
  await once(reply.resume(), 'end');
  if (reply.statusCode !== 200) throw new Error(`${method} ${url} got ${reply.statusCode}`);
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
  const sampler = setInterval(() => (peak = Math.max(peak, running.memoryMib())), 50);
  await work().finally(() => clearInterval(sampler));
  return ((Math.max(peak, running.memoryMib()) - before) * 2 ** 20) / 1e6;
}

/** @param {BenchProfile} profile */
export async function benchLoans(profile) {
  await profile.growTo(100);
  const api = await startApi();
  const env = { ZTM_SIMULATOR: api.url };
  /** @type {<T>(work: (borrowed: Send, running: Running) => Promise<T>) => Promise<T>} */
  const lent = (work) =>
    using(startApp({ env }), async (running) => {
      await running.ask('hide');
      await sleep(2000);
      const loan = JSON.parse(
        await output([process.execPath, ZTM, 'lend', 'Customer 1', '--for', '1h', '--json'], env),
      );
      /** @type {Send} */
      const borrowed = (path, method = 'GET', body) => call(loan.apiDomain + path, loan.accessToken, method, body);
      await borrowed('/crm/v8/Leads');
      return work(borrowed, running);
    });

  await lent(async (borrowed) => {
    /** @type {Send} */
    const direct = (path, method, body) => call(`${api.url}/www.zohoapis.com${path}`, 'real', method, body);
    for (const [method, body] of [['GET'], ['POST', RECORDS]])
      for (const count of [1, 5]) {
        /** @param {Send} send */
        const batch = (send) => () =>
          timed(() => Promise.all(Array.from({ length: count }, () => send('/crm/v8/Leads', method, body))));
        const times = await sideBySide(101, { loan: batch(borrowed), direct: batch(direct) });
        report(`A ${method} through a loan, ${count} at once, against direct`, times.loan, times.direct, 'ms', 1.15);
      }
  });
  const down = await lent((borrowed, running) => growth(running, () => borrowed('/crm/bulk/v8/read/1/result')));
  reportAmount(`Memory added by ${LARGE_MB} MB down`, down, 'MB', 50);
  const up = await lent((borrowed, running) => growth(running, () => borrowed('/crm/v8/files', 'POST', large())));
  reportAmount(`Memory added by ${LARGE_MB} MB up`, up, 'MB', 50);
  agent.destroy();
  api.server.close();
}
