// A loopback Zoho. It serves https://HOST/PATH at http://127.0.0.1:PORT/HOST/PATH.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { newerRevokeEndpoint, revokeEndpoint, tokenEndpoint, type Visit } from './accounts';
import { crmEndpoint, userInfoEndpoint } from './api';
import { consentEndpoint, errorPage } from './consent';
import { deviceCodeEndpoint, devicePage, deviceTokenEndpoint } from './device';
import { accountsHost, ALL_REGIONS, apiHost, ORG_TYPES } from './hosts';
import { enhanceTokenEndpoint, extraScopePage } from './more-scopes';
import { productEndpoint } from './products';
import { usualQuirks } from './quirks';
import { html, type Reply } from './reply';
import { ZohoState } from './state';

export { ORG_ID } from './state';

export interface SeenRequest {
  method: string;
  host: string;
  path: string;
  /** The path and query exactly as they came. */
  target: string;
  params: URLSearchParams;
  body: Buffer;
  authorization: string;
  headers: IncomingMessage['headers'];
}

/** Answers in the simulator's place. `usual` works out the normal reply, with its side effects. */
type Fault = (response: ServerResponse, usual: () => Reply, request: SeenRequest) => unknown;

const ACCOUNTS_ROUTES: Record<string, (visit: Visit) => Reply> = {
  'POST /oauth/v2/token': tokenEndpoint,
  'POST /oauth/v2/token/revoke': revokeEndpoint,
  'POST /oauth/v2/revoke/token': newerRevokeEndpoint,
  'GET /oauth/v2/auth': (visit) => consentEndpoint(visit, false),
  'GET /oauth/v2/org/auth': (visit) => consentEndpoint(visit, true),
  'POST /oauth/v2/token/scopeenhance': enhanceTokenEndpoint,
  'GET /oauth/v2/token/scopeenhance': () => errorPage('Bad request'),
  'GET /oauth/v2/token/addextrascope': extraScopePage,
  'POST /oauth/v3/device/code': deviceCodeEndpoint,
  'GET /oauth/v3/device': devicePage,
  'POST /oauth/v3/device/token': deviceTokenEndpoint,
  'GET /oauth/user/info': ({ state, region, authorization }) => userInfoEndpoint(state, region, authorization),
};

async function readRequest(request: IncomingMessage): Promise<SeenRequest> {
  const url = new URL(request.url ?? '/', 'http://127.0.0.1');
  const [, host = '', ...path] = url.pathname.split('/');
  const params = new URLSearchParams(url.search);
  const body = await buffer(request);
  const type = request.headers['content-type'] ?? '';
  if (body.length > 0 && type.includes('form')) {
    const form = await new Response(new Uint8Array(body), { headers: { 'content-type': type } }).formData();
    for (const [name, value] of form) if (typeof value === 'string') params.set(name, value);
  }
  return {
    method: request.method ?? 'GET',
    host,
    path: `/${path.join('/')}`,
    target: request.url?.slice(host.length + 1) ?? '',
    params,
    body,
    authorization: request.headers.authorization ?? '',
    headers: request.headers,
  };
}

export function send(response: ServerResponse, { status, headers, body }: Reply): void {
  response.writeHead(status, headers).end(body);
}

export class Simulator {
  readonly zoho: ZohoState;
  readonly quirks = usualQuirks();
  readonly requests: SeenRequest[] = [];
  /** Each is used for one request, in order. */
  readonly faults: Fault[] = [];
  url = '';
  private readonly server = createServer((request, response) => {
    this.serve(request, response).catch(() => response.destroy());
  });

  constructor(now: () => number = Date.now) {
    this.zoho = new ZohoState(now);
  }

  async start(port = 0): Promise<this> {
    await once(this.server.listen(port, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  async stop(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    this.server.closeAllConnections();
    await closed;
  }

  private async serve(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const request = await readRequest(incoming);
    this.requests.push(request);
    const fault = this.faults.shift();
    if (fault) await fault(response, () => this.route(request), request);
    else send(response, this.route(request));
  }

  private route(request: SeenRequest): Reply {
    const { method, host, path, params, authorization } = request;
    for (const region of ALL_REGIONS) {
      const ofProduct = productEndpoint(this.zoho, region, request);
      if (ofProduct) return ofProduct;
      const orgType = ORG_TYPES.find((type) => apiHost(region, type) === host);
      if (orgType) return crmEndpoint(this.zoho, { region, orgType }, request);
      const endpoint = host === accountsHost(region) && ACCOUNTS_ROUTES[`${method} ${path}`];
      if (endpoint) return endpoint({ state: this.zoho, quirks: this.quirks, region, params, authorization });
    }
    return html('<h1>Not found</h1>', 404);
  }
}
