import { useEffect, useRef, useState } from 'preact/hooks';
import { NEVER_SENT, toProblem, type ErrorCode, type Problem } from '../../core/errors';
import { organizationLabel, type TestResult, type TokenView } from '../../core/model';
import { plural } from '../../core/text/clean';
import { call } from '../api';
import { closeDialog, index, matches, showToken } from '../state';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { Dialog } from '../ui/Dialog';
import { isFailure, noteTest } from './attention';

const AT_ONCE = 3;
/** The next token would fare no better, or would add to the trouble. */
const STOPS_ALL: ErrorCode[] = [...NEVER_SENT, 'rate_limited', 'locked', 'keychain_unavailable'];
const LABELS: Record<TestResult['verdict'], string> = {
  working: 'Works',
  'missing-scope': 'Works',
  refused: 'Refused',
  'wrong-host': 'Wrong host',
  'no-permission': 'No permission',
  dead: 'Needs reconnect',
  failed: 'Test failed',
  'no-test': 'Not tested',
  'needs-organization': 'Not tested',
};

interface Finding {
  token: TokenView;
  kind: 'good' | 'warn' | 'idle';
  label: string;
  note?: string;
}

function findingOf(token: TokenView, results: TestResult[]): Finding {
  const failure = results.find(isFailure);
  const note = failure?.verdict === 'failed' ? failure.problem.message : undefined;
  if (failure) return { token, kind: 'warn', label: LABELS[failure.verdict], note };
  return results.some(({ verdict }) => LABELS[verdict] === 'Works')
    ? { token, kind: 'good', label: 'Works' }
    : { token, kind: 'idle', label: 'Not tested', note: 'The app has no test that its scopes and settings allow.' };
}

function Row({ token, kind, label, note }: Finding) {
  function show() {
    closeDialog();
    showToken(token.id);
  }
  return (
    <li>
      <span class="grow">
        <strong>{token.name}</strong>
        <span class="hint">{[organizationLabel(token), note].filter(Boolean).join(' · ')}</span>
      </span>
      <span class={`tag ${kind}`}>{label}</span>
      <Button look="link" aria-label={`Show ${token.name}`} onClick={show}>
        Show
      </Button>
    </li>
  );
}

/** Tests the tokens that the list shows. Each test spends at most one refresh, and none if the quota is used up. */
export function TestAllDialog() {
  const [tokens] = useState(matches.value);
  const [findings, setFindings] = useState<Finding[]>([]);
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
    noteTest(index.find(token.id), results);
    setFindings((before) => [...before, findingOf(token, results)]);
  }

  useEffect(() => {
    const work = async () => {
      for (let token; (token = waiting.shift());) await testOne(token);
    };
    void Promise.all(Array.from({ length: AT_ONCE }, work)).then(() => setRunning(false));
    return stop;
  }, []);

  const ofKind = (wanted: Finding['kind']) => findings.filter(({ kind }) => kind === wanted);
  const [good, troubled, untested] = [ofKind('good'), ofKind('warn'), ofKind('idle')];
  const summary = [
    `${good.length} working`,
    `${troubled.length} ${troubled.length === 1 ? 'needs' : 'need'} attention`,
    tokens.length > good.length + troubled.length && `${tokens.length - good.length - troubled.length} not tested`,
  ];
  return (
    <Dialog
      title={`Test ${plural(tokens.length, 'token')}`}
      size="medium"
      onClose={closeDialog}
      closeLabel={running ? 'Cancel' : 'Done'}
      aside={<span class="muted">A test spends at most one of a token’s refreshes.</span>}
    >
      <div class="stack close">
        <p class="figures" role="status" aria-busy={running}>
          {running ? `Tested ${findings.length} of ${tokens.length}…` : summary.filter(Boolean).join(', ')}
        </p>
        <progress aria-label="Tokens tested" max={tokens.length} value={findings.length} />
      </div>
      <ProblemBox problem={problem} />
      {troubled.length + untested.length > 0 && (
        <ul class="rows" aria-label="Findings">
          {[...troubled, ...untested].map((finding) => (
            <Row key={finding.token.id} {...finding} />
          ))}
        </ul>
      )}
    </Dialog>
  );
}
