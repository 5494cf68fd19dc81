// A fetch for axios, on which it reaches the accounts server. Electron's own fetch cannot answer a proxy's login.
import type { Session } from 'electron';
import { LIMITS } from '../../core/limits';
import type { ProxyLogins } from '../proxy-login/proxy-logins';
import { peek } from '../zoho/chunks';
import { isRedirect } from '../zoho/transport';
import { chromiumRequest } from './chromium-request';

const STATUSES_WITHOUT_BODY = [204, 205, 304];

/** It follows no redirect, and reads the whole reply. `network-code.ts` knows the messages of its errors. */
export function chromiumFetch(network: Session, proxyLogins?: ProxyLogins): typeof fetch {
  return async (input, init) => {
    const request = new Request(input, init);
    const headers: Record<string, string> = {};
    request.headers.forEach((value, name) => {
      headers[name] = value;
    });
    const body = new Uint8Array(await request.arrayBuffer());
    const ended = new AbortController();
    const stop = () => ended.abort(request.signal.reason);
    request.signal.throwIfAborted();
    request.signal.addEventListener('abort', stop);
    try {
      const { method, url } = request;
      const outgoing = { method, url, headers, body, repeatable: false, signal: ended.signal };
      const reply = await chromiumRequest(network, outgoing, proxyLogins);
      if (isRedirect(reply.status, reply.headers)) throw new Error('unexpected redirect');
      const { whole, failure } = await peek(reply.body, LIMITS.replyBytes);
      if (!whole) throw failure ?? new Error('maxContentLength size exceeded');
      const content = STATUSES_WITHOUT_BODY.includes(reply.status) ? null : new Uint8Array(whole);
      return new Response(content, { status: reply.status });
    } finally {
      request.signal.removeEventListener('abort', stop);
      ended.abort();
    }
  };
}
