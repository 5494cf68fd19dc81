// The port on which tools find what looks like Zoho's accounts server and API.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Lending } from '../lending';
import { answerAccounts, ACCOUNTS_PATHS } from './answer-accounts-request';
import { answerApi } from './answer-api-request';
import { sendJson, type ToolRequest } from './tool-request';

/** The last is how a container on Docker Desktop reaches this computer's loopback. */
const OWN_HOSTS = ['127.0.0.1', 'localhost', 'host.docker.internal'];
const CONNECTIONS = 512;
/** Requests sent ahead on one connection, each of which would wait in memory. */
const PIPELINED = 16;
/** How long a connection may stay without showing a loan credential. */
const STRANGER_MS = 10_000;
const IDLE_MS = 130_000;
/** Node looks for stalled requests on a timer, which would wake an idle app. */
const STALLED_CHECK_MS = 10 * 60_000;

/** A page can reach loopback, under its own name by DNS rebinding or under ours. No tool sends these. */
function isFromPage({ headers }: IncomingMessage, port: number): boolean {
  const isOurHost = OWN_HOSTS.some((host) => `${host}:${port}` === headers.host?.toLowerCase());
  return !isOurHost || headers.origin !== undefined || (headers['sec-fetch-site'] ?? 'none') !== 'none';
}

async function answer(toolRequest: ToolRequest): Promise<void> {
  const { request, port } = toolRequest;
  if (isFromPage(request, port))
    return sendJson(toolRequest, 403, {
      error: 'forbidden',
      error_description: 'A loan serves no web page or other host.',
    });
  const path = request.url?.split('?', 1)[0] ?? '';
  return ACCOUNTS_PATHS.includes(path) ? answerAccounts(toolRequest, path) : answerApi(toolRequest);
}

interface Connection {
  strangerTimer: NodeJS.Timeout;
  requestsInProgress: number;
}

/** Listens on 127.0.0.1, and resolves with a way to close the port. */
export async function serveLoans(lending: Lending, port: number): Promise<() => void> {
  const connections = new Map<Socket, Connection>();

  function onConnection(socket: Socket): void {
    const strangerTimer = setTimeout(() => socket.destroy(), STRANGER_MS).unref();
    connections.set(socket, { strangerTimer, requestsInProgress: 0 });
    socket.once('close', () => {
      clearTimeout(strangerTimer);
      connections.delete(socket);
    });
  }

  function onRequest(request: IncomingMessage, response: ServerResponse): void {
    const { socket } = request;
    const connection = connections.get(socket);
    if (!connection || connection.requestsInProgress >= PIPELINED) return void socket.destroy();
    connection.requestsInProgress += 1;
    response.once('close', () => {
      connection.requestsInProgress -= 1;
      if (!server.listening && connection.requestsInProgress === 0) socket.destroySoon();
    });
    const markAsKnown = () => clearTimeout(connection.strangerTimer);
    answer({ lending, port, request, response, markAsKnown }).catch(() => response.destroy());
  }

  /** A request in progress keeps its connection, since it may be a write that Zoho is still answering. */
  function close(): void {
    server.close();
    for (const [socket, { requestsInProgress }] of connections) if (requestsInProgress === 0) socket.destroySoon();
  }

  // An upload may take any time, so only silence ends one.
  const server = createServer(
    { requestTimeout: 0, keepAliveTimeout: IDLE_MS, connectionsCheckingInterval: STALLED_CHECK_MS },
    onRequest,
  );
  server.maxConnections = CONNECTIONS;
  server.timeout = IDLE_MS;
  server.on('connection', onConnection);
  await once(server.listen({ port, host: '127.0.0.1', exclusive: true }), 'listening');
  // Running out of descriptors must not end the app.
  server.on('error', () => {});
  return close;
}
