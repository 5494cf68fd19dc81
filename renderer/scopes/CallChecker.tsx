import { useState } from 'preact/hooks';
import { toProblem, type Problem } from '../../core/errors';
import type { TokenView } from '../../core/model';
import { productsOf } from '../../core/products/of-token';
import { readCalls } from '../../core/scopes/calls';
import type { Call } from '../../core/scopes/endpoints';
import { hostWarning, mayCall, scopesFor } from '../../core/scopes/may';
import { minimizeScopes } from '../../core/scopes/minimize';
import { shorten } from '../../core/text/clean';
import { addScopes, copyScopes } from '../actions';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { Field } from '../ui/fields';

const TONES = { allowed: 'good', denied: 'bad', unknown: 'idle' };

export function CallChecker({ token }: { token: TokenView }) {
  // A pasted command may hold a token, so only the calls read from it are kept.
  const [calls, setCalls] = useState<Call[]>([]);
  const [problem, setProblem] = useState<Problem | null>(null);
  const answers = calls.map((call) => ({ call, ...mayCall(token.scopes, call) }));
  const missing = answers.flatMap((answer) => answer.missing);
  const { base = '/crm/v8', test } = productsOf(token)[0]?.api ?? {};
  const example = base + (test?.path.split('?')[0] ?? '/…');
  const least = scopesFor(calls);

  function read(text: string) {
    try {
      setCalls(readCalls(text));
      setProblem(null);
    } catch (error) {
      setCalls([]);
      setProblem(toProblem(error));
    }
  }

  return (
    <div class="call-checker">
      <Field label="May it make this call?">
        {(wiring) => (
          <textarea
            {...wiring}
            class="mono"
            placeholder={`GET ${example}, a URL or a curl command; one or several`}
            onInput={(event) => read(event.currentTarget.value)}
          />
        )}
      </Field>
      <ProblemBox problem={problem} />
      <ul class="remarks" aria-live="polite">
        {answers.map(({ call, verdict, reason }, position) => (
          <li key={position}>
            <span class={`tag ${TONES[verdict]}`}>{verdict}</span>
            <span>
              <code>{shorten(`${call.method} ${call.url}`, 120)}</code>{' '}
              <span class="muted">{call.url ? reason : 'This line is not a method and URL, or a curl command.'}</span>{' '}
              <strong>{hostWarning(call, token.region)}</strong>
            </span>
          </li>
        ))}
      </ul>
      {calls.length > 1 && least.length > 0 && (
        <p class="hint">
          The least scopes for{' '}
          {answers.length > 1 && answers.some(({ call }) => scopesFor([call]).length === 0)
            ? 'the known calls'
            : 'all of them'}
          : <code>{least.join(',')}</code>{' '}
          <Button look="link" onClick={() => copyScopes(least)}>
            Copy
          </Button>
        </p>
      )}
      {missing.length > 0 && (
        <div>
          <Button onClick={() => addScopes(token, minimizeScopes(missing))}>Add the missing scopes…</Button>
        </div>
      )}
    </div>
  );
}
