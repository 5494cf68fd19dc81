import { session, shell, type Session } from 'electron';
import { createHttp, routeUrl, type Http } from '../zoho/http';
import { Pool } from '../../core/pool';
import { systemTransport } from './system-transport';

const REQUESTS_AT_ONCE = 16;

/**
 * HTTP over Chromium's network stack, which brings the system's proxy and certificates. Nothing is kept on disk.
 * Chromium silently resends a request when a reused connection breaks, which would spend a code or quota twice, so each
 * request has a session to itself, with no connection open.
 */
function systemHttp(simulator: string | null): Http {
  const sessions = new Pool<Session>(
    REQUESTS_AT_ONCE,
    (number) => session.fromPartition(`zoho-${number}`, { cache: false }),
    (used) => used.closeAllConnections(),
  );
  return (request) =>
    sessions.use((network) =>
      createHttp({
        simulator,
        fetch: (input, init) => network.fetch(input instanceof URL ? input.href : input, init),
      })(request),
    );
}

/** The ways out to Zoho, or to the simulator that stands in for it. */
export const systemNetwork = (simulator: string | null) => ({
  http: systemHttp(simulator),
  transport: systemTransport(simulator),
  openBrowser: (url: string) => shell.openExternal(routeUrl(url, simulator)),
});
