import { session, type Session } from 'electron';
import { Pool } from '../../core/pool';
import type { ProxyLogins } from '../proxy-login/proxy-logins';
import { USER_AGENT } from '../zoho/request-headers';

interface Options {
  name: string;
  size: number;
  /** Chromium silently resends a request when a reused connection breaks, so only a harmless one may find one open. */
  keepsConnections: boolean;
  proxyLogins: ProxyLogins | undefined;
}

/** Sessions that each serve one request at a time, and keep nothing on disk. */
export function sessionPool({ name, size, keepsConnections, proxyLogins }: Options): Pool<Session> {
  function create(number: number): Session {
    const network = session.fromPartition(`${name}-${number}`, { cache: false });
    // This is the one that a proxy sees.
    network.setUserAgent(USER_AGENT);
    proxyLogins?.onForget(async () => {
      await network.clearAuthCache();
      // Otherwise an open tunnel would outlast the login. Only a read is on such a connection.
      if (keepsConnections) await network.closeAllConnections();
    });
    return network;
  }
  async function reset(used: Session): Promise<void> {
    if (!keepsConnections) await used.closeAllConnections();
  }
  return new Pool(size, create, reset);
}
