import { AppError, hasCode, toProblem } from '../../core/errors';
import type { ClientRef } from '../../core/tokens';
import { accountsUrl, REGION_CODES, type Region } from '../../core/zoho/regions';
import type { Http } from './http';
import { confirmsRevoke, readRevokeReply, readTokenReply, type Issued } from './accounts-replies';

export interface Credentials extends ClientRef {
  clientSecret: string;
}

/** What a code from a browser's consent must be sent with. */
export interface ConsentProof {
  redirectUri?: string;
  verifier?: string;
}

export interface Revocable {
  token: string;
  type: 'refresh_token' | 'access_token';
}

const deadIfUnknown = (error: unknown) =>
  Promise.reject(hasCode(error, 'invalid_code') ? new AppError('token_dead') : error);

/** For a request that Zoho may have carried out, although no answer came. */
const ifUnanswered = (next: string) => (error: unknown) => {
  if (hasCode(error, 'timeout', 'connection_lost')) throw new AppError(toProblem(error).code, { next });
  throw error;
};

/** Requests to Zoho's accounts servers. */
export class Accounts {
  constructor(private readonly http: Http) {}

  exchange(client: Credentials, code: string, { redirectUri, verifier }: ConsentProof = {}): Promise<Issued> {
    return this.requestToken(client, {
      grant_type: 'authorization_code',
      code,
      ...(redirectUri && { redirect_uri: redirectUri }),
      ...(verifier && { code_verifier: verifier }),
    }).catch(
      ifUnanswered('The grant code may have been used up. Try again, and if it is refused, generate a new one.'),
    );
  }

  refresh(client: Credentials, refreshToken: string): Promise<Issued> {
    return this.requestToken(client, { grant_type: 'refresh_token', refresh_token: refreshToken }).catch(deadIfUnknown);
  }

  clientCredentials(client: Credentials, scopes: string[], soid: string | null): Promise<Issued> {
    return this.requestToken(client, { grant_type: 'client_credentials', scope: scopes.join(), ...(soid && { soid }) });
  }

  /** It comes as `access_token`, but only opens the page that adds scopes. */
  async enhancementToken(client: Credentials, refreshToken: string): Promise<string> {
    const grant = { grant_type: 'update_scopes_token', refresh_token: refreshToken };
    return (await this.requestToken(client, grant, '/scopeenhance').catch(deadIfUnknown)).accessToken;
  }

  /**
   * The data centers that seem to know a client ID. This rests on an inference: that Zoho checks the ID before the
   * secret and the code. Neither real one is sent.
   */
  async suggestRegions(clientId: string): Promise<Region[]> {
    const knows = (region: Region) =>
      this.exchange({ region, clientId, clientSecret: 'placeholder' }, 'placeholder').then(
        () => false,
        (error: unknown) => hasCode(error, 'invalid_client_secret', 'invalid_code', 'invalid_redirect_uri'),
      );
    const answers = await Promise.all(REGION_CODES.map(knows));
    return REGION_CODES.filter((_region, position) => answers[position]);
  }

  /** The older path needs no secret, so `findClient` is called only if that path answers without confirming. */
  async revoke(region: Region, { token, type }: Revocable, findClient: () => Promise<Credentials>): Promise<void> {
    const base = `${accountsUrl(region)}/oauth/v2`;
    const reply = await this.http({ method: 'POST', url: `${base}/token/revoke`, form: { token } }).catch(
      ifUnanswered('The token may have been revoked. It was kept here: refresh it to find out.'),
    );
    const tryNewerPath = async () => {
      const { clientId, clientSecret } = await findClient();
      const headers = { Authorization: `Basic ${btoa(`${clientId}:${clientSecret}`)}` };
      const form = { token, token_type: type };
      return confirmsRevoke(await this.http({ method: 'POST', url: `${base}/revoke/token`, form, headers }));
    };
    try {
      readRevokeReply(reply);
    } catch (error) {
      if (hasCode(error, 'rate_limited', 'throttled') || !(await tryNewerPath().catch(() => false))) throw error;
    }
  }

  private async requestToken(client: Credentials, grant: Record<string, string>, below = ''): Promise<Issued> {
    const form = { client_id: client.clientId, client_secret: client.clientSecret, ...grant };
    return readTokenReply(
      await this.http({ method: 'POST', url: `${accountsUrl(client.region)}/oauth/v2/token${below}`, form }),
    );
  }
}
