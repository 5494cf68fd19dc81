// One request over Chromium's network stack, to an API or to the accounts server.
import { isUtf8 } from 'node:buffer';
import { net, type ClientRequest, type Session } from 'electron';
import { LIMITS } from '../../core/limits';
import type { ProxyLogins } from '../proxy-login/proxy-logins';
import type { Chunks } from '../zoho/chunks';
import { withUsualHeaders } from '../zoho/request-headers';
import { NotSent, plainHeaders, redirectReply, type Incoming, type Outgoing } from '../zoho/transport';

const PROGRESS_CHECK_MS = 5000;

const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Node takes each character of a header for one byte, while Electron encodes the text as UTF-8. */
function toElectronText(value: string): string {
  const bytes = Buffer.from(value, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : value;
}

function toNodeText(headers: Record<string, string>): Record<string, string> {
  const entries = Object.entries(headers).map(
    ([name, value]) => [name, Buffer.from(value).toString('latin1')] as const,
  );
  return Object.fromEntries(entries);
}

async function collect(chunks: Chunks): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  for await (const chunk of chunks) pieces.push(chunk);
  return Buffer.concat(pieces);
}

async function writeBody(sending: ClientRequest, { method, body }: Outgoing): Promise<void> {
  if (body instanceof Uint8Array) {
    // Chromium gives an empty POST or PUT its length of 0, but a PATCH only once something is written.
    if (body.length > 0 || method === 'PATCH') sending.write(asBuffer(body));
  } else if (body.length !== null && body.length <= LIMITS.bodyWithLengthBytes) {
    // To send a length, Electron holds the whole body. It copies all that it holds at each write, so there is only one.
    sending.write(await collect(body.chunks));
  } else {
    sending.chunkedEncoding = true;
    for await (const chunk of body.chunks)
      await new Promise<void>((written) => sending.write(asBuffer(chunk), undefined, written));
  }
  sending.end();
}

/** A held body leaves long after it was read, and a slow upload must not be taken for a silent server. */
function watchUpload(sending: ClientRequest, { signal, noteProgress }: Outgoing): void {
  let sentBytes = 0;
  const timer = setInterval(() => {
    const { current } = sending.getUploadProgress();
    if (current > sentBytes) noteProgress?.();
    sentBytes = current;
  }, PROGRESS_CHECK_MS);
  signal.addEventListener('abort', () => clearInterval(timer));
}

/** The request's `url` is used as it is. A failure of the network is Chromium's own error, also in the reply's body. */
export function chromiumRequest(network: Session, request: Outgoing, proxyLogins?: ProxyLogins): Promise<Incoming> {
  const { method, url, headers, signal } = request;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const sending = net.request({ session: network, method, url, redirect: 'manual', credentials: 'omit' });
    for (const [name, value] of Object.entries(withUsualHeaders(headers)))
      sending.setHeader(name, toElectronText(value));
    const nextLogin = proxyLogins?.forOneRequest();

    function giveUp(reason: unknown): void {
      reject(reason);
      sending.abort();
    }

    signal.addEventListener('abort', () => giveUp(signal.reason));
    sending.on('error', giveUp);
    sending.on('login', ({ isProxy, host, port }, answer) => {
      // With no login, Chromium hands over the reply that asked for one.
      if (!isProxy || !nextLogin) return answer();
      nextLogin(`${host}:${port}`)
        .then(({ username, password }) => answer(username, password))
        .catch(giveUp);
    });
    sending.on('redirect', (status, _method, _url, given) => {
      resolve(redirectReply(status, toNodeText(plainHeaders(given))));
      sending.abort();
    });
    sending.on('response', (reply) => {
      // The reader hears of an error by itself, but there may be none yet.
      reply.on('error', () => {});
      if (reply.statusCode === 407) return giveUp(new NotSent('proxy'));
      // Chromium takes bytes that are not HTTP for a 200 in HTTP/0.9.
      if (reply.httpVersion === '0.9') return giveUp(new Error('net::ERR_INVALID_HTTP_RESPONSE'));
      // Electron's typings leave out that it is a readable stream.
      const body = reply as unknown as Chunks;
      resolve({ status: reply.statusCode, headers: toNodeText(plainHeaders(reply.headers)), body });
    });
    watchUpload(sending, request);
    writeBody(sending, request).catch(giveUp);
  });
}
