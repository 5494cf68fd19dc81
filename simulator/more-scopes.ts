// Incremental authorization: a server-based client adds scopes to a refresh token that it has.
import { authenticate, type Visit } from './accounts';
import { errorPage, questionPage, redirect } from './consent';
import { json, type Reply } from './reply';
import { TEN_MINUTES } from './state';

export function enhanceTokenEndpoint(visit: Visit): Reply {
  const { state, quirks, params } = visit;
  const client = authenticate(visit);
  if (typeof client === 'string') return json({ error: client });
  if (params.get('grant_type') !== 'update_scopes_token') return json({ error: 'invalid_client' });
  const grant = state.refreshTokens.get(params.get('refresh_token') ?? '');
  if (grant?.client !== client) return json({ error: 'invalid_code' });
  const token = state.issue();
  state.enhanceTokens.set(token, { grant, expiresAt: state.now() + TEN_MINUTES });
  return json({ access_token: token, token_type: quirks.enhanceTokenType, expires_in: 600 });
}

export function extraScopePage({ state, region, params }: Visit): Reply {
  const { grant, expiresAt = 0 } = state.enhanceTokens.get(params.get('enhance_token') ?? '') ?? {};
  const client = state.findClient(region, params.get('client_id'));
  if (!client || params.get('response_type') !== 'update_scopes' || !params.has('logout'))
    return errorPage('Invalid Client');
  if (!client.redirectUri || params.get('redirect_uri') !== client.redirectUri)
    return errorPage('Invalid Redirect Uri');
  if (grant?.client !== client || expiresAt <= state.now()) return errorPage('Invalid Token');
  const added = (params.get('scope') ?? '').split(',').filter((scope) => !grant.scopes.includes(scope));
  if (!params.has('decision')) return questionPage(params, added);
  if (params.get('decision') !== 'accept') return redirect(client, { error: 'access_denied' });
  grant.scopes = [...grant.scopes, ...added];
  return redirect(client, { status: 'success', scope_enhanced: 'true' });
}
