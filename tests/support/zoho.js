// What an outside tool would do with a token, and ways to make the simulator misbehave.
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** 'accepted', or the error code that the simulated CRM gives for this token. */
export async function apiVerdict(simulator, token, { host = 'www.zohoapis.com', path = '/crm/v8/org' } = {}) {
  const response = await fetch(`${simulator.url}/${host}${path}`, {
    headers: { authorization: `Zoho-oauthtoken ${token}` },
  });
  return response.ok ? 'accepted' : (await response.json()).code;
}

export const refreshesSeen = (simulator) =>
  simulator.requests.filter(({ params }) => params.get('grant_type') === 'refresh_token').length;

export const answer = (status, body, headers) => (response) =>
  response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));

/** The usual reply, with some of its fields replaced. */
export const altered = (fields) => (response, usual) =>
  response.end(JSON.stringify({ ...JSON.parse(usual().body), ...fields }));

/** Lets the simulator act on the next request, but holds its reply back until `release` is called. */
export function holdNextReply(simulator) {
  return new Promise((arrived) => {
    simulator.faults.push((response, usual) => {
      const { status, body } = usual();
      arrived({ release: () => response.writeHead(status).end(body) });
    });
  });
}

/** From below the range of outgoing connections, any of which could take the port before it is used. */
export async function freePort() {
  const port = randomInt(10_000, 20_000);
  const server = createServer().listen(port, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch {
    return freePort();
  }
  await once(server.close(), 'close');
  return port;
}

export const secretsSentTo = (simulator, wanted) => [
  ...new Set(simulator.requests.flatMap(({ host, params }) => (host === wanted && params.get('client_secret')) || [])),
];

/** Does what a user would on one of the simulator's pages, and follows its redirect. */
export const decide = (url, decision = 'accept') => fetch(`${url}&decision=${decision}`);

export const addSignInClient = async (simulator, type, region = 'us') =>
  simulator.zoho.addClient(region, {
    type,
    redirectUri: type === 'device' ? undefined : `http://127.0.0.1:${await freePort()}/back`,
  });
