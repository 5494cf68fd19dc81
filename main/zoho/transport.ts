// What the two ways of sending an API call have in common. axios is not used for these, since through fetch Electron
// holds a whole upload in memory.
import { AppError, NEVER_SENT } from '../../core/errors';
import { log } from '../log/log';
import { asChunks, type Chunks } from './chunks';
import { classify } from './http';
import { networkCode } from './network-code';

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
  /** For a transport that reads the whole body before it sends any, to say that the upload is moving. */
  noteProgress?: () => void;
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

function logFailure(error: unknown): void {
  log(`API call failed: ${networkCode(error) ?? 'unknown network error'}`);
}

export function notSent(error: unknown): NotSent {
  logFailure(error);
  const code = classify(error);
  return new NotSent(code && NEVER_SENT.includes(code) ? code : 'offline');
}

export function connectionLost(error: unknown): AppError {
  logFailure(error);
  return new AppError('connection_lost');
}

/** The reply's body, which fails with an AppError if the connection breaks. */
export async function* replyBody(chunks: Chunks): Chunks {
  try {
    yield* chunks;
  } catch (error) {
    throw connectionLost(error);
  }
}

export const isRedirect = (status: number, headers: Record<string, string>) =>
  [301, 302, 303, 307, 308].includes(status) && Boolean(headers.location);

/** Chromium never gives the body of a redirect, so neither transport does. */
export function redirectReply(status: number, headers: Record<string, string>): Incoming {
  return { status, headers: { ...headers, 'content-length': '0' }, body: asChunks() };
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
