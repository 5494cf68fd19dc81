import { timeLeft, type TokenView } from '../../core/tokens';
import { troubleLabel, troubleOf } from '../../core/token-checks';

export const needsAttention = (token: TokenView) =>
  token.health !== 'ok' ||
  token.problem !== null ||
  token.replaces !== null ||
  (token.renewal === 'none' && timeLeft(token, Date.now()) === 0) ||
  troubleLabel(troubleOf(token)) !== null;
