// API calls over Chromium's network stack, which knows the system's proxy and certificates.
import { net, session, type ClientRequest, type Session } from 'electron';
import { LIMITS } from '../../core/limits';
import { Pool } from '../../core/pool';
import { asChunks, type Chunks } from '../zoho/chunks';
import { routeUrl } from '../zoho/http';
import { NotSent, connectionLost, notSent, plainHeaders, replyBody } from '../zoho/transport';
import type { Incoming, Outgoing, Transport } from '../zoho/transport';

const CALLS_AT_ONCE = 32;
/** The errors that Chromium gives only before a request leaves. After any other, Zoho may have it. */
const BEFORE_SENDING =
  /NAME_NOT_RESOLVED|NAME_RESOLUTION|CONNECTION_REFUSED|CONNECTION_TIMED_OUT|ADDRESS_UNREACHABLE|INTERNET_DISCONNECTED|ACCESS_DENIED|CERT|PROXY|TUNNEL|SOCKS|_PAC_/;

const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

async function writeBody(sending: ClientRequest, body: Outgoing['body']): Promise<void> {
  if (body instanceof Uint8Array) {
    sending.end(body.length > 0 ? asBuffer(body) : undefined);
    return;
  }
  // To send a length, Chromium holds the whole body.
  sending.chunkedEncoding = body.length === null || body.length > LIMITS.bodyWithLengthBytes;
  for await (const chunk of body.chunks)
    await new Promise<void>((written) => sending.write(asBuffer(chunk), undefined, written));
  sending.end();
}

function send(network: Session, url: string, { method, headers, body, signal }: Outgoing): Promise<Incoming> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const sending = net.request({ session: network, method, url, redirect: 'manual', credentials: 'omit' });
    for (const [name, value] of Object.entries(headers)) sending.setHeader(name, value);

    function giveUp(reason: unknown): void {
      reject(reason);
      sending.abort();
    }

    signal.addEventListener('abort', () => giveUp(signal.reason));
    sending.on('error', (error) => giveUp(BEFORE_SENDING.test(error.message) ? notSent(error) : connectionLost(error)));
    sending.on('redirect', (status, _method, _url, given) => {
      resolve({ status, headers: { ...plainHeaders(given), 'content-length': '0' }, body: asChunks() });
      sending.abort();
    });
    sending.on('response', (reply) => {
      // The reader hears of an error by itself, but there may be none yet.
      reply.on('error', () => {});
      if (reply.statusCode === 407) return giveUp(new NotSent('proxy'));
      // Electron's typings leave out that it is a readable stream.
      const chunks = reply as unknown as Chunks;
      resolve({ status: reply.statusCode, headers: plainHeaders(reply.headers), body: replyBody(chunks) });
    });
    writeBody(sending, body).catch(giveUp);
  });
}

/**
 * The sessions are apart from those that refresh, so that no tool can hold up the window. Only a call that may be
 * repeated finds a connection open.
 */
export function chromiumTransport(simulator: string | null): Transport {
  const sessions = (name: string, reset: (used: Session) => Promise<void>) =>
    new Pool<Session>(CALLS_AT_ONCE, (number) => session.fromPartition(`${name}-${number}`, { cache: false }), reset);
  const reading = sessions('reading', async () => {});
  const writing = sessions('writing', (used) => used.closeAllConnections());

  return async (request) => {
    const pool = request.repeatable ? reading : writing;
    const network = await pool.take();
    let isTaken = true;
    function giveBack(): void {
      if (isTaken) pool.giveBack(network);
      isTaken = false;
    }
    async function* thenGiveBack(body: Chunks): Chunks {
      yield* body;
      giveBack();
    }

    request.signal.addEventListener('abort', giveBack);
    try {
      const reply = await send(network, routeUrl(request.url, simulator), request);
      return { ...reply, body: thenGiveBack(reply.body) };
    } catch (error) {
      giveBack();
      throw error;
    }
  };
}
