// Answers for Zoho's real host names over TLS, in the namespace of scripts/network-namespace.js.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:https';
import { createSecureContext } from 'node:tls';
import { assertOnlyLoopback } from '../../scripts/network-namespace.js';

/** A listener that hands each request to the simulator on its own connection, so that a fault acts on that. */
export const toSimulator = (simulator) => (request, response) => {
  request.url = `/${request.headers.host}${request.url}`;
  simulator.server.emit('request', request, response);
};

export class TlsFront {
  /** Every protocol that a client has offered, such as h2. The front speaks only HTTP/1.1. */
  offeredProtocols = new Set();
  #sockets = new Set();

  /** `authorityFor` gives the authority whose certificate a host presents. */
  constructor(listener, authorityFor) {
    this.authorityFor = authorityFor;
    const SNICallback = (host, done) => done(null, createSecureContext(this.authorityFor(host)));
    const ALPNCallback = ({ protocols }) => {
      for (const protocol of protocols) this.offeredProtocols.add(protocol);
      return 'http/1.1';
    };
    this.server = createServer({ SNICallback, ALPNCallback }, listener);
    this.server.on('connection', (socket) => {
      this.#sockets.add(socket);
      socket.on('close', () => this.#sockets.delete(socket));
    });
  }

  async start(port = 443) {
    assertOnlyLoopback();
    await once(this.server.listen(port, '127.0.0.1'), 'listening');
    return this;
  }

  /** Changes the certificates. No client can keep or resume a connection that was made with the old ones. */
  present(authorityFor) {
    this.authorityFor = authorityFor;
    this.server.setTicketKeys(randomBytes(48));
    this.#dropConnections();
  }

  async stop() {
    const closed = once(this.server.close(), 'close');
    this.#dropConnections();
    await closed;
  }

  #dropConnections() {
    for (const socket of this.#sockets) socket.destroy();
  }
}
