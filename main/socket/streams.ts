// Streamed bodies over Node's HTTP server, for the socket and the loans' port.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { AppError } from '../../core/errors';
import type { Chunks, Incoming } from '../zoho/transfer';

const RELEASED_BYTES = 16 * 1024;

/** Leaving it early keeps the connection, which the answer still needs. */
export async function* bodyOf(request: IncomingMessage): Chunks {
  if (Number(request.headers['content-length'] ?? 0) === 0 && !request.headers['transfer-encoding']) return;
  try {
    yield* request.iterator({ destroyOnReturn: false }) as Chunks;
  } catch {
    throw new AppError('cancelled');
  }
}

/** Aborted if the client hangs up before its answer is whole. */
export function untilGone(response: ServerResponse): AbortSignal {
  const gone = new AbortController();
  response.once('close', () => response.writableFinished || gone.abort(new AppError('cancelled')));
  return gone.signal;
}

/** Frees a large chunk's memory now. Left to the collector, a download piles up some 70 MB of them. */
function release({ buffer, length }: Uint8Array): void {
  if (length >= RELEASED_BYTES && length === buffer.byteLength) (buffer as { transfer?(size: 0): void }).transfer?.(0);
}

/** Uses up the body's chunks. One that breaks off ends the connection, so that the client cannot take it for whole. */
export async function sendStream(response: ServerResponse, { status, headers, body }: Incoming): Promise<void> {
  response.writeHead(status, headers);
  // The head leaves with the first chunk if that is at hand, which saves a write.
  const waiting = setImmediate(() => response.flushHeaders());
  let settle = (_failure: unknown) => {};
  response.once('close', () => settle('closed'));
  try {
    for await (const chunk of body) {
      clearImmediate(waiting);
      const failure = await new Promise((resolve) => response.write(chunk, (settle = resolve)));
      if (failure) throw new AppError('cancelled');
      release(chunk);
    }
    response.end();
  } catch (error) {
    // The client still learns that Zoho did answer.
    response.flushHeaders();
    response.socket?.destroySoon();
    throw error;
  } finally {
    clearImmediate(waiting);
  }
}
