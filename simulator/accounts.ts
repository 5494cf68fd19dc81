import { apiHost, type Region } from './hosts';
import { html, json, type Reply } from './reply';
import { ORG_ID, type Grant, type ZohoState } from './state';

/** The ways in which Zoho's replies are known to differ. */
export interface Quirks {
  throttleStatus: 200 | 400;
  throttleText: string;
  includeScope: boolean;
  legacyExpiry: boolean;
}

export const usualQuirks = (): Quirks => ({
  throttleStatus: 400,
  throttleText: 'Access Denied',
  includeScope: true,
  legacyExpiry: false,
});

export function tokenEndpoint(state: ZohoState, quirks: Quirks, region: Region, params: URLSearchParams): Reply {
  const client = state.findClient(region, params.get('client_id'));
  if (!client) return json({ error: 'invalid_client' });
  if (params.get('client_secret') !== client.clientSecret) return json({ error: 'invalid_client_secret' });

  const seconds = state.accessLifetimeSeconds;
  const success = (grant: Grant, refreshToken?: string) =>
    json({
      access_token: state.makeAccessToken(grant),
      refresh_token: refreshToken,
      scope: quirks.includeScope ? grant.scopes.join(' ') : undefined,
      // Zoho is reported to say www even for a sandbox.
      api_domain: `https://${apiHost(region, 'production')}`,
      token_type: 'Bearer',
      ...(quirks.legacyExpiry ? { expires_in: seconds * 1000, expires_in_sec: seconds } : { expires_in: seconds }),
    });
  const renewal = (grant: Grant) =>
    state.takeQuota(grant)
      ? success(grant)
      : json(
          { error: quirks.throttleText, error_description: 'Too many requests in a row.', status: 'failure' },
          quirks.throttleStatus,
        );

  switch (params.get('grant_type')) {
    case 'authorization_code': {
      if (client.redirectUri && params.get('redirect_uri') !== client.redirectUri)
        return json({ error: 'invalid_redirect_uri' });
      const spent = state.spendCode(client, params.get('code') ?? '');
      return spent ? success(spent.grant, spent.refreshToken) : json({ error: 'invalid_code' });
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

export function revokeEndpoint(state: ZohoState, region: Region, params: URLSearchParams): Reply {
  return state.revoke(region, params.get('token') ?? '')
    ? json({ status: 'success' })
    : html('<h1>Bad request</h1>', 400);
}
