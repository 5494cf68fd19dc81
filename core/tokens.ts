// Descriptions of tokens. Nothing here is secret.
import type { Problem } from './errors';
import type { Policy } from './policies';
import { MIN_VALID_SECONDS } from './limits';
import type { PendingReplacement } from './new-grant';
import { hasSandboxScopes } from './products/names';
import type { Environment, Region } from './zoho/regions';

export const REFRESH_METHODS = ['refresh-token', 'client-credentials', 'none'] as const;
export type RefreshMethod = (typeof REFRESH_METHODS)[number];

export const HEALTHS = ['ok', 'unverified', 'dead'] as const;
export type Health = (typeof HEALTHS)[number];

export const HISTORY_EVENTS = {
  added: 'Added',
  imported: 'Imported',
  recovered: 'Recovered from the keychain',
  reconnected: 'Reconnected',
  'scopes-added': 'Scopes added',
  replaced: 'Replaced, but not revoked',
  renamed: 'Renamed',
  refreshed: 'Refreshed',
  'kept-fresh': 'Refreshed automatically',
  'refresh-failed': 'Refresh failed',
  'revoke-failed': 'Revoking failed',
  copied: 'Access token copied',
  'command-line': 'Used from the command line',
  'secret-taken': 'Secret revealed or copied',
  'secret-updated': 'Client secret updated',
  lent: 'Lent',
  exported: 'Exported to a file',
  'backed-up': 'Backed up',
  restored: 'Restored from a backup',
  'policy-set': 'Use by other programs changed',
  tested: 'Tested',
  'organization-chosen': 'Organization chosen',
  'environment-set': 'Environment changed',
};
export type HistoryEvent = keyof typeof HISTORY_EVENTS;

export interface HistoryEntry {
  at: number;
  event: HistoryEvent;
  /** An error code, or a policy. */
  detail?: string;
  /** How many times in a row, when more than once. */
  count?: number;
}

export interface ClientRef {
  region: Region;
  clientId: string;
}

/** The console's types of client that get tokens by a user's sign-in. */
export const CLIENT_TYPES = ['server', 'mobile', 'device', 'org'] as const;
export type ClientType = (typeof CLIENT_TYPES)[number];

export interface SavedClient extends ClientRef {
  redirectUri?: string;
  /** Known once it has signed in. */
  type?: ClientType;
  /** Where it is registered, and so where a sign-in starts, if that is another data center. */
  home?: Region;
  /** The last of its tokens to be removed, by which the user knows a client that has none left. */
  lastTokenName?: string;
}

/** What a sign-in is waiting for. */
export interface SignInView {
  /** The first consent's code ran out while the app waited for a secret. */
  isSecond: boolean;
  /** The browser has been sent to Zoho's page, which can be opened again. */
  isInBrowser?: boolean;
  /** The browser came back with an error, but with no proof that it is this sign-in's. */
  seemsDeclined?: boolean;
  device?: { userCode: string; url: string; canOpen: boolean; expiresAt: number };
  /** `typedFor` is the data center whose secret the form gave, and `number` counts the questions. */
  question?: { region: Region; typedFor: Region; refused: boolean; number: number };
}

/** The organization, portal or account that a token is used with in one product. */
export interface Organization {
  /** The product's ID. */
  product: string;
  id: string;
  /** Empty if only its ID is known. */
  name: string;
  sandbox: boolean;
  /** The user chose it, which makes its product the token's main one. */
  picked?: boolean;
}

export const isOrganizationId = (text: string) => /^[\w-]{1,40}$/.test(text) && !/[0-9a-f]{32}/i.test(text);

export interface TokenView {
  id: string;
  name: string;
  region: Region;
  environment: Environment;
  clientId: string | null;
  /** The `soid` of a token that is got by client credentials. */
  orgId: string | null;
  /** At most one for each product, those that the user picked first. */
  organizations: Organization[];
  renewal: RefreshMethod;
  health: Health;
  scopes: string[];
  scopesConfirmed: boolean;
  issuedAt: number | null;
  expiresAt: number | null;
  keepFresh: boolean;
  policy: Policy;
  /** When the refreshes of the last 10 minutes were sent. */
  renewedAt: number[];
  throttledUntil: number | null;
  problem: Problem | null;
  /** A test has shown that `environment` is right. */
  environmentConfirmed: boolean;
  /** The failures of its last test, until their cause is changed. */
  failedTests: TestResult[];
  replaces: PendingReplacement | null;
  /** When it was last copied, exported, lent or used by a program, as far as its history goes back. */
  lastUsedAt: number | null;
}

