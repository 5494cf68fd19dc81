// API calls over Node's own HTTP, which never resends one by itself.
import * as http from 'node:http';
import * as https from 'node:https';
import { pipeline } from 'node:stream';
import { createUnzip } from 'node:zlib';
import { routeUrl } from './http';
import { plainHeaders, type Chunks, type Outgoing, type Transfer } from './transfer';

/** No connection was made, so nothing was sent. */
export class NotConnected extends Error {}

const CALLS_AT_ONCE = 32;
/** A server may close an idle connection just as it is used. A write cannot then be tried again, so it takes only a fresh one. */
const IDLE_MS = { reading: 30_000, writing: 2000 };

function send(
  client: typeof http | typeof https,
  agent: http.Agent,
  url: string,
  request: Outgoing,
): Promise<http.IncomingMessage> {
  const { method, headers, body, signal, repeatable } = request;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const all = { 'user-agent': 'zoho-token-manager', ...headers, 'accept-encoding': 'gzip' };
    let [connected, reused, answered] = [false, false, false];
    const sent = client.request(url, { method, headers: all, agent, rejectUnauthorized: true }, (reply) => {
      answered = true;
      resolve(reply);
    });
    sent.once('socket', (socket) => {
      // Not `reusedSocket`, which is false for a request that waited its turn for an open connection.
      connected = reused = !socket.connecting;
      if (!connected) socket.once(client === https ? 'secureConnect' : 'connect', () => (connected = true));
    });
    signal.addEventListener('abort', () => sent.destroy());
    sent.on('error', (error) => {
      if (answered || signal.aborted) reject(error);
      else if (!connected) reject(new NotConnected(error.message));
      else if (reused && repeatable && body instanceof Uint8Array) resolve(send(client, agent, url, request));
      else reject(error);
    });
    if (body instanceof Uint8Array) sent.end(body.length > 0 ? body : undefined);
    else pipeline(body, sent, (error) => error && reject(error));
  });
}

function decompressed(reply: http.IncomingMessage, method: string): Chunks {
  const isEmpty =
    method === 'HEAD' || [204, 304].includes(reply.statusCode ?? 0) || reply.headers['content-length'] === '0';
  // The reader hears of an error by itself.
  return isEmpty || /^(identity)?$/i.test(reply.headers['content-encoding'] ?? '')
    ? reply
    : pipeline(reply, createUnzip(), () => {});
}

export function directTransfer(simulator: string | null): Transfer {
  const client = simulator ? http : https;
  const agentFor = (timeout: number) => new client.Agent({ keepAlive: true, maxSockets: CALLS_AT_ONCE, timeout });
  const [reading, writing] = [agentFor(IDLE_MS.reading), agentFor(IDLE_MS.writing)];
  return async (request, use) => {
    const reply = await send(client, request.repeatable ? reading : writing, routeUrl(request.url, simulator), request);
    return use({
      status: reply.statusCode ?? 502,
      headers: plainHeaders(reply.headers),
      body: decompressed(reply, request.method),
    });
  };
}
