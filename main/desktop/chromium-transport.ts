// API calls over Chromium's network stack, which knows the system's proxy and certificates.
import { net } from 'electron';
import { AppError } from '../../core/errors';
import type { ProxyLogins } from '../proxy-login/proxy-logins';
import type { Chunks } from '../zoho/chunks';
import { routeUrl } from '../zoho/http';
import { networkCode } from '../zoho/network-code';
import { connectionLost, notSent, replyBody, type Transport } from '../zoho/transport';
import { chromiumRequest } from './chromium-request';
import { sessionPool } from './chromium-sessions';

const CALLS_AT_ONCE = 32;

/** The errors that Chromium gives only before a request leaves. After any other, Zoho may have it. */
const BEFORE_SENDING = [
  /^ERR_(NAME_NOT_RESOLVED|NAME_RESOLUTION_FAILED|CONNECTION_REFUSED|CONNECTION_TIMED_OUT)$/,
  // The two that end in CHANGED break connections that are in use.
  /^ERR_CERT(?!.*_CHANGED$)/,
  /^ERR_(SSL_VERSION_OR_CIPHER_MISMATCH|SSL_PINNED_KEY_NOT_IN_CERT_CHAIN)$/,
  /^ERR_(PROXY_|TUNNEL_|SOCKS_|PAC_|MANDATORY_PROXY_|NO_SUPPORTED_PROXIES)/,
];
/** These mostly come while connecting, but also when the network goes away under a request. */
const NO_ROUTE = /^ERR_(ADDRESS_UNREACHABLE|INTERNET_DISCONNECTED|(NETWORK_)?ACCESS_DENIED)$/;

function toAppError(error: unknown, canTrustNoRoute: boolean): AppError {
  if (error instanceof AppError) return error;
  const code = networkCode(error) ?? '';
  const isNotSent = BEFORE_SENDING.some((pattern) => pattern.test(code)) || (canTrustNoRoute && NO_ROUTE.test(code));
  return isNotSent ? notSent(error) : connectionLost(error);
}

/** The sessions are apart from those that refresh, so that no tool can hold up the window. */
export function chromiumTransport(simulator: string | null, proxyLogins?: ProxyLogins): Transport {
  const reading = sessionPool({ name: 'reading', size: CALLS_AT_ONCE, keepsConnections: true, proxyLogins });
  const writing = sessionPool({ name: 'writing', size: CALLS_AT_ONCE, keepsConnections: false, proxyLogins });

  return async (request) => {
    const pool = request.repeatable ? reading : writing;
    const network = await pool.take();
    let isTaken = true;
    function giveBack(): void {
      if (isTaken) pool.giveBack(network);
      isTaken = false;
    }
    async function* thenGiveBack(body: Chunks): Chunks {
      yield* body;
      giveBack();
    }

    request.signal.addEventListener('abort', giveBack);
    const canTrustNoRoute = request.repeatable || !net.isOnline();
    try {
      const reply = await chromiumRequest(network, { ...request, url: routeUrl(request.url, simulator) }, proxyLogins);
      return { ...reply, body: thenGiveBack(replyBody(reply.body)) };
    } catch (error) {
      giveBack();
      throw toAppError(error, canTrustNoRoute);
    }
  };
}
