import { accountsHost, type Region } from './hosts';
import { escapeHtml, html, type Reply } from './reply';
import type { ZohoState } from './state';

/** The consent page of a server-based client. Its two links come back here with a `decision`. */
export function consentEndpoint(state: ZohoState, region: Region, params: URLSearchParams): Reply {
  const client = state.findClient(region, params.get('client_id'));
  if (!client || params.get('response_type') !== 'code') return html('<h1>Invalid Client</h1>', 400);
  if (!client.redirectUri || params.get('redirect_uri') !== client.redirectUri)
    return html('<h1>Invalid Redirect Uri</h1>', 400);

  const scope = params.get('scope') ?? '';
  const decision = params.get('decision');
  if (!decision) {
    const link = (choice: string) =>
      `<a href="?${escapeHtml(params.toString())}&amp;decision=${choice.toLowerCase()}">${choice}</a>`;
    return html(
      `<h1>Zoho simulator</h1><p>An app asks for ${escapeHtml(scope)}.<p>${link('Accept')} · ${link('Reject')}`,
    );
  }

  const target = new URL(client.redirectUri);
  target.searchParams.set('state', params.get('state') ?? '');
  if (decision === 'accept') {
    const withRefreshToken =
      params.get('access_type') === 'offline' && (!client.consented || params.get('prompt') === 'consent');
    client.consented = true;
    target.searchParams.set('code', state.makeCode(client, { scopes: scope.split(','), withRefreshToken }));
    target.searchParams.set('location', region);
    target.searchParams.set('accounts-server', `https://${accountsHost(region)}`);
  } else {
    target.searchParams.set('error', 'access_denied');
  }
  return { status: 302, headers: { location: target.href }, body: '' };
}
