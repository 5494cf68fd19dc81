import { shell } from 'electron';
import type { ProxyLogins } from '../proxy-login/proxy-logins';
import { createHttp, routeUrl, type Http } from '../zoho/http';
import { chromiumFetch } from './chromium-fetch';
import { sessionPool } from './chromium-sessions';
import { systemTransport } from './system-transport';

const REQUESTS_AT_ONCE = 16;

/**
 * HTTP over Chromium's network stack, which brings the system's proxy and certificates. A request that was resent would
 * spend a code or quota twice, so each has a new connection.
 */
function systemHttp(simulator: string | null, proxyLogins?: ProxyLogins): Http {
  const sessions = sessionPool({ name: 'zoho', size: REQUESTS_AT_ONCE, keepsConnections: false, proxyLogins });
  return (request) =>
    sessions.use((network) => createHttp({ simulator, fetch: chromiumFetch(network, proxyLogins) })(request));
}

/** The ways out to Zoho, or to the simulator that stands in for it. */
export const systemNetwork = (simulator: string | null, proxyLogins?: ProxyLogins) => ({
  http: systemHttp(simulator, proxyLogins),
  transport: systemTransport(simulator, proxyLogins),
  openBrowser: (url: string) => shell.openExternal(routeUrl(url, simulator)),
});
