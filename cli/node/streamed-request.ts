// One exchange whose bodies are streamed. Only `ztm api` loads it, and node:http with it.
import { request, type IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { Reply, StreamQuery, StreamReader } from '../commands/terminal';
import { API_HEADER, PARENT_HEADER } from '../../core/contracts/socket';
import { AppError } from '../../core/errors';
import { appLost } from './socket-request';

/** The reply's head has Zoho's own in it. */
const HEADER_BYTES = 1024 * 1024;

async function* whole(reply: IncomingMessage): AsyncIterable<Uint8Array> {
  try {
    yield* reply as AsyncIterable<Buffer>;
  } catch {
    throw new AppError('connection_lost', { next: 'What was printed is not the whole reply. Zoho did get the call.' });
  }
}

export async function exchangeStreams(
  socket: Socket,
  { path, body, onWait, adviceIfLost }: StreamQuery,
  read: StreamReader,
): Promise<Reply> {
  const reply = await new Promise<IncomingMessage>((resolve, reject) => {
    const headers = { [PARENT_HEADER]: process.ppid };
    const options = { method: 'POST', path, headers, maxHeaderSize: HEADER_BYTES };
    const sent = request({ ...options, createConnection: () => socket.setTimeout(0) }, resolve);
    const fail = (error: unknown) => reject(error instanceof AppError ? error : appLost(adviceIfLost));
    sent.on('information', () => onWait?.()).on('error', fail);
    async function* explained() {
      try {
        yield* body;
      } catch (error) {
        fail(error);
        throw error;
      }
    }
    pipeline(explained(), sent).catch(fail);
  });
  const status = reply.statusCode ?? 0;
  if (status !== 200) return { status, body: await text(whole(reply)) };
  await read(String(reply.headers[API_HEADER]), whole(reply));
  return { status, body: '' };
}
