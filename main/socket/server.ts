import { once } from 'node:events';
import { chmodSync, rmSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { AppError, PASSING, toProblem, type ErrorCode, type Problem } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import type { TokenService } from '../tokens/service';
import { jsonReply, route, type SocketReply } from './routes';

/** Node looks for stalled requests on a timer, which would wake an idle app twice a minute. */
const STALLED_CHECK_MS = 10 * 60_000;

const STATUSES: Partial<Record<ErrorCode, number>> = {
  invalid_input: 400,
  unreadable: 400,
  access_off: 403,
  not_found: 404,
  limit: 413,
  quota_reached: 429,
  throttled: 429,
  internal: 500,
  keychain_unavailable: 503,
};
const statusFor = ({ code }: Problem) => STATUSES[code] ?? (PASSING.includes(code) ? 502 : 409);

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

async function answer(service: TokenService, request: IncomingMessage): Promise<SocketReply> {
  const body = await readBody(request);
  await service.ready();
  service.assertOpen();
  if (!service.registry.settings.preferences.commandLine) throw new AppError('access_off');
  const [path = '', query] = (request.url ?? '').split(/\?(.*)/s);
  return route(service, { method: request.method ?? '', path, query: new URLSearchParams(query), body });
}

function send(response: ServerResponse, status: number, { body, headers }: SocketReply): void {
  response.writeHead(status, { ...headers, 'content-length': Buffer.byteLength(body) }).end(body);
}

function sendProblem(response: ServerResponse, { field: _field, ...problem }: Problem): void {
  if (problem.retryAfterSeconds) response.setHeader('retry-after', problem.retryAfterSeconds);
  // The rest of an oversized request is not worth reading.
  if (problem.code === 'limit') response.setHeader('connection', 'close');
  send(response, statusFor(problem), jsonReply({ error: problem }));
}

/** Serves HTTP on a socket that only this user can open. It listens even while access is off, to say how to turn it on. */
export async function serveSocket(service: TokenService, path: string, onUse: () => void): Promise<Server> {
  const server = createServer({ connectionsCheckingInterval: STALLED_CHECK_MS }, (request, response) => {
    onUse();
    answer(service, request).then(
      (reply) => send(response, 200, reply),
      (error: unknown) => sendProblem(response, toProblem(error)),
    );
  });
  const isFile = process.platform !== 'win32';
  // The single-instance lock is ours, so a socket that is there was left by a crash.
  if (isFile) rmSync(path, { force: true });
  const umask = process.umask(0o077);
  server.listen(path);
  process.umask(umask);
  await once(server, 'listening');
  if (isFile) chmodSync(path, 0o600);
  return server;
}
