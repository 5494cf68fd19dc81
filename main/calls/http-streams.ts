// A call's bodies over Node's HTTP server, for the socket and the loans' port.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { AppError } from '../../core/errors';
import { asChunks, type Chunks } from '../zoho/chunks';
import type { Incoming, StreamedBody } from '../zoho/transport';
import { CallInProgress } from './call-in-progress';

/** Leaving it early keeps the connection, which the answer still needs. */
async function* chunksOf(request: IncomingMessage): Chunks {
  try {
    yield* request.iterator({ destroyOnReturn: false }) as Chunks;
  } catch {
    throw new AppError('cancelled');
  }
}

export function bodyOf(request: IncomingMessage): StreamedBody {
  const length = request.headers['transfer-encoding'] ? null : Number(request.headers['content-length'] ?? 0);
  return { chunks: length === 0 ? asChunks() : chunksOf(request), length };
}

/** A call that is stopped if the client hangs up before its answer is whole. */
export function callAnsweredBy(response: ServerResponse): CallInProgress {
  const progress = new CallInProgress();
  response.once('close', () => {
    if (!response.writableFinished) progress.stop(new AppError('cancelled'));
  });
  return progress;
}

function writeChunk(response: ServerResponse, chunk: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = () => reject(new AppError('cancelled'));
    if (response.destroyed) return fail();
    response.once('close', fail);
    response.write(chunk, (error) => {
      response.off('close', fail);
      if (error) fail();
      else resolve();
    });
  });
}

/** A body that breaks off ends the connection, so that the client cannot take it for whole. */
export async function sendStream(response: ServerResponse, { status, headers, body }: Incoming): Promise<void> {
  response.writeHead(status, headers);
  // The head leaves with the first chunk if that is at hand, which saves a write.
  const sendHead = setImmediate(() => response.flushHeaders());
  try {
    for await (const chunk of body) {
      clearImmediate(sendHead);
      await writeChunk(response, chunk);
    }
    response.end();
  } catch (error) {
    // The client still learns that Zoho did answer.
    response.flushHeaders();
    response.socket?.destroySoon();
    throw error;
  } finally {
    clearImmediate(sendHead);
  }
}
