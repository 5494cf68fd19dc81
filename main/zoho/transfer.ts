// API calls whose bodies are streamed both ways. axios is not used here, since through fetch Electron holds a whole
// upload in memory.
import { AppError, hasCode } from '../../core/errors';
import { classify } from './http';

export type Chunks = AsyncIterable<Uint8Array>;

export interface Outgoing {
  method: string;
  url: string;
  headers: Record<string, string>;
  /** Bytes are sent with their length, and chunks as they come. */
  body: Uint8Array | Chunks;
  /** Whether it may go over a connection that was used before, where the network stack may silently resend it. */
  repeatable: boolean;
  signal: AbortSignal;
}

export interface Incoming {
  status: number;
  /** In lowercase. They describe the body as it is given here, which is never compressed. */
  headers: Record<string, string>;
  body: Chunks;
}

/** Sends one request, follows no redirect, and lets `use` read the reply. */
export type Transfer = <R>(request: Outgoing, use: (reply: Incoming) => Promise<R>) => Promise<R>;

/** For a body that has been decompressed. */
export function plainHeaders(given: Record<string, string | string[] | undefined>): Record<string, string> {
  const headers = Object.fromEntries(
    Object.entries(given).map(([name, value]) => [name.toLowerCase(), [value].flat().join(', ')]),
  );
  if (headers['content-encoding']) delete headers['content-length'];
  delete headers['content-encoding'];
  return headers;
}

const SILENCE_MS = 120_000;
/** Made once, since an abort with no reason builds an error and its stack for every call. */
const FINISHED = new AppError('cancelled');

function failure(error: unknown, { repeatable }: Outgoing): AppError {
  const known = error instanceof AppError ? error : new AppError(classify(error));
  if (!hasCode(known, 'timeout', 'connection_lost')) return known;
  return new AppError(known.code, {
    next: repeatable
      ? 'Try again.'
      : 'The call may have been carried out, so it was not repeated. Check before you try again.',
  });
}

/** Gives up on a transfer in which nothing moves, and lets only our own errors out of it. */
export const patient =
  (transfer: Transfer, silenceMs = SILENCE_MS): Transfer =>
  async (request, use) => {
    request.signal.throwIfAborted();
    const own = new AbortController();
    const stop = () => own.abort(request.signal.reason);
    const timer = setTimeout(() => own.abort(new AppError('timeout')), silenceMs);
    const explained = (error: unknown) => failure(own.signal.aborted ? own.signal.reason : error, request);
    async function* watched(chunks: Chunks): Chunks {
      try {
        for await (const chunk of chunks) {
          timer.refresh();
          yield chunk;
        }
      } catch (error) {
        throw explained(error);
      }
    }
    request.signal.addEventListener('abort', stop);
    // A reader that has stalled does not notice the abort, and must not keep its connection.
    const aborted = new Promise<never>((_resolve, reject) => own.signal.addEventListener('abort', reject));
    aborted.catch(() => {});
    try {
      const body = request.body instanceof Uint8Array ? request.body : watched(request.body);
      return await transfer({ ...request, body, signal: own.signal }, (reply) =>
        Promise.race([use({ ...reply, body: watched(reply.body) }), aborted]),
      );
    } catch (error) {
      throw explained(error);
    } finally {
      clearTimeout(timer);
      request.signal.removeEventListener('abort', stop);
      own.abort(FINISHED);
    }
  };

/** Reads a body whole if it is within the limit. Either way, `chunks` still gives all of it. */
export async function peek(body: Chunks, limit: number): Promise<{ whole: Buffer | null; chunks: Chunks }> {
  const iterator = body[Symbol.asyncIterator]();
  const head: Uint8Array[] = [];
  let ended = false;
  for (let size = 0; size <= limit && !ended;) {
    const next = await iterator.next();
    if (next.done) ended = true;
    else size += (head[head.length] = next.value).length;
  }
  async function* chunks(): Chunks {
    yield* head.splice(0);
    if (!ended) yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { whole: ended ? Buffer.concat(head) : null, chunks: chunks() };
}
