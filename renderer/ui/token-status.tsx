// How a token's remaining life is shown, in the list and in the detail pane alike.
import { MIN_VALID_SECONDS } from '../../core/limits';
import { refreshesWhenUsed, statusLabel, statusOf, timeLeft, type TokenView } from '../../core/tokens';
import { troubleLabel, troubleOf } from '../../core/token-checks';
import { useNow } from './clock';

export interface Life {
  label: string;
  tone: 'good' | 'warn' | 'bad' | 'idle';
  left: number;
  share: number;
  /** Its access token has run out, and the next use gets a new one. */
  isReady?: boolean;
}

/** An imported access token. Its file may say when it expires, but Zoho has not been asked about it. */
const isTakenOnTrust = (token: TokenView) =>
  token.renewal === 'none' && !token.scopesConfirmed && !token.environmentConfirmed;

export function useLife(token: TokenView): Life {
  const now = useNow(token.health === 'dead' ? null : token.expiresAt);
  const status = statusOf(token, now);
  const left = status === 'live' ? timeLeft(token, now) : 0;
  const share = left / Math.max(1, left, (token.expiresAt ?? 0) - (token.issuedAt ?? 0));
  const tones = {
    live: left > MIN_VALID_SECONDS * 1000 ? 'good' : 'warn',
    expired: 'warn',
    unverified: 'warn',
    dead: 'bad',
  } as const;
  const trouble = token.replaces ? 'Needs a decision' : troubleLabel(troubleOf(token));
  if (trouble && token.health === 'ok') return { label: trouble, tone: 'warn', left, share };
  if (status === 'live' && isTakenOnTrust(token)) return { label: 'Not tested', tone: 'idle', left, share };
  if (refreshesWhenUsed(token, now) && !token.problem)
    return { label: 'Ready', tone: 'idle', left, share, isReady: true };
  return { label: statusLabel(status, left), tone: tones[status], left, share };
}

export const StatusLabel = ({ life }: { life: Life }) => <span class={`status ${life.tone}`}>{life.label}</span>;

/** Hidden from screen readers: the countdown beside it says the same. */
export const LifeBar = ({ life }: { life: Life }) => (
  <span class={`bar ${life.tone}`} aria-hidden="true">
    <span style={{ width: `${(life.share * 100).toFixed(1)}%` }} />
  </span>
);
