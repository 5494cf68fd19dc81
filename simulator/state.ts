import { createHash, randomBytes } from 'node:crypto';
import type { OrgType, Region } from './hosts';

export interface Client {
  clientId: string;
  clientSecret: string;
  region: Region;
  /** With none, a client is server-based if it has a redirect URI, and else a Self Client. */
  type?: 'server' | 'mobile' | 'device' | 'org';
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
  /** In Books, Desk and Mail, the ID of the user's main organization. */
  orgId: string;
  /** An organization's grant has no user. */
  ofOrganization: boolean;
  revoked: boolean;
  refreshedAt: number[];
  accessTokens: string[];
}

export interface CodeOptions {
  scopes?: string[];
  orgType?: OrgType;
  company?: string;
  orgId?: string;
  lifetimeMs?: number;
  withRefreshToken?: boolean;
  ofOrganization?: boolean;
  /** Whether a PKCE verifier is the right one. */
  verify?: (verifier: string) => boolean;
}

export interface DeviceRequest {
  client: Client;
  userCode: string;
  scopes: string[];
  params: URLSearchParams;
  expiresAt: number;
  polledAt: number;
  /** The client as the user's data center has it, once the user has agreed. */
  answer?: Client | 'denied';
}

export const ORG_ID = '7001234567';
export const TEN_MINUTES = 600_000;
const hex = (bytes: number) => randomBytes(bytes).toString('hex');
const newSecret = () => `1000.${hex(16)}.${hex(16)}`;

const USUAL_COMPANY = 'Example Company';

/** Each company has a CRM organization of its own, and so has each of its sandboxes. */
export function crmOrgId({ company, orgType }: Grant): string {
  if (company === USUAL_COMPANY && orgType === 'production') return ORG_ID;
  const digest = createHash('sha256').update(`${company} ${orgType}`).digest();
  return String(7_000_000_000 + (digest.readUInt32BE() % 1_000_000_000));
}

/** Zoho's records and limits, apart from HTTP. */
export class ZohoState {
  readonly clients = new Map<string, Client>();
  readonly refreshTokens = new Map<string, Grant>();
  /** Every secret ever made, so that a test can search for leaks. */
  readonly issuedSecrets: string[] = [];
  /** The changes to CRM's records that were carried out. */
  readonly writes: string[] = [];
  /** By device code. */
  readonly deviceRequests = new Map<string, DeviceRequest>();
  readonly enhanceTokens = new Map<string, { grant: Grant; expiresAt: number }>();
  accessLifetimeSeconds = 3600;
  private readonly codes = new Map<string, CodeOptions & { grant: Grant; expiresAt: number }>();
  private readonly consentTimes = new Map<string, number[]>();
  private readonly accessTokens = new Map<string, { grant: Grant; expiresAt: number }>();
  private readonly clientGrants = new Map<string, Grant>();

  constructor(readonly now: () => number) {}

  addClient(region: Region, fixed: Partial<Client> = {}): Client {
    const prefix = { server: 1000, mobile: 1000, device: 1004, org: 1005 }[fixed.type ?? 'server'];
    const client = { clientId: `${prefix}.${hex(15).toUpperCase()}`, clientSecret: hex(21), region, ...fixed };
    this.clients.set(`${region} ${client.clientId}`, client);
    this.issuedSecrets.push(client.clientSecret);
    return client;
  }

  /** Turns a client on in another data center, where it gets a secret of its own unless one is given. */
  enableIn(region: Region, client: Client, clientSecret = hex(21)): Client {
    return this.addClient(region, { ...client, region, clientSecret, consented: false });
  }

  findClient(region: Region, clientId: string | null): Client | undefined {
    return this.clients.get(`${region} ${clientId}`);
  }

  makeCode(client: Client, options: CodeOptions = {}): string {
    const code = this.issue();
    const expiresAt = this.now() + Math.min(options.lifetimeMs ?? 180_000, TEN_MINUTES);
    this.codes.set(code, { withRefreshToken: true, ...options, grant: newGrant(client, options), expiresAt });
    return code;
  }

  /** Counts one consent, or answers false past ten in ten minutes. */
  takeConsent({ clientId }: Client): boolean {
    const recent = this.consentTimes.get(clientId)?.filter((at) => at > this.now() - TEN_MINUTES) ?? [];
    if (recent.length >= 10) return false;
    this.consentTimes.set(clientId, [...recent, this.now()]);
    return true;
  }

  spendCode(client: Client, code: string, verifier = ''): { grant: Grant; refreshToken?: string } | undefined {
    const entry = this.codes.get(code);
    if (entry?.grant.client !== client || entry.expiresAt <= this.now() || entry.verify?.(verifier) === false)
      return undefined;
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

  issue(): string {
    const secret = newSecret();
    this.issuedSecrets.push(secret);
    return secret;
  }
}

function newGrant(
  client: Client,
  {
    scopes = ['ZohoCRM.org.READ'],
    orgType = 'production',
    company = USUAL_COMPANY,
    orgId = ORG_ID,
    ofOrganization = false,
  }: CodeOptions,
): Grant {
  return { client, scopes, orgType, company, orgId, ofOrganization, revoked: false, refreshedAt: [], accessTokens: [] };
}
