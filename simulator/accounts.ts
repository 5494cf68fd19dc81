import { apiHost, type Region } from './hosts';
import type { Quirks } from './quirks';
import { html, json, type Reply } from './reply';
import { ORG_ID, type Client, type Grant, type ZohoState } from './state';

/** A request to one data center's accounts server. */
export interface Visit {
  state: ZohoState;
  quirks: Quirks;
  region: Region;
  params: URLSearchParams;
  authorization: string;
}

/** The client whose ID and secret were sent, or the name of the error. */
export function authenticate({ state, quirks, region, params }: Visit): Client | string {
  const client = state.findClient(region, params.get('client_id'));
  const secret = params.get('client_secret');
  if (!client) return 'invalid_client';
  if (secret === client.clientSecret) return client;
  const isForeign = [...state.clients.values()].some(
    ({ clientId, clientSecret }) => clientId === client.clientId && clientSecret === secret,
  );
  return isForeign ? quirks.foreignSecretError : 'invalid_client_secret';
}

export function tokenReply({ state, quirks, region }: Visit, grant: Grant, refreshToken?: string): Reply {
  const seconds = state.accessLifetimeSeconds;
  return json({
    access_token: state.makeAccessToken(grant),
    refresh_token: refreshToken,
    scope: quirks.includeScope ? grant.scopes.join(' ') : undefined,
    // Zoho is reported to say www even for a sandbox.
    api_domain: `https://${apiHost(region, 'production')}`,
    token_type: 'Bearer',
    ...(quirks.legacyExpiry ? { expires_in: seconds * 1000, expires_in_sec: seconds } : { expires_in: seconds }),
  });
}

export function tokenEndpoint(visit: Visit): Reply {
  const { state, quirks, params } = visit;
  const client = authenticate(visit);
  if (typeof client === 'string') return json({ error: client });

  const renewal = (grant: Grant) =>
    state.takeQuota(grant)
      ? tokenReply(visit, grant)
      : json(
          { error: quirks.throttleText, error_description: 'Too many requests in a row.', status: 'failure' },
          quirks.throttleStatus,
        );

  switch (params.get('grant_type')) {
    case 'authorization_code': {
      if (client.redirectUri && params.get('redirect_uri') !== client.redirectUri)
        return json({ error: 'invalid_redirect_uri' });
      const spent = state.spendCode(client, params.get('code') ?? '', params.get('code_verifier') ?? '');
      return spent ? tokenReply(visit, spent.grant, spent.refreshToken) : json({ error: 'invalid_code' });
    }
    case 'refresh_token': {
      const grant = state.refreshTokens.get(params.get('refresh_token') ?? '');
      return grant?.client === client ? renewal(grant) : json({ error: 'invalid_code' });
    }
    case 'client_credentials': {
      const scope = params.get('scope');
      if (!scope || /\s/.test(scope)) return json({ error: 'invalid_scope' });
      const services =
        scope.match(/\bZoho(CRM|Books)(?=\.)|\bDesk(?=\.)/g)?.map((prefix) => prefix.replace(/^Desk/, 'ZohoDesk')) ??
        [];
      if (services.length > 0 && !services.some((service) => params.get('soid') === `${service}.${ORG_ID}`))
        return json({ error: 'missing_org_info' });
      return renewal(state.clientCredentialsGrant(client, scope.split(',')));
    }
    default:
      return json({ error: 'unsupported_grant_type' });
  }
}

export function revokeEndpoint({ state, quirks, region, params }: Visit): Reply {
  if (!quirks.hasOlderRevoke) return html('<h1>Not found</h1>', 404);
  return state.revoke(region, params.get('token') ?? '')
    ? json({ status: 'success' })
    : html('<h1>Bad request</h1>', 400);
}

export function newerRevokeEndpoint(visit: Visit): Reply {
  const { state, quirks, region, params, authorization } = visit;
  const [id = '', secret = ''] = Buffer.from(authorization.replace(/^Basic /, ''), 'base64')
    .toString()
    .split(':');
  const client = authenticate({ ...visit, params: new URLSearchParams({ client_id: id, client_secret: secret }) });
  if (typeof client === 'string') return json({ error: client });
  const token = params.get('token') ?? '';
  const type = state.refreshTokens.has(token) ? 'refresh_token' : 'access_token';
  return params.get('token_type') === type && state.revoke(region, token)
    ? { status: 200, headers: {}, body: quirks.newerRevokeBody }
    : json({ error: 'invalid_token' });
}
