// What Test all says of one token.
import type { TestResult, TokenView } from '../../core/tokens';
import { isFailure, productsLackingOrganization } from '../../core/token-checks';

export interface Finding {
  kind: 'working' | 'needs-organization' | 'failed' | 'untested';
  label: string;
  note?: string;
}

const FAILURES: Partial<Record<TestResult['verdict'], string>> = {
  refused: 'Refused',
  'wrong-host': 'No host accepts it',
  'wrong-organization': 'Wrong organization',
  'no-permission': 'No permission',
  dead: 'Needs reconnecting',
};

/** A wrong organization stops counting once the user has chosen another from the list. */
const isMended = (token: TokenView, result: TestResult) =>
  result.verdict === 'wrong-organization' && !token.failedTests.some(({ product }) => product === result.product);

/** `token` is as it is now, so that a choice made in the report changes its finding. */
export function findingOf(token: TokenView, results: TestResult[]): Finding {
  const failure = results.find((result) => isFailure(result) && !isMended(token, result));
  if (failure) {
    const note = failure.verdict === 'failed' ? failure.problem.message : undefined;
    return { kind: 'failed', label: FAILURES[failure.verdict] ?? 'Test failed', note };
  }
  if (productsLackingOrganization(token).length > 0)
    return { kind: 'needs-organization', label: 'Choose an organization' };
  if (!results.some(({ verdict }) => ['working', 'missing-scope', 'wrong-organization'].includes(verdict)))
    return { kind: 'untested', label: 'Not tested', note: 'The app has no test that its scopes and settings allow.' };
  const switchedTo = results.find((result) => result.switchedTo)?.switchedTo;
  return {
    kind: 'working',
    label: 'Works',
    note: switchedTo && `Found to be a ${switchedTo} token, and switched to that host.`,
  };
}
