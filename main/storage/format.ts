// Everything that is stored. Users' profiles depend on it: a change needs a new FORMAT and a migration.
import * as v from 'valibot';
import { POLICIES, USES, type Use } from '../../core/policies';
import {
  CLIENT_TYPES,
  HEALTHS,
  HISTORY_EVENTS,
  REFRESH_METHODS,
  SORT_ORDERS,
  type ClientRef,
  type HistoryEntry,
  type TestResult,
} from '../../core/tokens';
import { TOOL_KINDS } from '../../core/loans';
import { DIFFERENCE_KINDS } from '../../core/new-grant';
import { isObject } from '../../core/text/json';
import { ENVIRONMENTS, REGION_CODES } from '../../core/zoho/regions';

/** The settings of formats 1 and 2 are migrated as they are read, mostly by the defaults here. */
export const FORMAT = 3;

const LATEST_TIME = 8e15;
const time = v.pipe(v.number(), v.minValue(0), v.maxValue(LATEST_TIME));
const region = v.picklist(REGION_CODES);

/** The part of a token that both its record and its keychain item hold. */
const identity = {
  id: v.string(),
  /** New at each Reconnect, so that an access token of an earlier grant is never taken for this one's. */
  grantId: v.string(),
  name: v.string(),
  region,
  environment: v.picklist(ENVIRONMENTS),
  clientId: v.nullable(v.string()),
  orgId: v.nullable(v.string()),
  organizations: v.optional(
    v.array(
      v.object({
        product: v.string(),
        id: v.string(),
        name: v.string(),
        sandbox: v.boolean(),
        picked: v.optional(v.boolean()),
      }),
    ),
    () => [],
  ),
  policy: v.optional(v.picklist(POLICIES), 'allow'),
  renewal: v.picklist(REFRESH_METHODS),
  scopes: v.array(v.string()),
  scopesConfirmed: v.boolean(),
  /** Hashes of the code and tokens it came from, to spot one that is added twice. */
  fingerprints: v.array(v.string()),
};
export const Identity = v.object(identity);
export type Identity = v.InferOutput<typeof Identity>;

// Checked by hand: histories are most of the file, and a schema for them would double the time it takes to open.
const isHistoryEntry = (entry: Partial<HistoryEntry> | null) =>
  typeof entry?.at === 'number' &&
  Math.abs(entry.at) <= LATEST_TIME &&
  Object.hasOwn(HISTORY_EVENTS, entry.event ?? '');

const isTestResult = (result: unknown) =>
  isObject(result) && typeof result.product === 'string' && typeof result.verdict === 'string';

const PendingReplacement = v.object({
  tokenId: v.string(),
  revokeOld: v.boolean(),
  differences: v.array(
    v.object({
      kind: v.picklist(DIFFERENCE_KINDS),
      product: v.optional(v.string()),
      subject: v.string(),
      before: v.string(),
      after: v.string(),
    }),
  ),
});

const TokenRecord = v.object({
  ...identity,
  health: v.picklist(HEALTHS),
  issuedAt: v.nullable(time),
  expiresAt: v.nullable(time),
  keepFresh: v.boolean(),
  renewedAt: v.array(time),
  throttledUntil: v.nullable(time),
  lastError: v.nullable(v.string()),
  environmentConfirmed: v.optional(v.boolean(), false),
  failedTests: v.optional(v.array(v.custom<TestResult>(isTestResult)), () => []),
  replaces: v.optional(v.nullable(PendingReplacement), null),
  history: v.custom<HistoryEntry[]>((entries) => Array.isArray(entries) && entries.every(isHistoryEntry)),
});
export type TokenRecord = v.InferOutput<typeof TokenRecord>;

const client = {
  region,
  clientId: v.string(),
  redirectUri: v.optional(v.string()),
  type: v.optional(v.picklist(CLIENT_TYPES)),
  home: v.optional(region),
};

/** Formats 1 and 2 had another name for `pendingWrites`. */
const withPendingWrites = (stored: unknown) =>
  isObject(stored) && 'unsettled' in stored ? { ...stored, pendingWrites: stored.unsettled } : stored;

