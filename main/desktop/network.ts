import { session } from 'electron';
import { createHttp, type Http } from '../zoho/http';

/** HTTP over Chromium's network stack, which brings the system's proxy and certificates. Nothing is kept on disk. */
export function systemHttp(simulator: string | null): Http {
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
