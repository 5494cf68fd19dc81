// A loan's HTTPS proxy. It answers for Zoho's hosts as the loans' port does, and passes every other host on.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { pipeline } from 'node:stream';
import { createSecureContext, TLSSocket, type SecureContext } from 'node:tls';
import { isKnownHost, isUnderZohoDomain } from '../../../core/calls/zoho-hosts';
import { systemCode } from '../../../core/errors';
import { hashOf } from '../loan-credentials';
import { sendJson } from '../port/tool-request';
import { ToolServer } from '../port/tool-server';
import { CAME_WITHOUT_LOGIN, certificateRejected, unknownZohoHost } from './advice';
import { answerAsZoho, type ProxiedLoan } from './answer-as-zoho';
import type { ProxyCertificates } from './certificates';
import { CallersProxyError, type OtherHosts } from './other-hosts';
import { readAddress, readWholeUrl, type Address } from './target';

const USER = 'ztm';
const ASK_FOR_LOGIN = 'Basic realm="Token Manager for Zoho"';
const TUNNEL_IS_OPEN = 'HTTP/1.1 200 Connection established\r\n\r\n';

const isZoho = ({ host, port }: Address) => port === 443 && isKnownHost(host);

function refuseTunnel(socket: Socket, status: string, headers: string[] = []): void {
  socket.write([`HTTP/1.1 ${status}`, ...headers, 'Content-Length: 0', 'Connection: close', '', ''].join('\r\n'));
  socket.destroySoon();
}

export class LoanProxy {
  private readonly password = randomBytes(24).toString('hex');
  private readonly server = new ToolServer((request, response) => this.answer(request, response));
  private readonly secureContext: SecureContext;
  /** The host that each tunnel to Zoho was opened for. */
  private readonly zohoTunnels = new WeakMap<Socket, { host: string; hasHadRequest: boolean }>();
  private readonly otherConnections = new Set<AbortController>();
  private hasAnsweredInTunnel = false;

  constructor(
    private readonly loan: ProxiedLoan,
    { serverCertificate, serverKey }: ProxyCertificates,
    private readonly otherHosts: OtherHosts,
  ) {
    this.secureContext = createSecureContext({ cert: serverCertificate, key: serverKey });
    this.server.http.on('connect', (request, socket, head) => this.openTunnel(request, socket as Socket, head));
  }

  /** Resolves with the proxy's URL, which holds its login. */
  async listen(): Promise<string> {
    const port = await this.server.listen(0);
    return `http://${USER}:${this.password}@127.0.0.1:${port}`;
  }

  /** A write that Zoho is still answering keeps its connection. */
  close(): void {
    this.server.close();
    for (const connection of this.otherConnections) connection.abort();
  }

  private hasLogin({ headers }: IncomingMessage): boolean {
    const encoded = /^Basic +(\S+)$/i.exec(headers['proxy-authorization'] ?? '')?.[1] ?? '';
    const given = hashOf(Buffer.from(encoded, 'base64').toString());
    return timingSafeEqual(Buffer.from(given), Buffer.from(hashOf(`${USER}:${this.password}`)));
  }

  /** Some clients first try without the login, so this is said only if the loan stays unused. */
  private noteMissingLogin(): void {
    this.loan.notices.adviceIfUnused = CAME_WITHOUT_LOGIN;
  }

  private openTunnel(request: IncomingMessage, socket: Socket, head: Buffer): void {
    socket.on('error', () => socket.destroy());
    const address = readAddress(request.url ?? '', 443);
    if (!this.hasLogin(request)) {
      if (address && isZoho(address)) this.noteMissingLogin();
      return refuseTunnel(socket, '407 Proxy Authentication Required', [`Proxy-Authenticate: ${ASK_FOR_LOGIN}`]);
    }
    if (!address) return refuseTunnel(socket, '400 Bad Request');
    this.server.release(socket);
    socket.unshift(head);
    if (isZoho(address)) this.serveZohoTunnel(socket, address.host);
    else void this.passTunnelOn(socket, address);
  }

  private serveZohoTunnel(socket: Socket, host: string): void {
    socket.write(TUNNEL_IS_OPEN);
    const { secureContext } = this;
    const secure = new TLSSocket(socket, { isServer: true, secureContext, ALPNProtocols: ['http/1.1'] });
    const tunnel = { host, hasHadRequest: false };
    const sayRejected = () => this.loan.notices.add('certificate', certificateRejected(host));
    secure.on('error', (error) => {
      if (!tunnel.hasHadRequest && systemCode(error).startsWith('ERR_SSL')) sayRejected();
    });
    // Node's client sends no alert. It hangs up, as a client with a spare connection may also do.
    secure.once('close', () => {
      if (!this.hasAnsweredInTunnel) sayRejected();
    });
    this.zohoTunnels.set(secure, tunnel);
    this.server.http.emit('connection', secure);
    this.server.markAsKnown(secure);
  }

  private async passTunnelOn(socket: Socket, address: Address): Promise<void> {
    const signal = this.startOtherConnection(address, socket);
    signal.addEventListener('abort', () => socket.destroy());
    try {
      const onward = await this.otherHosts.connect(address, signal);
      socket.write(TUNNEL_IS_OPEN);
      // Each ends on its own, and an error in either destroys both sockets.
      pipeline(socket, onward, () => {});
      pipeline(onward, socket, () => {});
    } catch (error) {
      this.noteFailureOnward(error);
      refuseTunnel(socket, '502 Bad Gateway');
    }
  }

  /** The signal is aborted when the tool's side closes, or the loan ends. */
  private startOtherConnection({ host, port }: Address, toolSide: Socket | ServerResponse): AbortSignal {
    if (port === 443 && isUnderZohoDomain(host)) this.loan.notices.add(`host ${host}`, unknownZohoHost(host));
    const connection = new AbortController();
    this.otherConnections.add(connection);
    toolSide.once('close', () => {
      this.otherConnections.delete(connection);
      connection.abort();
    });
    return connection.signal;
  }

  private noteFailureOnward(error: unknown): void {
    if (error instanceof CallersProxyError) this.loan.notices.add(error.message, error.message);
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const tunnel = this.zohoTunnels.get(request.socket);
    if (!tunnel) return this.answerWholeUrl(request, response);
    tunnel.hasHadRequest = true;
    this.hasAnsweredInTunnel = true;
    return answerAsZoho(this.loan, tunnel.host, request, response);
  }

  /** Older versions of axios open no tunnel. They send `GET https://…` to the proxy itself. */
  private async answerWholeUrl(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = readWholeUrl(request.url ?? '');
    if (!this.hasLogin(request)) {
      if (url && isZoho(url)) this.noteMissingLogin();
      response.setHeader('proxy-authenticate', ASK_FOR_LOGIN);
      return sendJson({ response }, 407, { error: 'forbidden', error_description: 'This proxy needs its login.' });
    }
    this.server.markAsKnown(request.socket);
    if (!url) return sendJson({ response }, 400, { error: 'invalid_request', error_description: 'Send a whole URL.' });
    if (url.isHttps && isZoho(url)) {
      request.url = url.path;
      return answerAsZoho(this.loan, url.host, request, response);
    }
    try {
      await this.otherHosts.forward(url, request, response, this.startOtherConnection(url, response));
    } catch (error) {
      if (response.headersSent) throw error;
      this.noteFailureOnward(error);
      const reason = error instanceof CallersProxyError ? error.message : `${url.host} failed: ${systemCode(error)}.`;
      sendJson({ response }, 502, { error: 'bad_gateway', error_description: reason });
    }
  }
}
