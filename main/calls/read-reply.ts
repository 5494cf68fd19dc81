// Reads enough of Zoho's reply to tell whether the call worked, and leaves the body whole for the caller.
import { readAnswer, type Answer } from '../../core/calls/read-answer';
import type { Product } from '../../core/products/product';
import { asChunks, peek } from '../zoho/chunks';
import type { Incoming } from '../zoho/transport';
import { headersToReturn } from './headers';

/** An error is short. The reply to a write has a result for each record, which takes more room. */
const READ_BYTES = { ofRead: 64 * 1024, ofWrite: 1024 * 1024 };

export interface ReadReply {
  reply: Incoming;
  answer: Answer;
}

const startsLikeJsonOrXml = (first: Uint8Array) =>
  /^\s*([{[<]|$)/.test(new TextDecoder().decode(first.subarray(0, 100)));

/** What a downloaded file says is no word of Zoho's on the call. */
const isDownload = ({ status, headers }: Incoming) =>
  status < 300 && /^\s*attachment|filename/i.test(headers['content-disposition'] ?? '');

/** An error page may quote the request. */
function withoutToken(body: Buffer, accessToken: string): Buffer {
  if (!body.includes(accessToken)) return body;
  const masked = body.toString('latin1').replaceAll(accessToken, '*'.repeat(accessToken.length));
  return Buffer.from(masked, 'latin1');
}

export async function readReply(
  incoming: Incoming,
  { product, isWrite, accessToken }: { product: Product; isWrite: boolean; accessToken: string },
): Promise<ReadReply> {
  const { status } = incoming;
  const headers = headersToReturn(incoming.headers, accessToken);
  if (isDownload(incoming))
    return { reply: { ...incoming, headers }, answer: readAnswer(product, { status, text: null, isWrite }) };

  const limit = isWrite ? READ_BYTES.ofWrite : READ_BYTES.ofRead;
  const { whole, chunks } = await peek(incoming.body, limit, (first) => status >= 300 || startsLikeJsonOrXml(first));
  const body = whole ? asChunks(withoutToken(whole, accessToken)) : chunks;
  const text = whole && new TextDecoder().decode(whole);
  return { reply: { status, headers, body }, answer: readAnswer(product, { status, text, isWrite }) };
}
