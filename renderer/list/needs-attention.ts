import { timeLeft, type TokenView } from '../../core/tokens';
import { troubleLabel, troubleOf } from '../../core/token-checks';

/** It is asked of every token at each keystroke in the search. A token that changes comes as a new object. */
const knownTroubles = new WeakMap<TokenView, boolean>();

function hasTrouble(token: TokenView): boolean {
  const isTroubled = knownTroubles.get(token) ?? troubleLabel(troubleOf(token)) !== null;
  knownTroubles.set(token, isTroubled);
  return isTroubled;
}

export const needsAttention = (token: TokenView) =>
  token.health !== 'ok' ||
  token.problem !== null ||
  token.replaces !== null ||
  (token.renewal === 'none' && timeLeft(token, Date.now()) === 0) ||
  hasTrouble(token);
