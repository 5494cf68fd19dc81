// The port on which borrowers find what looks like Zoho's accounts server and API.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { TokenService } from '../tokens/service';
import { answerAccounts, ACCOUNTS_PATHS } from './accounts';
import { answerApi } from './api';
import { sendJson, type Visit } from './visit';

const CONNECTIONS = 512;
/** Requests sent ahead on one connection, each of which would wait in memory. */
const PIPELINED = 16;
/** How long a connection may stay without showing a stand-in. */
const STRANGER_MS = 10_000;
const IDLE_MS = 130_000;
/** Node looks for stalled requests on a timer, which would wake an idle app. */
const STALLED_CHECK_MS = 10 * 60_000;
const FAREWELL_MS = 1000;

/** A page can reach loopback, under its own name by DNS rebinding or under ours. No tool sends these. */
function isFromPage({ headers }: IncomingMessage, port: number): boolean {
  const isOurHost = [`127.0.0.1:${port}`, `localhost:${port}`].includes(headers.host?.toLowerCase() ?? '');
  return !isOurHost || headers.origin !== undefined || (headers['sec-fetch-site'] ?? 'none') !== 'none';
}

async function answer(visit: Visit): Promise<void> {
  const { request, port } = visit;
  if (isFromPage(request, port))
    return sendJson(visit, 403, { error: 'forbidden', error_description: 'A loan serves no web page or other host.' });
  const path = request.url?.split('?', 1)[0] ?? '';
  return ACCOUNTS_PATHS.includes(path) ? answerAccounts(visit, path) : answerApi(visit);
}

export async function serveLoans(service: TokenService, port: number): Promise<() => void> {
  const connections = new WeakMap<Socket, { stranger: NodeJS.Timeout; requests: number }>();

  function onRequest(request: IncomingMessage, response: ServerResponse): void {
    const connection = connections.get(request.socket);
    if (!connection || ++connection.requests > PIPELINED) return void request.socket.destroy();
    response.once('close', () => connection.requests--);
    const welcome = () => clearTimeout(connection.stranger);
    answer({ service, port, request, response, welcome }).catch(() => response.destroy());
  }

  // An upload may take any time, so only silence ends one.
  const server = createServer(
    { requestTimeout: 0, keepAliveTimeout: IDLE_MS, connectionsCheckingInterval: STALLED_CHECK_MS },
    onRequest,
  );
  server.maxConnections = CONNECTIONS;
  server.timeout = IDLE_MS;
  server.on('connection', (socket) => {
    const stranger = setTimeout(() => socket.destroy(), STRANGER_MS).unref();
    connections.set(socket, { stranger, requests: 0 });
    socket.once('close', () => clearTimeout(stranger));
  });
  await once(server.listen({ port, host: '127.0.0.1', exclusive: true }), 'listening');
  // Running out of descriptors must not end the app.
  server.on('error', () => {});
  return () => {
    server.close();
    // The answer to the revoke that ended the last loan is still on its way.
    setTimeout(() => server.closeAllConnections(), FAREWELL_MS).unref();
  };
}
