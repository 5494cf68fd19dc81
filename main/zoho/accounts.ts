import { AppError, hasCode } from '../../core/errors';
import type { ClientRef } from '../../core/model';
import { accountsUrl, REGION_CODES, type Region } from '../../core/zoho/regions';
import type { Http } from './http';
import { readRevokeReply, readTokenReply, type Issued } from './replies';

export interface Credentials extends ClientRef {
  clientSecret: string;
}

/** Requests to Zoho's accounts servers. */
export class Accounts {
  constructor(private readonly http: Http) {}

  exchange(client: Credentials, code: string, redirectUri?: string): Promise<Issued> {
    return this.requestToken(client, {
      grant_type: 'authorization_code',
      code,
      ...(redirectUri && { redirect_uri: redirectUri }),
    });
  }

  async refresh(client: Credentials, refreshToken: string): Promise<Issued> {
    try {
      return await this.requestToken(client, { grant_type: 'refresh_token', refresh_token: refreshToken });
    } catch (error) {
      throw hasCode(error, 'invalid_code') ? new AppError('token_dead') : error;
    }
  }

  clientCredentials(client: Credentials, scopes: string[], soid: string | null): Promise<Issued> {
    return this.requestToken(client, { grant_type: 'client_credentials', scope: scopes.join(), ...(soid && { soid }) });
  }

  /**
   * The one data center that seems to know a client ID, or null. This rests on an inference: that Zoho checks the ID
   * before the secret and the code. Neither real one is sent.
   */
  async suggestRegion(clientId: string): Promise<Region | null> {
    const knows = (region: Region) =>
      this.exchange({ region, clientId, clientSecret: 'placeholder' }, 'placeholder').then(
        () => false,
        (error: unknown) => hasCode(error, 'invalid_client_secret', 'invalid_code', 'invalid_redirect_uri'),
      );
    const answers = await Promise.all(REGION_CODES.map(knows));
    const [region = null, ...others] = REGION_CODES.filter((_region, position) => answers[position]);
    return others.length === 0 ? region : null;
  }

  async revoke(region: Region, token: string): Promise<void> {
    const url = `${accountsUrl(region)}/oauth/v2/token/revoke?token=${encodeURIComponent(token)}`;
    readRevokeReply(await this.http({ method: 'POST', url }));
  }

  private async requestToken(client: Credentials, grant: Record<string, string>): Promise<Issued> {
    const form = { client_id: client.clientId, client_secret: client.clientSecret, ...grant };
    return readTokenReply(
      await this.http({ method: 'POST', url: `${accountsUrl(client.region)}/oauth/v2/token`, form }),
    );
  }
}
