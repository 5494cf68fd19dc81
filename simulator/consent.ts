// The pages on which a user agrees. Their two links come back to the same address with a `decision`.
import { createHash } from 'node:crypto';
import type { Visit } from './accounts';
import { accountsHost } from './hosts';
import { escapeHtml, html, type Reply } from './reply';
import type { Client } from './state';

const CODE_MS = 120_000;
const SERVES_ANY_PRODUCT = /^(AaaServer|ZohoFiles|ZohoContacts|ZohoProfile)$/i;

export const errorPage = (title: string) => html(`<h1>${title}</h1>`, 400);

export function questionPage(params: URLSearchParams, scopes: string[]): Reply {
  const link = (choice: string) =>
    `<a href="?${escapeHtml(params.toString())}&amp;decision=${choice.toLowerCase()}">${choice}</a>`;
  return html(
    `<h1>Zoho simulator</h1><p>An app asks for ${escapeHtml(scopes.join(', '))}.<p>${link('Accept')} · ${link('Reject')}`,
  );
}

export function redirect({ redirectUri = '' }: Client, fields: Record<string, string>): Reply {
  const target = new URL(redirectUri);
  for (const [name, value] of Object.entries(fields)) target.searchParams.set(name, value);
  return { status: 302, headers: { location: target.href }, body: '' };
}

/** The client as the user's own data center has it. China's users start there, and no others do. */
export function clientOfUser({ state, quirks, region }: Visit, client: Client): Client | undefined {
  const location = quirks.userLocation ?? region;
  if (location === 'inec') return client;
  return (location === 'cn') === (region === 'cn') ? state.findClient(location, client.clientId) : undefined;
}

/** Marks the client as consented to, and tells whether this consent brings a refresh token. */
export function givesRefreshToken(client: Client, params: URLSearchParams): boolean {
  const isFirst = !client.consented;
  client.consented = true;
  return params.get('access_type') === 'offline' && (isFirst || params.get('prompt') === 'consent');
}

function verifierCheck({ quirks, params }: Visit, client: Client): ((verifier: string) => boolean) | undefined {
  const challenge = params.get('code_challenge');
  if (!challenge || (client.type !== 'mobile' && !quirks.checksAnyChallenge)) return undefined;
  const isHashed = params.get('code_challenge_method') === 'S256';
  return (verifier) =>
    /^[\w.~-]{43,128}$/.test(verifier) &&
    challenge === (isHashed ? createHash('sha256').update(verifier).digest('base64url') : verifier);
}

export function consentEndpoint(visit: Visit, ofOrganization: boolean): Reply {
  const { state, quirks, region, params } = visit;
  const client = state.findClient(region, params.get('client_id'));
  if (!client || params.get('response_type') !== 'code' || (client.type === 'org') !== ofOrganization)
    return errorPage('Invalid Client');
  if (!client.redirectUri || params.get('redirect_uri') !== client.redirectUri)
    return errorPage('Invalid Redirect Uri');
  if (client.type === 'mobile' && !params.get('code_challenge')) return errorPage('Invalid Code Challenge');
  const scopes = (params.get('scope') ?? '').split(',');
  const services = new Set(
    scopes.flatMap((scope) => scope.split('.', 1)).filter((name) => !SERVES_ANY_PRODUCT.test(name)),
  );
  if (ofOrganization && services.size > 1) return errorPage('Invalid OAuth Scope');
  if (ofOrganization && !quirks.userIsAdministrator) return errorPage('Only an administrator can do this');
  const theirs = clientOfUser(visit, client);
  if (!theirs) return errorPage('The client is not enabled in your data center');

  if (!params.has('decision')) return questionPage(params, scopes);
  const echoed = { state: params.get('state') ?? '' };
  if (params.get('decision') !== 'accept' || !state.takeConsent(client))
    return redirect(client, { ...echoed, error: 'access_denied' });
  const code = state.makeCode(theirs, {
    scopes,
    ofOrganization,
    lifetimeMs: CODE_MS,
    withRefreshToken: givesRefreshToken(theirs, params),
    verify: verifierCheck(visit, client),
  });
  const host = quirks.userLocation === 'inec' ? 'accounts.zohohq.in' : accountsHost(theirs.region);
  return redirect(client, {
    ...echoed,
    code,
    location: quirks.userLocation ?? region,
    'accounts-server': `https://${host}`,
  });
}
