// The record of who used which token, and what came of it. Nothing here is secret.
import { plural } from './text/clean';
import { USES, type Use } from './policies';

/** What an entry may say beyond who asked for what. */
export interface ActivityDetails {
  /** An API call's method and path. */
  call?: string;
  /** The call changes nothing, as far as the app can tell. */
  isRead?: boolean;
  /** Zoho's HTTP status, once there is one. */
  status?: number;
  /** The app's error code for Zoho's answer, if the call failed there. */
  failure?: string;
  zohoCode?: string;
  missingScopes?: string[];
  failedRecords?: number;
  /** A write was sent, and its outcome is not known. */
  mayHaveBeenCarriedOut?: boolean;
  /** The limit of a loan that refused the call, and why it did. */
  loanLimit?: 'read-only' | 'scopes';
  reason?: string;
  /** What was done, where the action alone would mislead. */
  summary?: string;
}

export interface ActivityEntry extends ActivityDetails {
  /** Of the latest repeat. */
  at: number;
  tokenId: string;
  name: string;
  action: Use;
  caller: string;
  /** The app's own part: `allowed`, `approved` at a prompt, or an error code. */
  outcome: string;
  count: number;
}

type Described = Omit<ActivityEntry, 'at' | 'tokenId'>;

const REFUSALS: Record<string, string> = {
  denied: 'Denied',
  policy_never: 'Refused: Never',
  locked: 'Refused: locked',
  approval_timeout: 'Refused: no answer',
  no_screen: 'Refused: no screen',
  not_lent: 'Refused: outside the loan',
  cancelled: 'Withdrawn',
};

const wasAllowed = ({ outcome }: Described) => outcome === 'allowed' || outcome === 'approved';

/** An API call counts only if Zoho is known to have taken all of it. */
export const succeeded = (entry: Described) => wasAllowed(entry) && !entry.failure && !entry.failedRecords;

export const actionLabel = ({ call, summary, action }: Described) => call ?? summary ?? USES[action];

function zohoAnswerLabel(entry: Described): string {
  const { status, failure, zohoCode, missingScopes, failedRecords, mayHaveBeenCarriedOut } = entry;
  if (missingScopes) return `${status}, lacks ${missingScopes.join(', ')}`;
  if (mayHaveBeenCarriedOut) return `${status}, may have been carried out`;
  if (failedRecords) return `${status}, ${plural(failedRecords, 'record')} failed`;
  if (failure) return zohoCode ? `${status}, failed with ${zohoCode}` : `${status}, failed`;
  return wasAllowed(entry) ? `${status}, done` : `${status}, reply not delivered whole`;
}

export function outcomeLabel(entry: Described): string {
  const { outcome, status, mayHaveBeenCarriedOut, loanLimit } = entry;
  if (status !== undefined) return zohoAnswerLabel(entry);
  if (mayHaveBeenCarriedOut) return 'No answer, may have been carried out';
  if (wasAllowed(entry)) return outcome === 'approved' ? 'Approved' : 'Allowed';
  if (loanLimit === 'read-only') return 'Refused: read-only';
  return REFUSALS[outcome] ?? `Failed: ${outcome}`;
}
