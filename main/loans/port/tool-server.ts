// An HTTP server for tools, on loopback. Both the loans' port and a loan's proxy are one.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';

const CONNECTIONS = 512;
/** Requests sent ahead on one connection, each of which would wait in memory. */
const PIPELINED = 16;
/** How long a connection may stay without showing a loan credential. */
const STRANGER_MS = 10_000;
const IDLE_MS = 130_000;
/** Node looks for stalled requests on a timer, which would wake an idle app. */
const STALLED_CHECK_MS = 10 * 60_000;

interface Connection {
  strangerTimer: NodeJS.Timeout;
  requestsInProgress: number;
}

type Answer = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export class ToolServer {
  // An upload may take any time, so only silence ends one.
  readonly http = createServer({
    requestTimeout: 0,
    keepAliveTimeout: IDLE_MS,
    connectionsCheckingInterval: STALLED_CHECK_MS,
  });
  private readonly connections = new Map<Socket, Connection>();

  constructor(private readonly answer: Answer) {
    this.http.maxConnections = CONNECTIONS;
    this.http.timeout = IDLE_MS;
    this.http.on('connection', (socket) => this.onConnection(socket));
    this.http.on('request', (request, response) => this.onRequest(request, response));
  }

  /** Resolves with the port. For 0, the system picks one. */
  async listen(port: number): Promise<number> {
    await once(this.http.listen({ port, host: '127.0.0.1', exclusive: true }), 'listening');
    // Running out of descriptors must not end the app.
    this.http.on('error', () => {});
    return (this.http.address() as AddressInfo).port;
  }

  /** The connection has shown a valid credential, and may stay. */
  markAsKnown(socket: Socket): void {
    clearTimeout(this.connections.get(socket)?.strangerTimer);
  }

  /** The connection has become a tunnel, which the server no longer times or closes. */
  release(socket: Socket): void {
    this.markAsKnown(socket);
    this.connections.delete(socket);
  }

  /** A request in progress keeps its connection, since it may be a write that Zoho is still answering. */
  close(): void {
    this.http.close();
    for (const [socket, { requestsInProgress }] of this.connections) if (requestsInProgress === 0) socket.destroySoon();
  }

  private onConnection(socket: Socket): void {
    const strangerTimer = setTimeout(() => socket.destroy(), STRANGER_MS).unref();
    this.connections.set(socket, { strangerTimer, requestsInProgress: 0 });
    socket.once('close', () => this.release(socket));
  }

  private onRequest(request: IncomingMessage, response: ServerResponse): void {
    const { socket } = request;
    const connection = this.connections.get(socket);
    if (!connection || connection.requestsInProgress >= PIPELINED) return void socket.destroy();
    connection.requestsInProgress += 1;
    response.once('close', () => {
      connection.requestsInProgress -= 1;
      if (!this.http.listening && connection.requestsInProgress === 0) socket.destroySoon();
    });
    this.answer(request, response).catch(() => response.destroy());
  }
}
