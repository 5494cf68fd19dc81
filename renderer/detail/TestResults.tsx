import type { TestResult, TokenView } from '../../core/tokens';
import { productsLackingOrganization } from '../../core/token-checks';
import { useStore } from '../store';
import { ProblemBox } from '../ui/Callout';
import { setupOf, testRun } from './test-run';
import { TestOutcome } from './TestOutcome';

/** What still keeps the token from working, which shows without a new test. */
function standingResults(token: TokenView): TestResult[] {
  if (token.health === 'dead') return [];
  const failed = token.failedTests.map(({ product }) => product);
  const lacking = productsLackingOrganization(token).filter((product) => !failed.includes(product));
  return [...token.failedTests, ...lacking.map((product) => ({ product, verdict: 'needs-organization' as const }))];
}

export function TestResults({ token }: { token: TokenView }) {
  const latest = useStore(testRun);
  const run = latest?.tokenId === token.id ? latest : null;
  if (run?.isRunning) return null;
  const isCurrent = run !== null && run.problem === null && run.setup === setupOf(token) && token.health !== 'dead';
  return (
    <>
      <ProblemBox problem={run?.problem ?? null} />
      {(isCurrent ? run.results : standingResults(token)).map((result) => (
        <TestOutcome key={result.product} token={token} result={result} />
      ))}
    </>
  );
}
