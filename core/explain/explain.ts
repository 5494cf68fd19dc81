// Explains a pasted error of Zoho's. A false cause is worse than none, so what is not recognized gives no cause.
import { ERROR_CODES } from '../errors';
import { assertInputSize } from '../text/clean';
import { accountsCauses } from './accounts-errors';
import { apiCauses } from './api-errors';
import { causeOf } from './cause';
import { readClues, type Clues } from './clues';
import { authtokenCauses, noRefreshTokenCauses, scopeListCauses } from './consent-errors';
import { networkCauses, wrongAddressCauses } from './place-errors';
import type { Cause, ChosenToken } from './types';

export const NO_CAUSE = {
  message: 'The app does not know this error.',
  next: 'Paste the request’s method and URL together with the whole reply. An error about a record’s data is not about the token.',
};

/** `ztm` ends each of its own errors with the code in brackets. A code that is an ordinary word means nothing alone. */
function ownErrorCauses({ text }: Clues): Cause[] {
  const pasted = text.trim();
  const bareCode = ERROR_CODES.find((code) => code.includes('_') && (pasted === code || pasted === `[${code}]`));
  if (bareCode) return [causeOf(bareCode)];
  if (!/\bztm: /.test(text)) return [];
  return ERROR_CODES.filter((code) => text.includes(`[${code}]`)).map((code) => causeOf(code));
}

/** In the order in which they are tried. Each is a reason to look no further, unless it finds nothing. */
function findCauses(clues: Clues, token: ChosenToken | null): Cause[] {
  const retired = authtokenCauses(clues);
  if (retired.length > 0) return retired;

  // A refresh that failed is the reason why the next call was refused, so the accounts server's errors come first.
  const accounts = accountsCauses(clues, token);
  const api = apiCauses(clues, token);
  const scopeList = api.length > 0 ? [] : scopeListCauses(clues);
  const wrongAddress = wrongAddressCauses(clues);
  const coded = [...accounts, ...api, ...scopeList];
  // A host that gave a code of Zoho's is more likely to be old than to be the cause.
  if (coded.length > 0) return [...coded, ...wrongAddress];

  for (const find of [wrongAddressCauses, networkCauses, noRefreshTokenCauses, ownErrorCauses]) {
    const causes = find(clues);
    if (causes.length > 0) return causes;
  }
  return [];
}

/** The possible causes, likeliest first, each code once. */
export function explain(text: string, token: ChosenToken | null = null): Cause[] {
  assertInputSize(text);
  const causes = findCauses(readClues(text), token);
  return causes.filter((cause, position) => causes.findIndex(({ code }) => code === cause.code) === position);
}
