import { session, shell } from 'electron';
import { createHttp, routeUrl, type Http } from '../zoho/http';

/** HTTP over Chromium's network stack, which brings the system's proxy and certificates. Nothing is kept on disk. */
function systemHttp(simulator: string | null): Http {
  const network = () => session.fromPartition('zoho', { cache: false });
  const http = createHttp({
    simulator,
    fetch: (input, init) => network().fetch(input instanceof URL ? input.href : input, init),
  });
  let active = 0;
  let closing = Promise.resolve();
  return async (request) => {
    active++;
    try {
      await closing;
      return await http(request);
    } finally {
      // Chromium silently resends a request when a reused connection breaks, which would spend a code or quota twice.
      if (--active === 0)
        closing = network()
          .closeAllConnections()
          .catch(() => {});
    }
  };
}

/** The two ways out to Zoho, or to the simulator that stands in for it. */
export const systemNetwork = (simulator: string | null) => ({
  http: systemHttp(simulator),
  openBrowser: (url: string) => shell.openExternal(routeUrl(url, simulator)),
});
