import { ERROR_CODES, problemFor } from '../../core/errors';
import type { HistoryEvent, TokenView } from '../../core/tokens';
import type { TokenRecord } from './format';

const USES: HistoryEvent[] = ['copied', 'command-line', 'lent', 'exported', 'secret-taken'];

/** What the window is told of a token. */
export function toView(record: TokenRecord): TokenView {
  const { grantId: _grantId, fingerprints: _fingerprints, history, lastError, ...described } = record;
  const code = record.health === 'dead' ? 'token_dead' : lastError && ERROR_CODES.find((known) => known === lastError);
  const lastUsedAt = history.find(({ event }) => USES.includes(event))?.at ?? null;
  return { ...described, lastUsedAt, problem: code ? problemFor(code) : null };
}
