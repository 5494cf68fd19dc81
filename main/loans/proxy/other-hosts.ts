// A tool's traffic to hosts that are not Zoho's. It goes the way that it would have gone without the loan.
import { once } from 'node:events';
import { request as httpRequest, type IncomingMessage, type ServerResponse } from 'node:http';
import { connect, isIP, type Socket } from 'node:net';
import { unescape } from 'node:querystring';
import { pipeline } from 'node:stream/promises';
import { connect as connectTls } from 'node:tls';
import type { CallerNetwork } from '../../../core/contracts/caller-network';
import { namesHost } from './no-proxy';
import { addressText, type Address, type WholeUrl } from './target';

/** The caller's own proxy would not pass a connection. The message is for the user, and holds no login. */
export class CallersProxyError extends Error {}

function loginHeader({ username, password }: URL): Record<string, string> {
  if (!username) return {};
  const login = Buffer.from(`${unescape(username)}:${unescape(password)}`);
  return { 'proxy-authorization': `Basic ${login.toString('base64')}` };
}

export class OtherHosts {
  constructor(
    private readonly network: CallerNetwork,
    private readonly usualRoots: string,
  ) {}

  /** A connection to the address, whose bytes the app never reads. */
  async connect(address: Address, signal: AbortSignal): Promise<Socket> {
    const proxy = this.proxyFor(address, true);
    if (!proxy) return this.connectDirectly(address, signal);
    const toProxy = await this.connectToProxy(proxy, signal);
    const path = addressText(address);
    const headers = { host: path, ...loginHeader(proxy) };
    const asking = httpRequest({ method: 'CONNECT', path, headers, signal, createConnection: () => toProxy }).end();
    const [reply, socket, head] = (await once(asking, 'connect')) as [IncomingMessage, Socket, Buffer];
    if (reply.statusCode !== 200) {
      socket.destroy();
      throw new CallersProxyError(`Your own proxy answered HTTP ${reply.statusCode} for ${address.host}.`);
    }
    socket.unshift(head);
    return socket;
  }

  /** For a client that sends a whole URL to its proxy, and leaves TLS to it. Older versions of axios do. */
  async forward(url: WholeUrl, request: IncomingMessage, response: ServerResponse, signal: AbortSignal): Promise<void> {
    const plainProxy = url.isHttps ? null : this.proxyFor(url, false);
    const socket = plainProxy ? await this.connectToProxy(plainProxy, signal) : await this.connectToServer(url, signal);
    const passed = Object.entries(request.headers).filter(([name]) => !name.startsWith('proxy-'));
    const sent = httpRequest({
      method: request.method,
      path: plainProxy ? request.url : url.path,
      headers: { ...Object.fromEntries(passed), connection: 'close', ...(plainProxy && loginHeader(plainProxy)) },
      signal,
      createConnection: () => socket,
    });
    request.pipe(sent);
    const [reply] = (await once(sent, 'response')) as [IncomingMessage];
    // From here on, a broken connection shows in the reply.
    sent.on('error', () => {});
    response.writeHead(reply.statusCode ?? 502, reply.rawHeaders);
    await pipeline(reply, response);
  }

  private proxyFor({ host, port }: Address, isHttps: boolean): URL | null {
    const { variables } = this.network;
    const own = isHttps ? variables.https_proxy || variables.HTTPS_PROXY : variables.http_proxy || variables.HTTP_PROXY;
    const value = own || variables.all_proxy || variables.ALL_PROXY;
    if (!value || namesHost(variables.no_proxy || variables.NO_PROXY || '', host, port)) return null;
    const text = value.includes('://') ? value : `http://${value}`;
    // Going around it would send traffic where the user does not want it.
    if (!/^https?:/i.test(text) || !URL.canParse(text))
      throw new CallersProxyError(
        'Your own proxy is not an http or https URL, so the app cannot pass other hosts to it.',
      );
    return new URL(text);
  }

  private async connectDirectly({ host, port }: Address, signal: AbortSignal): Promise<Socket> {
    const socket = connect({ host, port, signal, noDelay: true, allowHalfOpen: true, autoSelectFamily: true });
    // Whoever uses the socket sees its errors. One that comes later must not end the app.
    socket.on('error', () => {});
    await once(socket, 'connect');
    return socket;
  }

  private async connectToServer(url: WholeUrl, signal: AbortSignal): Promise<Socket> {
    if (!url.isHttps) return this.connectDirectly(url, signal);
    return this.startTls(await this.connect(url, signal), url.host);
  }

  private async connectToProxy({ protocol, hostname, port }: URL, signal: AbortSignal): Promise<Socket> {
    const isHttps = protocol === 'https:';
    const host = hostname.replace(/^\[|\]$/g, '');
    try {
      const socket = await this.connectDirectly({ host, port: Number(port) || (isHttps ? 443 : 80) }, signal);
      return isHttps ? await this.startTls(socket, host) : socket;
    } catch (error) {
      if (signal.aborted) throw error;
      throw new CallersProxyError(`Your own proxy, ${host}, could not be reached.`);
    }
  }

  private async startTls(socket: Socket, host: string): Promise<Socket> {
    const { NODE_EXTRA_CA_CERTS = '', SSL_CERT_FILE = '' } = this.network.roots;
    const ca = this.usualRoots + NODE_EXTRA_CA_CERTS + SSL_CERT_FILE;
    const secure = connectTls({ socket, host, servername: isIP(host) ? undefined : host, ca });
    secure.on('error', () => {});
    await once(secure, 'secureConnect');
    return secure;
  }
}
