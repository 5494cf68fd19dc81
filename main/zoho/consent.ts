// The browser's half of a server-based client's grant.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import { AppError, systemCode } from '../../core/errors';
import type { ClientRef } from '../../core/model';
import { accountsUrl, REGION_CODES, type Region } from '../../core/zoho/regions';

export interface ConsentRequest extends ClientRef {
  scopes: string[];
  redirectUri: string;
  openBrowser: (url: string) => Promise<void>;
  /** Its reason is the error to fail with. */
  signal: AbortSignal;
}

interface Consent {
  code: string;
  region: Region;
}

const LOOPBACK: Record<string, string[]> = {
  localhost: ['127.0.0.1', '::1'],
  '127.0.0.1': ['127.0.0.1'],
  '[::1]': ['::1'],
};

function loopbackUrl(redirectUri: string): URL {
  const url = URL.canParse(redirectUri) ? new URL(redirectUri) : null;
  if (url?.protocol === 'http:' && Object.hasOwn(LOOPBACK, url.hostname) && url.port !== '0') return url;
  throw new AppError('invalid_input', {
    field: 'redirectUri',
    message: 'The redirect URI must be an http address on this computer.',
    next: 'Add one such as http://localhost:8765/callback to the client in the API console, and enter it here.',
  });
}

async function listen(server: Server, address: string, url: URL): Promise<void> {
  const port = Number(url.port || 80);
  try {
    await once(server.listen(port, address), 'listening');
  } catch (error) {
    // localhost may mean either address, and not every machine has IPv6.
    if (url.hostname === 'localhost' && address === '::1' && systemCode(error) !== 'EADDRINUSE') return;
    throw new AppError('port_busy', { field: 'redirectUri', message: `Port ${port} is in use or not allowed.` });
  }
}

function readRedirect(params: URLSearchParams, asked: Region): Consent | AppError {
  const code = params.get('code');
  if (!code)
    return params.get('error') === 'access_denied' ? new AppError('consent_denied') : new AppError('zoho_error');
  const server = params.get('accounts-server')?.replace(/\/$/, '') ?? accountsUrl(asked);
  const region = REGION_CODES.find((known) => accountsUrl(known) === server);
  return region ? { code, region } : new AppError('unknown_server');
}

/** Opens Zoho's consent page, and listens at the redirect URI only until the answer comes. */
export async function askConsent({
  region,
  clientId,
  scopes,
  redirectUri,
  openBrowser,
  signal,
}: ConsentRequest): Promise<Consent> {
  const target = loopbackUrl(redirectUri);
  const state = randomBytes(24).toString('base64url');
  let settle: (outcome: Consent | AppError) => void = () => {};
  const answered = new Promise<Consent | AppError>((resolve) => (settle = resolve));

  const onRequest: RequestListener = (request, response) => {
    const [path, query] = (request.url ?? '').split(/\?(.*)/s);
    const params = new URLSearchParams(query);
    const reply = (status: number, text: string) =>
      response
        .writeHead(status, {
          'content-type': 'text/plain; charset=utf-8',
          connection: 'close',
          'cache-control': 'no-store',
        })
        .end(text);
    // Any page can send a browser here, so a request without our state neither counts nor ends the wait.
    if (path !== target.pathname || params.get('state') !== state)
      return void reply(400, 'This is not the sign-in that Token Manager for Zoho is waiting for.');
    reply(200, 'You can close this tab and go back to Token Manager for Zoho.').on('close', () =>
      settle(readRedirect(params, region)),
    );
  };

  const servers = (LOOPBACK[target.hostname] ?? []).map((address) => ({ address, server: createServer(onRequest) }));
  try {
    for (const { address, server } of servers) await listen(server, address, target);
    signal.throwIfAborted();
    signal.addEventListener('abort', () => settle(signal.reason as AppError));
    const query = new URLSearchParams({
      response_type: 'code',
      client_id: clientId,
      scope: scopes.join(),
      redirect_uri: redirectUri,
      access_type: 'offline',
      prompt: 'consent',
      state,
    });
    // Not awaited: on some desktops this only returns when the browser is closed.
    openBrowser(`${accountsUrl(region)}/oauth/v2/auth?${query.toString()}`).catch(() =>
      settle(new AppError('no_browser')),
    );
    const outcome = await answered;
    if (outcome instanceof AppError) throw outcome;
    return outcome;
  } finally {
    for (const { server } of servers) server.close().closeAllConnections();
  }
}
