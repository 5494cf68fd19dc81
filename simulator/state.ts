import { randomBytes } from 'node:crypto';
import type { OrgType, Region } from './hosts';

export interface Client {
  clientId: string;
  clientSecret: string;
  region: Region;
  /** Set for a server-based client. */
  redirectUri?: string;
  consented?: boolean;
}

/** What a user agreed to. A code, its refresh token and their access tokens all point to one. */
export interface Grant {
  client: Client;
  scopes: string[];
  orgType: OrgType;
  /** The name of the user's main organization. */
  company: string;
  revoked: boolean;
  refreshedAt: number[];
  accessTokens: string[];
}

export interface CodeOptions {
  scopes?: string[];
  orgType?: OrgType;
  company?: string;
  lifetimeMs?: number;
  withRefreshToken?: boolean;
}

export const ORG_ID = '7001234567';
const TEN_MINUTES = 600_000;
const hex = (bytes: number) => randomBytes(bytes).toString('hex');
const newSecret = () => `1000.${hex(16)}.${hex(16)}`;

/** Zoho's records and limits, apart from HTTP. */
export class ZohoState {
  readonly clients = new Map<string, Client>();
  readonly refreshTokens = new Map<string, Grant>();
  /** Every secret ever made, so that a test can search for leaks. */
  readonly issuedSecrets: string[] = [];
  /** The changes to CRM's records that were carried out. */
  readonly writes: string[] = [];
  accessLifetimeSeconds = 3600;
  private readonly codes = new Map<string, { grant: Grant; expiresAt: number; withRefreshToken: boolean }>();
  private readonly accessTokens = new Map<string, { grant: Grant; expiresAt: number }>();
  private readonly clientGrants = new Map<string, Grant>();

  constructor(private readonly now: () => number) {}

  addClient(region: Region, fixed: Partial<Client> = {}): Client {
    const client = { clientId: `1000.${hex(15).toUpperCase()}`, clientSecret: hex(21), region, ...fixed };
    this.clients.set(`${region} ${client.clientId}`, client);
    this.issuedSecrets.push(client.clientSecret);
    return client;
  }

  findClient(region: Region, clientId: string | null): Client | undefined {
    return this.clients.get(`${region} ${clientId}`);
  }

  makeCode(client: Client, options: CodeOptions = {}): string {
    const code = this.issue();
    const expiresAt = this.now() + Math.min(options.lifetimeMs ?? 180_000, TEN_MINUTES);
    this.codes.set(code, {
      grant: newGrant(client, options),
      expiresAt,
      withRefreshToken: options.withRefreshToken ?? true,
    });
    return code;
  }

  spendCode(client: Client, code: string): { grant: Grant; refreshToken?: string } | undefined {
    const entry = this.codes.get(code);
    if (entry?.grant.client !== client || entry.expiresAt <= this.now()) return undefined;
    this.codes.delete(code);
    return {
      grant: entry.grant,
      refreshToken: entry.withRefreshToken ? this.keep(entry.grant, this.issue()) : undefined,
    };
  }

  /** A refresh token as if it had been made long ago by some other tool. */
  makeRefreshToken(client: Client, options: CodeOptions & { value?: string } = {}): string {
    return this.keep(newGrant(client, options), options.value ?? this.issue());
  }

  clientCredentialsGrant(client: Client, scopes: string[]): Grant {
    const key = `${client.region} ${client.clientId} ${scopes.join()}`;
    const grant = this.clientGrants.get(key) ?? newGrant(client, { scopes });
    this.clientGrants.set(key, grant);
    return grant;
  }

  /** Counts one renewal, or answers false past ten in ten minutes. */
  takeQuota(grant: Grant): boolean {
    grant.refreshedAt = grant.refreshedAt.filter((at) => at > this.now() - TEN_MINUTES);
    if (grant.refreshedAt.length >= 10) return false;
    grant.refreshedAt.push(this.now());
    return true;
  }

  makeAccessToken(grant: Grant): string {
    const token = this.issue();
    this.accessTokens.set(token, { grant, expiresAt: this.now() + this.accessLifetimeSeconds * 1000 });
    grant.accessTokens.push(token);
    for (const pushedOut of grant.accessTokens.splice(0, grant.accessTokens.length - 10))
      this.accessTokens.delete(pushedOut);
    return token;
  }

  grantOfLiveToken(token: string): Grant | undefined {
    const entry = this.accessTokens.get(token);
    return entry && entry.expiresAt > this.now() && !entry.grant.revoked ? entry.grant : undefined;
  }

  /** Ends every access token early, as other programs' refreshes would. */
  dropAccessTokens(): void {
    this.accessTokens.clear();
  }

  revoke(region: Region, token: string): boolean {
    const grant = this.refreshTokens.get(token);
    if (grant?.client.region === region) {
      grant.revoked = true;
      return this.refreshTokens.delete(token);
    }
    return this.grantOfLiveToken(token)?.client.region === region && this.accessTokens.delete(token);
  }

  private keep(grant: Grant, refreshToken: string): string {
    this.refreshTokens.set(refreshToken, grant);
    const ofClient = [...this.refreshTokens].filter(([, other]) => other.client === grant.client);
    for (const [oldest] of ofClient.slice(0, -20)) this.revoke(grant.client.region, oldest);
    return refreshToken;
  }

  private issue(): string {
    const secret = newSecret();
    this.issuedSecrets.push(secret);
    return secret;
  }
}

function newGrant(
  client: Client,
  { scopes = ['ZohoCRM.org.READ'], orgType = 'production', company = 'Example Company' }: CodeOptions,
): Grant {
  return { client, scopes, orgType, company, revoked: false, refreshedAt: [], accessTokens: [] };
}
