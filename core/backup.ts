// What the window is told about a restore. Nothing here is secret.
import { AppError, type Problem } from './errors';
import { LIMITS } from './limits';
import { plural } from './text/clean';

/** What restoring does with one token of a backup. `add-beside` keeps the token that is here, and adds the backup's. */
export type RestorePlan = 'add' | 'add-beside' | 'replace' | 'repair' | 'keep';

/** A change that is made only if the user accepts it. */
export interface RestoreOffer {
  id: string;
  label: string;
  /** Accepting it keeps the token that is here, and adds the backup's. */
  addsToken?: true;
}

export interface RestoreItem {
  /** The name that the token will have here. */
  name: string;
  organization: string;
  plan: RestorePlan;
  /** How the backup differs from what is here, and the reasons for the plan. */
  notes: string[];
  offers: RestoreOffer[];
}

/** A saved client for which the backup has a different secret. */
export interface ClientConflict {
  clientId: string;
  tokenNames: string[];
  offer: RestoreOffer;
}

export interface RestoreReview {
  /** Those that will change come first. */
  items: RestoreItem[];
  clients: ClientConflict[];
  /** Why this backup cannot be restored now. */
  problem: Problem | null;
}

/** What a restore has done. */
export interface RestoreOutcome {
  /** The names of the tokens that were added, replaced or repaired. */
  restored: string[];
  /** How many of those need reconnecting. */
  needReconnecting: number;
  stricterPolicies: number;
  /** How many tokens will try the backup's client secret. */
  secretsToTry: number;
}

export const reconnectingNote = (count: number) =>
  `${plural(count, 'token')} ${count === 1 ? 'needs' : 'need'} reconnecting.`;

export function describeOutcome({
  restored,
  needReconnecting,
  stricterPolicies,
  secretsToTry,
}: RestoreOutcome): string {
  const sentences = [
    restored.length > 0 && `${plural(restored.length, 'token')} restored.`,
    needReconnecting > 0 && reconnectingNote(needReconnecting),
    stricterPolicies > 0 && `Stricter policy set on ${plural(stricterPolicies, 'token')}.`,
    secretsToTry > 0 && 'The backup’s client secret will be tried at the next refresh.',
  ];
  return sentences.filter(Boolean).join(' ') || 'Nothing was changed.';
}

export function assertBackupSize(bytes: number, next: string): void {
  if (bytes > LIMITS.backupBytes) throw new AppError('limit', { message: 'A backup can be at most 32 MiB.', next });
}
