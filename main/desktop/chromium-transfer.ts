import { net, session, type ClientRequest, type Session } from 'electron';
import { routeUrl } from '../zoho/http';
import { plainHeaders, type Chunks, type Incoming, type Outgoing, type Transfer } from '../zoho/transfer';
import { Pool } from '../../core/pool';

const CALLS_AT_ONCE = 32;

async function upload(request: ClientRequest, chunks: Chunks): Promise<void> {
  request.chunkedEncoding = true;
  for await (const chunk of chunks)
    await new Promise<void>((written) =>
      request.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length), undefined, written),
    );
  request.end();
}

async function* nothing(): Chunks {}

function send(network: Session, url: string, { method, headers, body, signal }: Outgoing): Promise<Incoming> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const request = net.request({ session: network, method, url, redirect: 'manual', credentials: 'omit' });
    for (const [name, value] of Object.entries(headers)) request.setHeader(name, value);
    const fail = (error: unknown) => {
      reject(error);
      request.abort();
    };
    signal.addEventListener('abort', fail);
    request.on('error', fail);
    request.on('redirect', (status, _method, _url, given) => {
      resolve({ status, headers: { ...plainHeaders(given), 'content-length': '0' }, body: nothing() });
      request.abort();
    });
    request.on('response', (reply) => {
      // The reader hears of an error by itself, but there may be none yet.
      reply.on('error', () => {});
      if (reply.statusCode === 407) return fail(new Error('PROXY'));
      // Electron's typings leave out that it is a readable stream.
      resolve({ status: reply.statusCode, headers: plainHeaders(reply.headers), body: reply as unknown as Chunks });
    });
    if (!(body instanceof Uint8Array)) upload(request, body).catch(fail);
    else request.end(body.length > 0 ? Buffer.from(body.buffer, body.byteOffset, body.length) : undefined);
  });
}

/**
 * Over Chromium's network stack, in sessions apart from those that refresh, so that no borrower can hold up the window.
 * Only a call that may be repeated finds a connection open.
 */
export function chromiumTransfer(simulator: string | null): Transfer {
  const sessions = (name: string, reset: (used: Session) => Promise<void>) =>
    new Pool<Session>(CALLS_AT_ONCE, (number) => session.fromPartition(`${name}-${number}`, { cache: false }), reset);
  const reading = sessions('reading', async () => {});
  const writing = sessions('writing', (used) => used.closeAllConnections());
  return (request, use) =>
    (request.repeatable ? reading : writing).lend(async (network) =>
      use(await send(network, routeUrl(request.url, simulator), request)),
    );
}
