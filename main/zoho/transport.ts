// What the two ways of sending an API call have in common. axios is not used for these, since through fetch Electron
// holds a whole upload in memory.
import { AppError, NEVER_SENT } from '../../core/errors';
import type { Chunks } from './chunks';
import { classify } from './http';

export interface StreamedBody {
  chunks: Chunks;
  /** Null if it is not known beforehand. */
  length: number | null;
}

export interface Outgoing {
  method: string;
  url: string;
  headers: Record<string, string>;
  body: Uint8Array | StreamedBody;
  /** Whether it may go over a connection that was used before, where the network stack may silently resend it. */
  repeatable: boolean;
  /** Aborting it ends the exchange and frees the connection, so the caller always aborts it in the end. */
  signal: AbortSignal;
}

export interface Incoming {
  status: number;
  /** In lowercase. They describe the body as it is given here, which is never compressed. */
  headers: Record<string, string>;
  body: Chunks;
}

/** Sends one request, and follows no redirect. A failure of the network is an AppError. */
export type Transport = (request: Outgoing) => Promise<Incoming>;

/** No connection was made, so Zoho has none of the request. */
export class NotSent extends AppError {}

export function notSent(error: unknown): NotSent {
  const code = classify(error);
  return new NotSent(code && NEVER_SENT.includes(code) ? code : 'offline');
}

/** The reply's body, which fails with an AppError if the connection breaks. */
export async function* replyBody(chunks: Chunks): Chunks {
  try {
    yield* chunks;
  } catch {
    throw new AppError('connection_lost');
  }
}

/** For a body that has been decompressed. */
export function plainHeaders(given: Record<string, string | string[] | undefined>): Record<string, string> {
  const headers = Object.fromEntries(
    Object.entries(given).map(([name, value]) => [name.toLowerCase(), [value].flat().join(', ')]),
  );
  if (headers['content-encoding']) delete headers['content-length'];
  delete headers['content-encoding'];
  return headers;
}
