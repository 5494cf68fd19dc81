// Sends the browser to one of Zoho's pages, and listens at the redirect URI only until the answer comes.
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import { AppError, systemCode } from '../../core/errors';
import { splitAtQuery } from '../../core/text/url';

export interface BrowserTrip {
  redirectUri: string;
  openBrowser: (url: string) => Promise<void>;
  /** An error came back without the proof that it is this sign-in's, so the wait goes on. */
  onUnprovenError: () => void;
  /** Its reason is the error to fail with. */
  signal: AbortSignal;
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

/** `pageUrl` is called once the port is open. Any page can send a browser here, so only what `isAnswer` takes ends the wait. */
export async function awaitRedirect(
  { redirectUri, openBrowser, onUnprovenError, signal }: BrowserTrip,
  pageUrl: () => string | Promise<string>,
  isAnswer: (params: URLSearchParams) => boolean,
): Promise<URLSearchParams> {
  const target = loopbackUrl(redirectUri);
  let settle: (outcome: URLSearchParams | AppError) => void = () => {};
  const answered = new Promise<URLSearchParams | AppError>((resolve) => {
    settle = resolve;
  });

  const onRequest: RequestListener = (request, response) => {
    const { path, query: params } = splitAtQuery(request.url ?? '');
    const reply = (status: number, text: string) =>
      response
        .writeHead(status, {
          'content-type': 'text/plain; charset=utf-8',
          connection: 'close',
          'cache-control': 'no-store',
        })
        .end(text);
    if (path === target.pathname && params.has('error') && !params.has('state') && !isAnswer(params)) {
      onUnprovenError();
      return void reply(200, 'Access was not granted. Go back to Token Manager for Zoho to try again or to cancel.');
    }
    if (path !== target.pathname || !isAnswer(params))
      return void reply(400, 'This is not the sign-in that Token Manager for Zoho is waiting for.');
    reply(200, 'You can close this tab and go back to Token Manager for Zoho.').on('close', () => settle(params));
  };

  const servers = (LOOPBACK[target.hostname] ?? []).map((address) => ({ address, server: createServer(onRequest) }));
  try {
    for (const { address, server } of servers) await listen(server, address, target);
    signal.throwIfAborted();
    signal.addEventListener('abort', () => settle(signal.reason as AppError));
    // Not awaited: on some desktops the browser returns only when it is closed, and a cancel must not wait for Zoho.
    Promise.resolve(pageUrl())
      .then((url) => (signal.aborted ? undefined : openBrowser(url)))
      .catch((error: unknown) => settle(error instanceof AppError ? error : new AppError('no_browser')));
    const outcome = await answered;
    if (outcome instanceof AppError) throw outcome;
    if (outcome.has('error'))
      throw new AppError(outcome.get('error') === 'access_denied' ? 'consent_denied' : 'zoho_error');
    return outcome;
  } finally {
    for (const { server } of servers) server.close().closeAllConnections();
  }
}
