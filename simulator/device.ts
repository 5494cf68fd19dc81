// The device flow of a non-browser client, which is not RFC 8628's.
import { randomBytes } from 'node:crypto';
import { authenticate, tokenReply, type Visit } from './accounts';
import { clientOfUser, errorPage, givesRefreshToken, questionPage } from './consent';
import { accountsHost } from './hosts';
import { html, json, type Reply } from './reply';

const CODE_MS = 300_000;
const INTERVAL_MS = 5000;

export function deviceCodeEndpoint({ state, quirks, region, params }: Visit): Reply {
  const client = state.findClient(region, params.get('client_id'));
  if (client?.type !== 'device' || params.get('grant_type') !== 'device_request')
    return json({ error: 'invalid_client' });
  const scope = params.get('scope');
  if (!scope || /\s/.test(scope)) return json({ error: 'invalid_scope' });
  if (!state.takeConsent(client)) return json({ error: 'access_denied' });
  const deviceCode = state.issue();
  const userCode = randomBytes(4).toString('hex').toUpperCase().replace(/^..../, '$&-');
  const expiresAt = state.now() + CODE_MS;
  state.deviceRequests.set(deviceCode, { client, userCode, scopes: scope.split(','), params, expiresAt, polledAt: 0 });
  const url = `https://${accountsHost(region)}/oauth/v3/device`;
  const unit = quirks.deviceTimesIn === 'seconds' ? 1000 : 1;
  return json({
    user_code: userCode,
    device_code: deviceCode,
    verification_url: url,
    expires_in: CODE_MS / unit,
    ...(quirks.deviceExtras && {
      interval: INTERVAL_MS / unit,
      verification_uri_complete: `${url}?user_code=${userCode}`,
    }),
  });
}

export function devicePage(visit: Visit): Reply {
  const { state, params } = visit;
  if (!params.has('user_code'))
    return html('<h1>Zoho simulator</h1><form><label>Code <input name="user_code"></label></form>');
  const request = [...state.deviceRequests.values()].find(({ userCode }) => userCode === params.get('user_code'));
  const theirs = request && request.expiresAt > state.now() && clientOfUser(visit, request.client);
  if (!request || !theirs) return errorPage('Invalid Code');
  if (!params.has('decision')) return questionPage(params, request.scopes);
  request.answer = params.get('decision') === 'accept' ? theirs : 'denied';
  return html('<h1>Done</h1><p>Go back to your device.');
}

export function deviceTokenEndpoint(visit: Visit): Reply {
  const { state, quirks, region, params } = visit;
  const refuse = (error: string, more = {}) => json({ error, ...more }, quirks.deviceErrorStatus);
  const client = authenticate(visit);
  if (typeof client === 'string') return refuse(client);
  if (params.get('grant_type') !== 'device_token') return refuse('invalid_client');
  const code = params.get('code') ?? '';
  const request = state.deviceRequests.get(code);
  if (request?.client.clientId !== client.clientId) return refuse('invalid_code');
  const { answer, polledAt, expiresAt, scopes } = request;
  request.polledAt = state.now();
  if (expiresAt <= state.now()) return refuse('expired');
  if (state.now() - polledAt < quirks.devicePaceMs) return refuse('slow_down');
  if (!answer) return refuse('authorization_pending');
  if (answer === 'denied') return refuse('access_denied');
  if (answer.region !== region || quirks.userLocation === 'inec')
    return refuse('other_dc', { user_location: quirks.userLocation });
  state.deviceRequests.delete(code);
  const withRefreshToken = givesRefreshToken(client, request.params);
  const spent = state.spendCode(client, state.makeCode(client, { scopes, withRefreshToken }));
  return spent ? tokenReply(visit, spent.grant, spent.refreshToken) : refuse('general_error');
}
