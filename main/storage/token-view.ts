import { ERROR_CODES, problemFor } from '../../core/errors';
import type { TokenView } from '../../core/tokens';
import type { TokenRecord } from './format';

/** What the window is told of a token. */
export function toView(record: TokenRecord): TokenView {
  const { grantId: _grantId, fingerprints: _fingerprints, history: _history, lastError, ...described } = record;
  const code = record.health === 'dead' ? 'token_dead' : lastError && ERROR_CODES.find((known) => known === lastError);
  return { ...described, problem: code ? problemFor(code) : null };
}
