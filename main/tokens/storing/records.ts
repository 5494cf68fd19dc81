import { createHash } from 'node:crypto';
import type { HistoryEntry, HistoryEvent } from '../../../core/tokens';
import type { Identity, TokenRecord } from '../../storage/format';

const HISTORY_LENGTH = 12;

export const fingerprint = (secret: string) => createHash('sha256').update(secret).digest('hex').slice(0, 16);

export const blankRecord = (identity: Identity): TokenRecord => ({
  ...identity,
  health: 'ok',
  issuedAt: null,
  expiresAt: null,
  keepFresh: false,
  renewedAt: [],
  throttledUntil: null,
  lastError: null,
  environmentConfirmed: false,
  failedTests: [],
  replaces: null,
  history: [],
});

/** Newest first. Repeats are counted rather than listed, so that a busy script does not push out the rest. */
export function withEvent(history: HistoryEntry[], event: HistoryEvent, at: number, detail?: string): HistoryEntry[] {
  const [latest, ...older] = history;
  if (latest?.event === event && latest.detail === detail)
    return [{ ...latest, at, count: (latest.count ?? 1) + 1 }, ...older];
  return [{ at, event, ...(detail && { detail }) }, ...history].slice(0, HISTORY_LENGTH);
}
