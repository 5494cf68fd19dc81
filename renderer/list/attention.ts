// Which tokens need the user, by their own state and by the tests made while the window has been open.
import { timeLeft, type TestResult, type TokenView } from '../../core/model';
import { Store } from '../store';

/** By token ID. `setup` is what the results were true of. */
export const failedTests = new Store(new Map<string, { setup: string; results: TestResult[] }>());

const setupOf = ({ region, environment, scopes }: TokenView) => [region, environment, ...scopes].join();

/** Lacking the test's own scope, or having no test, is no fault of a token. */
export const isFailure = (result: TestResult) =>
  result.verdict === 'refused'
    ? !result.scope
    : ['dead', 'failed', 'wrong-host', 'no-permission'].includes(result.verdict);

/** `token` is as it is after the test, whose refresh may have changed its scopes. */
export function noteTest(token: TokenView | undefined, results: TestResult[]): void {
  if (!token) return;
  const next = new Map(failedTests.value);
  if (results.some(isFailure)) next.set(token.id, { setup: setupOf(token), results });
  else if (!next.delete(token.id)) return;
  failedTests.set(next);
}

export function failedTestOf(token: TokenView): TestResult[] {
  const failed = failedTests.value.get(token.id);
  return failed && failed.setup === setupOf(token) ? failed.results : [];
}

export const needsAttention = (token: TokenView) =>
  token.health !== 'ok' ||
  token.problem !== null ||
  (token.renewal === 'none' && timeLeft(token, Date.now()) === 0) ||
  failedTestOf(token).length > 0;
