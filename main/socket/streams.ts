// Streamed bodies over Node's HTTP server, for the socket and the loans' port.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { AppError } from '../../core/errors';
import type { Chunks, Incoming } from '../zoho/transfer';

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

/** A body that breaks off ends the connection, so that the client cannot take it for whole. */
export function sendStream(response: ServerResponse, { status, headers, body }: Incoming): Promise<void> {
  // Sent at once, so that even then it learns that Zoho did answer.
  response.writeHead(status, headers).flushHeaders();
  return pipeline(body, response);
}
