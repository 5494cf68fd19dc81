import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { AppError } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { PROOF_ROUTE } from '../../core/contracts/pipe-proof';
import { PARENT_HEADER } from '../../core/contracts/socket';
import type { TokenService } from '../tokens/service';
import { answer, refusal, type Answer } from './answer';
import { programOn } from './callers';

/** Node looks for stalled requests on a timer, which would wake an idle app twice a minute. */
const STALLED_CHECK_MS = 10 * 60_000;

const LINGER_MS = 5000;

async function readBody(request: IncomingMessage): Promise<Uint8Array> {
  const tooLarge = () =>
    new AppError('limit', { message: 'The request is over the limit of 2 MiB.', next: 'Send less.' });
  const declared = Number(request.headers['content-length'] ?? 0);
  if (declared > LIMITS.socketRequestBytes) throw tooLarge();
  if (declared === 0 && !request.headers['transfer-encoding']) return new Uint8Array();
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > LIMITS.socketRequestBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export interface Listener {
  service: TokenService;
  onUse: () => void;
  /** Answers a client's challenge. Only pipes need it. */
  prove?: (challenge: string) => string;
}

async function answerRequest(
  { service, prove }: Listener,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<Answer> {
  const { method = '', url = '' } = request;
  if (prove && url.startsWith(`${PROOF_ROUTE}?challenge=`))
    return { status: 200, headers: {}, body: prove(url.slice(url.indexOf('=') + 1)) };
  const parent = request.headers[PARENT_HEADER]?.toString();
  // Some clients would take an interim reply for the answer, so only ztm gets one.
  const caller = programOn(request.socket, parent, () => parent && response.writeProcessing());
  return readBody(request).then((body) => answer(service, caller, method, url, body), refusal);
}

function send(request: IncomingMessage, response: ServerResponse, { status, headers, body }: Answer): void {
  response.writeHead(status, { ...headers, 'content-length': Buffer.byteLength(body) });
  if (status !== 413 || request.complete) return void response.end(body);
  // Hanging up on a client that is still sending would give it a broken pipe in place of the refusal.
  response.write(body);
  const timer = setTimeout(() => response.end(), LINGER_MS);
  request.resume().once('end', () => {
    clearTimeout(timer);
    response.end();
  });
}

/** It listens even while access is off, to say how to turn it on. */
export function createHttpServer(listener: Listener): Server {
  return createServer({ connectionsCheckingInterval: STALLED_CHECK_MS }, (request, response) => {
    listener.onUse();
    void answerRequest(listener, request, response).then((reply) => send(request, response, reply));
  });
}