const CurrentSettings = v.object({
  format: v.pipe(
    v.picklist([1, 2, FORMAT]),
    v.transform(() => FORMAT),
  ),
  revision: v.string(),
  preferences: v.object({
    clipboardSeconds: v.number(),
    commandLine: v.boolean(),
    keepRunning: v.boolean(),
    startAtLogin: v.boolean(),
    lockOnSleep: v.optional(v.boolean(), false),
    lockOnScreenLock: v.optional(v.boolean(), false),
    lockIdleMinutes: v.optional(v.number(), 0),
    sortBy: v.optional(v.picklist(SORT_ORDERS)),
  }),
  locked: v.optional(v.boolean(), false),
  clients: v.array(v.object({ ...client, lastTokenName: v.optional(v.string()) })),
  tokens: v.array(TokenRecord),
  /** Keychain items with a change under way, which the next start finishes if this run does not. */
  pendingWrites: v.record(v.string(), v.picklist(['write', 'delete'])),
  /** Set until the list has been rebuilt from the keychain. */
  rebuild: v.nullable(v.object({ damagedCopy: v.nullable(v.string()) })),
});

/** settings.json */
export const Settings = v.pipe(v.unknown(), v.transform(withPendingWrites), CurrentSettings);
export type Settings = v.InferOutput<typeof Settings>;

/** recent.json: newer versions of a few records in the settings of that revision. */
export const Recent = v.object({ revision: v.string(), tokens: v.array(TokenRecord) });
export type Recent = v.InferOutput<typeof Recent>;

const activityEntry = {
  at: time,
  tokenId: v.string(),
  name: v.string(),
  action: v.picklist(Object.keys(USES) as Use[]),
  caller: v.string(),
  outcome: v.string(),
  call: v.optional(v.string()),
  count: v.number(),
};

/** A line of activity.jsonl, oldest first. A line takes the place of an earlier one with its ID. */
export const ActivityLine = v.object({
  ...activityEntry,
  id: v.number(),
  isRead: v.optional(v.boolean()),
  status: v.optional(v.number()),
  failure: v.optional(v.string()),
  zohoCode: v.optional(v.string()),
  missingScopes: v.optional(v.array(v.string())),
  failedRecords: v.optional(v.number()),
  mayHaveBeenCarriedOut: v.optional(v.boolean()),
  loanLimit: v.optional(v.picklist(['read-only', 'scopes'])),
  reason: v.optional(v.string()),
  summary: v.optional(v.string()),
});
export type ActivityLine = v.InferOutput<typeof ActivityLine>;

/** activity.json, oldest first. It is deleted once its entries are in activity.jsonl. */
export const Format2Activity = v.object({ entries: v.array(v.object(activityEntry)) });

const LoanRecord = v.object({
  id: v.string(),
  tokenId: v.string(),
  borrower: v.string(),
  toolKind: v.optional(v.picklist(TOOL_KINDS)),
  port: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65_535)),
  hashes: v.object({
    clientId: v.string(),
    clientSecret: v.string(),
    refreshToken: v.string(),
    accessToken: v.string(),
  }),
  readOnly: v.boolean(),
  scopes: v.nullable(v.array(v.string())),
  /** Null for a command's loan, which is never stored. */
  expiresAt: v.nullable(time),
  lastUsedAt: v.nullable(time),
  calls: v.number(),
  leastScopes: v.array(v.string()),
  unknownCalls: v.number(),
});
export type LoanRecord = v.InferOutput<typeof LoanRecord>;

/** loans.json */
export const StoredLoans = v.object({ loans: v.array(LoanRecord) });

export const ClientItem = v.object({ ...client, clientSecret: v.string() });
export type ClientItem = v.InferOutput<typeof ClientItem>;

export const TokenItem = v.object({
  ...identity,
  refreshToken: v.nullable(v.string()),
  /** A client secret that differs from the saved client's and that Zoho has not yet accepted. */
  unprovenSecret: v.optional(v.string()),
  /** Set when the scopes are in parts beside this item, and not in it. */
  scopeParts: v.optional(v.object({ count: v.number(), confirmed: v.boolean() })),
});
export type TokenItem = v.InferOutput<typeof TokenItem>;

export const AccessItem = v.object({ grantId: v.string(), accessToken: v.string(), issuedAt: time, expiresAt: time });
export type AccessItem = v.InferOutput<typeof AccessItem>;

export const clientKey = ({ region, clientId }: ClientRef) => `client/${region}/${clientId}`;
export const tokenKey = (id: string) => `token/${id}`;
export const accessKey = (id: string) => `access/${id}`;
export const scopePartKey = (id: string, part: number) => `scopes/${id}/${part}`;
export const tokenIdIn = (key: string) => /^token\/(.+)$/.exec(key)?.[1];

export function parseStored<T>(schema: v.GenericSchema<unknown, T>, text: string | null): T | null {
  try {
    return v.parse(schema, JSON.parse(text ?? ''));
  } catch {
    return null;
  }
}
