import { X } from 'lucide-preact';
import type { TestResult, TokenView } from '../../core/tokens';
import { productsLackingOrganization } from '../../core/token-checks';
import { useStore } from '../store';
import { Button } from '../ui/Button';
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

function closeResult(closed: TestResult): void {
  const run = testRun.value;
  if (run) testRun.set({ ...run, results: run.results.filter((result) => result !== closed) });
}

export function TestResults({ token }: { token: TokenView }) {
  const latest = useStore(testRun);
  const run = latest?.tokenId === token.id ? latest : null;
  if (run?.isRunning) return null;
  const isCurrent = run !== null && run.problem === null && run.setup === setupOf(token) && token.health !== 'dead';
  const standing = standingResults(token);
  const close = () => testRun.set(null);
  return (
    <>
      <ProblemBox problem={run?.problem ?? null} onClose={close} />
      {(isCurrent ? run.results : standing).map((result) => (
        <div key={result.product} class="test-outcome">
          <TestOutcome token={token} result={result} />
          {/* What still keeps the token from working would only come back. */}
          {standing.every(({ product }) => product !== result.product) && (
            <Button icon={X} label="Close" onClick={() => closeResult(result)} />
          )}
        </div>
      ))}
    </>
  );
}
