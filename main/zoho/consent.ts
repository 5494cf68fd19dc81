// The pages on which a user agrees in the browser, and what comes back from them.
import { createHash, randomBytes } from 'node:crypto';
import { AppError } from '../../core/errors';
import type { ClientRef, ClientType } from '../../core/tokens';
import { accountsUrl, isRegion, regionOfAccounts, type Region } from '../../core/zoho/regions';
import type { ConsentProof } from './accounts';
import { awaitRedirect, type BrowserTrip } from './await-redirect';

interface Request extends BrowserTrip, ClientRef {
  scopes: string[];
}

interface Consent {
  code: string;
  /** The user's, which may not be the client's. */
  region: Region;
  proof: ConsentProof;
}

const pageUrl = ({ region, clientId, scopes, redirectUri }: Request, path: string, more: Record<string, string>) =>
  `${accountsUrl(region)}${path}?${new URLSearchParams({ client_id: clientId, scope: scopes.join(), redirect_uri: redirectUri, ...more }).toString()}`;

function regionOfUser(params: URLSearchParams, asked: Region): Region {
  const server = params.get('accounts-server');
  const region =
    server === null ? (params.get('location')?.toLowerCase() ?? asked) : regionOfAccounts(server.replace(/\/$/, ''));
  if (!isRegion(region)) throw new AppError('unknown_server');
  return region;
}

/** `soid` names the organization beforehand, for an ORG client. */
export async function askConsent(request: Request, type: ClientType, soid: string | null): Promise<Consent> {
  const state = randomBytes(24).toString('base64url');
  // Zoho documents PKCE for mobile-based clients alone.
  const verifier = type === 'mobile' ? randomBytes(48).toString('base64url') : undefined;
  const url = pageUrl(request, type === 'org' ? '/oauth/v2/org/auth' : '/oauth/v2/auth', {
    response_type: 'code',
    access_type: 'offline',
    prompt: 'consent',
    state,
    ...(soid && { soid }),
    ...(verifier && {
      code_challenge: createHash('sha256').update(verifier).digest('base64url'),
      code_challenge_method: 'S256',
    }),
  });
  const params = await awaitRedirect(
    request,
    () => url,
    (given) => given.get('state') === state,
  );
  const code = params.get('code');
  if (!code) throw new AppError('zoho_error');
  return { code, region: regionOfUser(params, request.region), proof: { redirectUri: request.redirectUri, verifier } };
}

/** No `state` comes back from this page, so its success proves nothing. */
export async function askMoreScopes(request: Request, getEnhancementToken: () => Promise<string>): Promise<void> {
  await awaitRedirect(
    request,
    async () =>
      pageUrl(request, '/oauth/v2/token/addextrascope', {
        response_type: 'update_scopes',
        enhance_token: await getEnhancementToken(),
        logout: 'false',
      }),
    (given) => given.has('status') || given.has('error'),
  );
}