export type Status = 'live' | 'expired' | 'unverified' | 'dead';

type Lifetime = Pick<TokenView, 'issuedAt' | 'expiresAt'>;
const CLOCK_TOLERANCE_MS = 60_000;

export function timeLeft({ issuedAt, expiresAt }: Lifetime, now: number): number {
  // Issued in the future means that the clock was set back, and the token's true age is unknown.
  if (expiresAt === null || (issuedAt !== null && issuedAt > now + CLOCK_TOLERANCE_MS)) return 0;
  return Math.max(0, expiresAt - now);
}

export function statusOf(token: Lifetime & { health: Health }, now: number): Status {
  if (token.health !== 'ok') return token.health;
  return timeLeft(token, now) > 0 ? 'live' : 'expired';
}

/** A status in the words of the window, the tray and ztm. */
export function statusLabel(status: Status, leftMs: number): string {
  if (status === 'live') return leftMs > MIN_VALID_SECONDS * 1000 ? 'Live' : 'Expiring';
  return { expired: 'Expired', unverified: 'Unverified', dead: 'Needs reconnecting' }[status];
}

/** An access token that has run out is no fault, as long as the next use will get a new one. */
export const refreshesWhenUsed = (token: Lifetime & Pick<TokenView, 'health' | 'renewal'>, now: number) =>
  statusOf(token, now) === 'expired' && token.renewal !== 'none';

export const usesClient = (token: { region: Region; clientId: string | null }, client: ClientRef) =>
  token.region === client.region && token.clientId === client.clientId;

export const nameKey = (name: string) => name.normalize().toLowerCase();

/** What Zoho's API said about a token's owner. */
export interface Findings {
  organizations?: Organization[];
  user?: string;
}

/**
 * The outcome of testing a token with one product, whose ID it has.
 * `switchedTo` is set if the test found the token to be of another environment, and made the change.
 */
export type TestResult = { product: string; switchedTo?: Environment } & (
  | ({ verdict: 'working' } & Findings)
  | { verdict: 'missing-scope'; scope: string; code: string }
  /** `organizations` are those that the user does belong to, if Zoho listed them. */
  | ({ verdict: 'wrong-organization' } & Findings)
  /** By a code that has several causes, or by none that the app knows. `scope` is the test's, if the token lacks it. */
  | { verdict: 'refused'; code: string | null; fresh: boolean; scope: string | null }
  | { verdict: 'failed'; problem: Problem }
  | { verdict: 'wrong-host' | 'no-permission' | 'dead' | 'no-test' | 'needs-organization' }
);

export const SORT_ORDERS = ['name', 'last-use', 'expiry'] as const;
export type SortOrder = (typeof SORT_ORDERS)[number];

export interface Preferences {
  /** 0 leaves the clipboard alone until the app quits. */
  clipboardSeconds: number;
  commandLine: boolean;
  keepRunning: boolean;
  startAtLogin: boolean;
  lockOnSleep: boolean;
  lockOnScreenLock: boolean;
  /** 0 is never. */
  lockIdleMinutes: number;
  /** The list's order. Left out, it is by name. */
  sortBy?: SortOrder;
}

export interface Alerts {
  /** The profile cannot be opened at all. */
  blocked: Problem | null;
  keychain: Problem | null;
  disk: Problem | null;
  notice: string | null;
  unsaved: { id: string; name: string; renewable: boolean }[];
}

export type Mode = 'real' | 'simulator' | 'demo';

/** Whose data a token reaches, for any place that names the token. Empty if that is not known. */
export function organizationLabel({
  organizations: [chosen],
  orgId,
}: Pick<TokenView, 'organizations' | 'orgId'>): string {
  const id = chosen?.id ?? orgId?.split('.')[1];
  return chosen?.name || (id ? `Org ${id}` : '');
}

/** "sandbox" or "developer", or null for production. */
export function testEnvironmentOf(token: Pick<TokenView, 'environment' | 'organizations' | 'scopes'>): string | null {
  if (token.environment !== 'production') return token.environment;
  return token.organizations[0]?.sandbox || hasSandboxScopes(token.scopes) ? 'sandbox' : null;
}
