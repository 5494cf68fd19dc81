import { useEffect, useRef, useState } from 'preact/hooks';
import { toProblem, type Problem } from '../../core/errors';
import { explain } from '../../core/explain/explain';
import type { Cause } from '../../core/explain/types';
import { statusOf, timeLeft, type Status, type TokenView } from '../../core/tokens';
import { productsOf } from '../../core/products/of-token';
import { readCalls } from '../../core/scopes/read-calls';
import type { Call } from '../../core/scopes/endpoints';
import { scopesFor } from '../../core/scopes/may-call';
import { minimizeScopes } from '../../core/scopes/minimize';
import { mayTokenCall } from '../../core/scopes/may-token-call';
import { shorten } from '../../core/text/clean';
import { addScopes, copyScopes } from '../actions';
import { asChosen, Causes } from '../explain/Causes';
import { appState } from '../state';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { Field } from '../ui/fields';

const TONES = { allowed: 'good', denied: 'bad', unknown: 'idle' };

/** What was typed outlasts a change of token or tab. A pasted command may hold a secret, which is left out. */
let keptText = '';
const withoutSecrets = (text: string) =>
  text
    .replace(/((?:oauthtoken|bearer|basic)\s+|(?:secret|token|code)\w{0,9}["']?\s?[=:]\s?["']?)[^\s"'&]+/gi, '$1…')
    .replace(/[0-9a-f]{32}\.[0-9a-f]{32}|[0-9a-f]{40,}/gi, '…');
appState.subscribe(() => {
  if (appState.value.locked) keptText = '';
});

interface Reading {
  calls: Call[];
  /** Set if the text has an error in it, and not only calls. */
  causes: Cause[];
  problem: Problem | null;
}

function read(text: string, token: TokenView): Reading {
  try {
    const calls = readCalls(text);
    const hasOtherText = calls.some(({ url }) => !url) || /"(code|error\w*)"\s?:/.test(text);
    const causes = hasOtherText ? explain(text, asChosen(token)) : [];
    return { calls: causes.length > 0 ? calls.filter(({ url }) => url) : calls, causes, problem: null };
  } catch (error) {
    return { calls: [], causes: [], problem: toProblem(error) };
  }
}

/** Draws again when the token expires. The page's clock would judge every call anew each second. */
function useStatus(token: TokenView): Status {
  const [, setExpiredAt] = useState(0);
  useEffect(() => {
    const left = timeLeft(token, Date.now());
    if (left === 0) return undefined;
    const timer = setTimeout(() => setExpiredAt(Date.now()), left);
    return () => clearTimeout(timer);
  });
  return statusOf(token, Date.now());
}

export function CallChecker({ token }: { token: TokenView }) {
  const [initial] = useState(keptText);
  const [{ calls, causes, problem }, setReading] = useState(() => read(initial, token));
  const element = useRef<HTMLDivElement>(null);
  // Someone who goes from token to token with a call is after the answer.
  useEffect(() => {
    if (initial) element.current?.scrollIntoView({ block: 'nearest' });
  }, []);
  const caller = { ...token, status: useStatus(token), renewable: token.renewal !== 'none' };
  const answers = calls.map((call) => ({ call, ...mayTokenCall(caller, call) }));
  const missing = answers.flatMap((answer) => answer.missing);
  const { base = '/crm/v8', test } = productsOf(token)[0]?.api ?? {};
  const example = base + (test?.path.split('?')[0] ?? '/…');
  const least = scopesFor(calls);

  function take(text: string) {
    keptText = withoutSecrets(text);
    setReading(read(text, token));
  }

  return (
    <div class="call-checker" ref={element}>
      <Field label="May it make this call?">
        {(wiring) => (
          <textarea
            {...wiring}
            class="mono"
            placeholder={`GET ${example}, a URL, a curl command or an error`}
            defaultValue={initial}
            onInput={(event) => take(event.currentTarget.value)}
          />
        )}
      </Field>
      <ProblemBox problem={problem} />
      {causes.length > 0 && <Causes causes={causes} token={token} />}
      <ul class="remarks" aria-live="polite">
        {answers.map(({ call, verdict, reason }, position) => (
          <li key={position}>
            <span class={`tag ${TONES[verdict]}`}>{verdict}</span>
            <span>
              <code>{shorten(`${call.method} ${call.url}`, 120)}</code>{' '}
              <span class="muted">{call.url ? reason : 'This line is not a method and URL, or a curl command.'}</span>
            </span>
          </li>
        ))}
      </ul>
      {calls.length > 1 && least.length > 0 && (
        <p class="hint">
          The smallest scopes for{' '}
          {answers.length > 1 && answers.some(({ call }) => scopesFor([call]).length === 0)
            ? 'the known calls'
            : 'all of them'}
          : <code>{least.join(',')}</code>{' '}
          <Button look="link" onClick={() => copyScopes(least)}>
            Copy
          </Button>
        </p>
      )}
      {missing.length > 0 && causes.length === 0 && (
        <div>
          <Button onClick={() => addScopes(token, minimizeScopes(missing))}>Add the missing scopes…</Button>
        </div>
      )}
    </div>
  );
}
