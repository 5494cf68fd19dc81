import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { AppError } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { PROOF_ROUTE } from '../../core/contracts/pipe-proof';
import { API_ROUTE, PARENT_HEADER } from '../../core/contracts/socket';
import { bodyOf, callAnsweredBy, sendStream } from '../calls/http-streams';
import type { Caller, TokenService } from '../tokens/service';
import { answer, refusal, type Answer } from './answer';
import { answerApiCall } from './api-route';
import { programOn } from './callers';

/** Node looks for stalled requests on a timer, which would wake an idle app twice a minute. */
const STALLED_CHECK_MS = 10 * 60_000;

/** An API call's URL and headers come percent-encoded in the route's query. */
const HEADER_BYTES = 128 * 1024;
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
    size += chunk.length;
    if (size > LIMITS.socketRequestBytes) throw tooLarge();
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

function callerOf(request: IncomingMessage, response: ServerResponse): Caller {
  const parent = request.headers[PARENT_HEADER]?.toString();
  // Some clients would take an interim reply for the answer, so only ztm gets one.
  return programOn(request.socket, parent, () => {
    if (parent) response.writeProcessing();
  });
}

async function answerRequest(
  { service, prove }: Listener,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<Answer> {
  const { method = '', url = '' } = request;
  if (prove && url.startsWith(`${PROOF_ROUTE}?challenge=`))
    return { status: 200, headers: {}, body: prove(url.slice(url.indexOf('=') + 1)) };
  return readBody(request).then((body) => answer(service, callerOf(request, response), method, url, body), refusal);
}

async function streamApiCall({ service }: Listener, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const streamed = { url: request.url ?? '', body: bodyOf(request), progress: callAnsweredBy(response) };
  try {
    await answerApiCall(service, callerOf(request, response), streamed, (reply) => sendStream(response, reply));
  } catch (error) {
    if (response.headersSent) response.destroy();
    else send(request, response, refusal(error));
  }
  request.resume();
}

function send(request: IncomingMessage, response: ServerResponse, { status, headers, body, lasting }: Answer): void {
  response.writeHead(status, { ...headers, 'content-length': Buffer.byteLength(body) });
  // An answer that has not ended keeps Node from closing the connection as idle.
  if (lasting) return void response.write(body);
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
  return createServer(
    { connectionsCheckingInterval: STALLED_CHECK_MS, requestTimeout: 0, maxHeaderSize: HEADER_BYTES },
    (request, response) => {
      listener.onUse();
      if (request.method === 'POST' && API_ROUTE.test(request.url ?? ''))
        void streamApiCall(listener, request, response);
      else void answerRequest(listener, request, response).then((reply) => send(request, response, reply));
    },
  );
}
