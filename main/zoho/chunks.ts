// Bodies that arrive or leave a piece at a time.

export type Chunks = AsyncIterable<Uint8Array>;

export async function* asChunks(...pieces: Uint8Array[]): Chunks {
  yield* pieces;
}

export interface Peeked {
  /** Null if the body is over the limit, broke off, or was not worth reading on. */
  whole: Buffer | null;
  /** Why the body broke off, if it did. */
  failure: unknown;
  /** All of the body, from its start. It fails where the body did. */
  chunks: Chunks;
}

/** Reads a body whole if it is within the limit. `readsOn` is shown the first piece, and may end the reading there. */
export async function peek(body: Chunks, limit: number, readsOn = (_first: Uint8Array) => true): Promise<Peeked> {
  const iterator = body[Symbol.asyncIterator]();
  const pieces: Uint8Array[] = [];
  let size = 0;
  let failure: unknown;
  try {
    while (size <= limit) {
      const next = await iterator.next();
      if (next.done) {
        const whole = Buffer.concat(pieces);
        return { whole, failure, chunks: asChunks(whole) };
      }
      pieces.push(next.value);
      size += next.value.length;
      if (pieces.length === 1 && !readsOn(next.value)) break;
    }
  } catch (error) {
    failure = error;
  }
  async function* chunks(): Chunks {
    yield* pieces.splice(0);
    if (failure) throw failure;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { whole: null, failure, chunks: chunks() };
}
