// A proxy that tunnels to the TLS front, and may ask for a login.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';

const ASK_FOR_LOGIN = 'HTTP/1.1 407 Login needed\r\nProxy-Authenticate: Basic realm="Company"\r\n';

export class CompanyProxy {
  /** The USER:PASSWORD that it wants, or null. */
  login = null;
  /** Each CONNECT, with the login that it brought. */
  requests = [];
  #sockets = new Set();
  #server = createServer().on('connect', (request, socket) => this.#tunnel(request, socket));

  async start() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.address = `127.0.0.1:${this.#server.address().port}`;
    return this;
  }

  timesSent = (login) => this.requests.filter((request) => request.login === login).length;

  dropConnections() {
    for (const socket of this.#sockets) socket.destroy();
  }

  stop() {
    this.#server.close();
    this.dropConnections();
  }

  #tunnel({ url, headers }, socket) {
    const encoded = headers['proxy-authorization']?.replace('Basic ', '');
    const login = encoded ? Buffer.from(encoded, 'base64').toString() : null;
    this.requests.push({ target: url, login, userAgent: headers['user-agent'] });
    this.#sockets.add(socket);
    socket.on('close', () => this.#sockets.delete(socket));
    socket.on('error', () => {});
    if (this.login && login !== this.login) {
      socket.end(`${ASK_FOR_LOGIN}Content-Length: 0\r\nConnection: close\r\n\r\n`);
      return;
    }
    socket.write('HTTP/1.1 200 Connected\r\n\r\n');
    pipeline(socket, connect(443, '127.0.0.1'), socket, () => {});
  }
}
