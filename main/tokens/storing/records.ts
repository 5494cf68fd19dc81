import { createHash } from 'node:crypto';
import { LIMITS } from '../../../core/limits';
import { nameKey, type HistoryEntry, type HistoryEvent } from '../../../core/tokens';
import { shorten } from '../../../core/text/clean';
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

export function uniqueName(wanted: string, others: { name: string }[]): string {
  const taken = new Set(others.map((other) => nameKey(other.name)));
  let name = wanted;
  for (let number = 2; taken.has(nameKey(name)); number++) name = `${shorten(wanted, LIMITS.nameLength - 5)} ${number}`;
  return name;
}
