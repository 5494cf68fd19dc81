import { useEffect, useRef, useState } from 'preact/hooks';
import { NEVER_SENT, toProblem, type ErrorCode, type Problem } from '../../core/errors';
import { organizationLabel, type TestResult, type TokenView } from '../../core/tokens';
import { productById } from '../../core/products/index';
import { plural } from '../../core/text/clean';
import { call } from '../api';
import { OrganizationChoice } from '../detail/OrganizationChoice';
import { closeDialog, index, matches, showToken } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { Dialog } from '../ui/Dialog';
import { findingOf, type Finding } from './test-findings';

const AT_ONCE = 3;
/** The next token would fare no better, or would add to the trouble. */
const STOPS_ALL: ErrorCode[] = [...NEVER_SENT, 'rate_limited', 'locked', 'keychain_unavailable'];
const TONES = { working: 'good', 'needs-organization': 'warn', failed: 'warn', untested: 'idle' };

interface Tested {
  id: string;
  results: TestResult[];
  /** The finding right after the test. It keeps a row in its place once the user has made a choice in it. */
  first: Finding;
}

function OrganizationChoices({ token, results }: { token: TokenView; results: TestResult[] }) {
  return results.map((result) => {
    const product = productById(result.product);
    const found = 'organizations' in result ? result.organizations : undefined;
    const hasChoice = found && (found.length > 1 || result.verdict === 'wrong-organization');
    return (
      product && hasChoice && <OrganizationChoice key={product.id} token={token} product={product} found={found} />
    );
  });
}

function Row({ token, results }: { token: TokenView; results: TestResult[] }) {
  const { kind, label, note } = findingOf(token, results);
  function show() {
    closeDialog();
    showToken(token.id);
  }
  return (
    <li class="finding">
      <div class="grow stack close">
        <span>
          <strong>{token.name}</strong>
          <span class="hint">{[organizationLabel(token), note].filter(Boolean).join(' · ')}</span>
        </span>
        <OrganizationChoices token={token} results={results} />
      </div>
      <span class={`tag ${TONES[kind]}`}>{label}</span>
      <Button look="link" aria-label={`Show ${token.name}`} onClick={show}>
        Show
      </Button>
    </li>
  );
}

/** Tests the tokens that the list shows. Each test spends at most one refresh, and none if the quota is used up. */
export function TestAllDialog({ tokens: given }: { tokens?: TokenView[] }) {
  const shown = useStore(matches);
  const [tokens] = useState(given ?? shown);
  const [tested, setTested] = useState<Tested[]>([]);
  const [problem, setProblem] = useState<Problem | null>(null);
  const [running, setRunning] = useState(true);
  const waiting = useRef([...tokens]).current;
  const stop = () => void waiting.splice(0);

  async function testOne(token: TokenView): Promise<void> {
    const results = await call('testToken', { id: token.id }).catch((error: unknown): TestResult[] => [
      { product: '', verdict: 'failed', problem: toProblem(error) },
    ]);
    const [general] = results.flatMap((result) =>
      result.verdict === 'failed' && STOPS_ALL.includes(result.problem.code) ? result.problem : [],
    );
    if (general) {
      setProblem(general);
      return stop();
    }
    const first = findingOf(index.find(token.id) ?? token, results);
    setTested((before) => [...before, { id: token.id, results, first }]);
  }

  useEffect(() => {
    const work = async () => {
      for (let token = waiting.shift(); token; token = waiting.shift()) await testOne(token);
    };
    void Promise.all(Array.from({ length: AT_ONCE }, work)).then(() => setRunning(false));
    return stop;
  }, []);

  const current = tested.flatMap(({ id, ...test }) => {
    const token = index.find(id);
    return token ? [{ token, ...test }] : [];
  });
  const count = (kind: Finding['kind']) =>
    current.filter(({ token, results }) => findingOf(token, results).kind === kind).length;
  const working = count('working');
  const unchosen = count('needs-organization');
  const failed = count('failed');
  const untested = tokens.length - working - unchosen - failed;
  const summary = [
    `${working} working`,
    unchosen > 0 && `${unchosen} without an organization`,
    `${failed} ${failed === 1 ? 'needs' : 'need'} attention`,
    untested > 0 && `${untested} not tested`,
  ];
  const listed = (['failed', 'needs-organization', 'working', 'untested'] as const).flatMap((kind) =>
    current.filter(({ first }) => first.kind === kind && (kind !== 'working' || first.note)),
  );
  return (
    <Dialog
      title={`Test ${plural(tokens.length, 'token')}`}
      size="medium"
      onClose={closeDialog}
      closeLabel={running ? 'Cancel' : 'Done'}
      aside={<span class="muted">A test refreshes its token at most once.</span>}
    >
      <div class="stack close">
        <p class="figures" role="status" aria-busy={running}>
          {running ? `Tested ${tested.length} of ${tokens.length}…` : summary.filter(Boolean).join(', ')}
        </p>
        <progress aria-label="Tokens tested" max={tokens.length} value={tested.length} />
      </div>
      <ProblemBox problem={problem} />
      {listed.length > 0 && (
        <ul class="rows" aria-label="Findings">
          {listed.map(({ token, results }) => (
            <Row key={token.id} token={token} results={results} />
          ))}
        </ul>
      )}
    </Dialog>
  );
}
