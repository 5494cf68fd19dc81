// API calls over Node's own HTTP, which never resends one by itself.
import * as http from 'node:http';
import * as https from 'node:https';
import { pipeline } from 'node:stream';
import { createUnzip } from 'node:zlib';
import type { Chunks } from './chunks';
import { routeUrl } from './http';
import { withUsualHeaders } from './request-headers';
import { connectionLost, isRedirect, notSent, plainHeaders, redirectReply, replyBody } from './transport';
import type { Outgoing, Transport } from './transport';

const CALLS_AT_ONCE = 32;
/** A server may close an idle connection just as it is used. A write cannot then be tried again, so it takes only a fresh one. */
const IDLE_MS = { reading: 30_000, writing: 2000 };
/** Chromium adds these to every request, and cannot be made to leave them out. */
const CHROMIUM_HEADERS = { 'sec-fetch-site': 'none', 'sec-fetch-mode': 'no-cors', 'sec-fetch-dest': 'empty' };

/** Left to itself, Node sends a DELETE's body with neither header, and the server reads it as the next request. */
function framingHeaders(body: Outgoing['body']): Record<string, string> {
  if (body.length === null) return { 'transfer-encoding': 'chunked' };
  return body.length > 0 ? { 'content-length': String(body.length) } : {};
}

async function writeBody(sending: http.ClientRequest, body: Outgoing['body']): Promise<void> {
  if (body instanceof Uint8Array) {
    sending.end(body.length > 0 ? body : undefined);
    return;
  }
  for await (const chunk of body.chunks) {
    const failure = await new Promise((written) => sending.write(chunk, written));
    if (failure) return;
  }
  sending.end();
}

function send(agent: http.Agent, url: string, request: Outgoing): Promise<http.IncomingMessage> {
  const { method, body, signal, repeatable } = request;
  const isSecure = url.startsWith('https:');
  const headers = { ...withUsualHeaders(request.headers), ...CHROMIUM_HEADERS, ...framingHeaders(body) };
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const sending = (isSecure ? https : http).request(url, { method, headers, agent, rejectUnauthorized: true });
    let stage: 'connecting' | 'on-new-connection' | 'on-used-connection' | 'answered' = 'connecting';

    function giveUp(reason: unknown): void {
      reject(reason);
      sending.destroy();
    }

    // The body is read only now, so that another transport can still send it if no connection is made.
    function onConnected(nextStage: typeof stage): void {
      stage = nextStage;
      writeBody(sending, body).catch(giveUp);
    }

    sending.once('socket', (socket) => {
      // Not `reusedSocket`, which is false for a request that waited its turn for an open connection.
      if (!socket.connecting) onConnected('on-used-connection');
      else socket.once(isSecure ? 'secureConnect' : 'connect', () => onConnected('on-new-connection'));
    });
    sending.once('response', (reply) => {
      stage = 'answered';
      resolve(reply);
    });
    sending.on('error', (error) => {
      const canRepeat = stage === 'on-used-connection' && repeatable && body instanceof Uint8Array && !signal.aborted;
      if (canRepeat) resolve(send(agent, url, request));
      else reject(stage === 'connecting' ? notSent(error) : connectionLost(error));
    });
    signal.addEventListener('abort', () => giveUp(signal.reason));
  });
}

function decompressed(reply: http.IncomingMessage, method: string): Chunks {
  const isEmpty =
    method === 'HEAD' || [204, 304].includes(reply.statusCode ?? 0) || reply.headers['content-length'] === '0';
  // As in Chromium, a value that names no compression, such as UTF-8, is ignored.
  const isPlain = !/gzip|deflate|\bbr\b|zstd/i.test(reply.headers['content-encoding'] ?? '');
  // The reader hears of an error by itself.
  return isEmpty || isPlain ? reply : pipeline(reply, createUnzip(), () => {});
}

export function nodeTransport(simulator: string | null): Transport {
  const { Agent } = simulator ? http : https;
  const agentFor = (timeout: number) => new Agent({ keepAlive: true, maxSockets: CALLS_AT_ONCE, timeout });
  const reading = agentFor(IDLE_MS.reading);
  const writing = agentFor(IDLE_MS.writing);
  return async (request) => {
    const reply = await send(request.repeatable ? reading : writing, routeUrl(request.url, simulator), request);
    const status = reply.statusCode ?? 502;
    const headers = plainHeaders(reply.headers);
    // Only a proxy may send this status. Chromium fails the call, and so does this.
    if (status === 407) throw connectionLost(new Error('PROXY'));
    if (isRedirect(status, headers)) return redirectReply(status, headers);
    return { status, headers, body: replyBody(decompressed(reply, request.method)) };
  };
}
