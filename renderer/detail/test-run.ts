// The latest test of the token whose page is shown. Failures also stay with the token itself, across restarts.
import { toProblem, type Problem } from '../../core/errors';
import type { TestResult, TokenView } from '../../core/tokens';
import { call } from '../api';
import { index, selected } from '../state';
import { Store } from '../store';

export interface TestRun {
  tokenId: string;
  isRunning: boolean;
  problem: Problem | null;
  results: TestResult[];
  /** What the results are true of. */
  setup: string;
}

export const testRun = new Store<TestRun | null>(null);

export const setupOf = ({ region, environment, scopes }: TokenView) => [region, environment, ...scopes].join();

export async function runTest(tokenId: string, { wasJustIssued = false } = {}): Promise<void> {
  if (testRun.value?.isRunning && testRun.value.tokenId === tokenId) return;
  const started: TestRun = { tokenId, isRunning: true, problem: null, results: [], setup: '' };
  testRun.set(started);
  const outcome = await call('testToken', { id: tokenId, wasJustIssued }).then(
    (results) => ({ results }),
    (error: unknown) => ({ problem: toProblem(error) }),
  );
  const token = index.find(tokenId);
  if (token && testRun.value === started)
    testRun.set({ ...started, ...outcome, isRunning: false, setup: setupOf(token) });
}

selected.subscribe(() => {
  if (selected.value?.id !== testRun.value?.tokenId) testRun.set(null);
});
