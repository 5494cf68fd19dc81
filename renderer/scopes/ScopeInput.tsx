import { CircleCheck, CircleHelp, CircleX } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { toProblem, type Problem } from '../../core/errors';
import { checkScope, type ScopeCheck } from '../../core/scopes/check';
import { withListingScopes } from '../../core/scopes/listing-scopes';
import { splitScopes } from '../../core/scopes/read-list';
import { shorten } from '../../core/text/clean';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { Field } from '../ui/fields';
import { ListingScopes } from './ListingScopes';

const LOOKS = { valid: [CircleCheck, 'good'], unknown: [CircleHelp, 'idle'], invalid: [CircleX, 'bad'] } as const;
const REMARKS_SHOWN = 20;
const UNKNOWN_SHOWN = 3;

export function readList(text: string): { scopes: string[]; problem: Problem | null } {
  try {
    return { scopes: splitScopes(text), problem: null };
  } catch (error) {
    return { scopes: [], problem: toProblem(error) };
  }
}

function Remark({
  check: { input, verdict, code, note, suggestion },
  onFix,
}: {
  check: ScopeCheck;
  onFix: () => void;
}) {
  const [Icon, tone] = LOOKS[verdict];
  return (
    <li>
      <Icon size={14} class={tone} aria-hidden="true" />
      <span>
        <code>{shorten(input, 80)}</code> <span class={`tag ${tone}`}>{code ?? verdict}</span>{' '}
        <span class="muted">{note}</span>{' '}
        {suggestion && (
          <Button look="link" onClick={onFix}>
            Use {suggestion.includes(',') ? `these ${suggestion.split(',').length}` : suggestion}
          </Button>
        )}
      </span>
    </li>
  );
}

interface Props {
  label: string;
  value: string;
  onChange: (text: string) => void;
  aside?: ComponentChildren;
  /** For a list that a new grant will be made with. */
  offersListingScopes?: boolean;
}

/** A scope list that is checked as it is typed. No verdict blocks anything. */
export function ScopeInput({ label, value, onChange, aside, offersListingScopes }: Props) {
  const { scopes, problem } = useMemo(() => readList(value), [value]);
  /** Set while the user types, as the list is not changed under their hands. */
  const [scopesAtFocus, setScopesAtFocus] = useState<string[] | null>(null);
  const completed = offersListingScopes && scopesAtFocus ? withListingScopes(scopesAtFocus, scopes, 'needed') : scopes;
  function finishTyping() {
    setScopesAtFocus(null);
    if (completed.length > scopes.length) onChange(completed.join());
  }
  const checks = useMemo(() => scopes.map(checkScope), [scopes]);
  const noted = checks.filter(({ note }) => note);
  // Many scopes of another product would each say the same thing.
  const merelyUnknown = noted.filter(({ verdict, suggestion }) => verdict === 'unknown' && !suggestion);
  const folded = new Set(merelyUnknown.slice(UNKNOWN_SHOWN));
  const remarks = noted
    .filter((check) => !folded.has(check))
    .sort((a, b) => Number(b.verdict === 'invalid') - Number(a.verdict === 'invalid'));
  const tally = Object.keys(LOOKS).flatMap((verdict) => {
    const { length } = checks.filter((check) => check.verdict === verdict);
    return length > 0 ? `${length} ${verdict}` : [];
  });
  const fix = ({ input, suggestion }: ScopeCheck) =>
    onChange(scopes.map((scope) => (scope === input ? suggestion : scope)).join());

  return (
    <div class="scope-input">
      <Field
        label={label}
        aside={aside}
        hint={
          <span aria-live="polite">{tally.join(', ') || 'Paste them in any form; each is checked as you type.'}</span>
        }
      >
        {(wiring) => (
          <textarea
            {...wiring}
            name="scopes"
            class="mono"
            placeholder="ZohoCRM.modules.leads.READ,…"
            value={value}
            onFocus={() => setScopesAtFocus(scopes)}
            onBlur={finishTyping}
            onInput={(event) => onChange(event.currentTarget.value)}
          />
        )}
      </Field>
      <ProblemBox problem={problem} />
      <ul class="remarks">
        {remarks.slice(0, REMARKS_SHOWN).map((check) => (
          <Remark key={check.input} check={check} onFix={() => fix(check)} />
        ))}
        {folded.size > 0 && <li class="muted">And {folded.size} more that the app does not know.</li>}
      </ul>
      {offersListingScopes && <ListingScopes scopes={completed} onChange={(list) => onChange(list.join())} />}
    </div>
  );
}
