// The programs of the soak test. Each takes one turn, and notes anything that should never happen.
import { borrow, postForm, refreshFields } from '../support/loan-client.js';
import { overSocket } from '../support/desk.js';
import { callThroughProxy, holdProxiedLoan, refreshThroughProxy } from '../support/proxy-client.js';

export const SECRET = /1000\.[0-9a-f]{32}\.[0-9a-f]{32}|[0-9a-f]{42}/g;

/** Takes an access token or has the app make a call, for any of the tokens. */
export const socketTool = (run, random) => async () => {
  const route = `/v1/tokens/${random.pick(run.names)}`;
  const [method, path, body] = random.pick([
    ...Array(12).fill(['GET', `${route}/access-token`]),
    ...Array(4).fill(['POST', `${route}/api?method=GET&target=/crm/v8/org`]),
    ['POST', `${route}/api?method=PUT&target=/crm/v8/Leads/${run.nextRecord()}`, '{}'],
    ['POST', `${route}/refresh`],
    ['GET', '/v1/tokens'],
  ]);
  const epoch = run.lockEpoch;
  const reply = await overSocket(run.socket, method, path, body);
  const givesToken = reply.status === 200 && /(access-token|refresh)$/.test(path);
  run.see('a socket reply', JSON.stringify(reply), { accessTokens: givesToken });
  return { served: reply.status === 200 && path !== '/v1/tokens', epoch };
};

/** Refreshes its loan credentials and calls with them, as a program that thinks it talks to Zoho. */
export const toolWithLoan = (run, random, loan) => async () => {
  const epoch = run.lockEpoch;
  const reply = await random.pick([
    ...Array(6).fill(() => borrow(loan, 'GET', '/crm/v8/Leads')),
    () => borrow(loan, 'PUT', `/crm/v8/Leads/${run.nextRecord()}`, { body: '{}' }),
    async () => ({ json: await postForm(loan, '/oauth/v2/token', refreshFields(loan)) }),
  ])();
  run.see('a loan’s reply', JSON.stringify(reply));
  return { served: reply.status === 200 || Boolean(reply.json?.access_token), epoch };
};

/** A command under `ztm lend --proxy`. It is started again now and then, and whenever its loan is lost. */
export function toolWithProxy(run, random, lendCommand, env) {
  let command = null;

  async function end() {
    const ending = command;
    command = null;
    if (ending) run.see('what ztm lend said', await ending.end());
  }

  async function call({ variables }) {
    const leads = 'https://www.zohoapis.com/crm/v8/Leads';
    const epoch = run.lockEpoch;
    const reply = await random.pick([
      ...Array(5).fill(() => callThroughProxy(variables, 'GET', leads)),
      () => callThroughProxy(variables, 'GET', leads, { withoutTunnel: true }),
      () => callThroughProxy(variables, 'PUT', `${leads}/${run.nextRecord()}`, { body: '{}' }),
      () => refreshThroughProxy(variables),
    ])();
    run.see('a proxy’s reply', JSON.stringify(reply));
    run.servedThroughProxy += reply.status === 200 ? 1 : 0;
    return { served: reply.status === 200, epoch };
  }

  async function takeTurn() {
    if (!command?.variables || random.between(1, 60) === 1) {
      await end();
      command = await run.whileAppIsUp(() => holdProxiedLoan(lendCommand, env));
    }
    if (!command.variables) return { served: false };
    return call(command).catch(async (error) => {
      await end();
      throw error;
    });
  }

  return { takeTurn, end };
}
