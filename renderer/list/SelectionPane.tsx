import { Activity, Archive, Trash2 } from 'lucide-preact';
import { POLICIES, POLICY_LABELS } from '../../core/policies';
import { listSome, plural } from '../../core/text/clean';
import { useTask } from '../api';
import { marked, matches } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { SelectField } from '../ui/fields';
import { selectedTokens, unmarkAll } from './selection';
import { backUpTokens, removeTokens, setPolicyOf, testTokens } from './selection-actions';

const NAMES_SHOWN = 12;

/** Takes the place of a token's page while several are selected. */
export function SelectionPane() {
  useStore(marked);
  useStore(matches);
  const task = useTask();
  const tokens = selectedTokens();
  const [policy = '', ...otherPolicies] = new Set(tokens.map((token) => token.policy));
  const isMixed = otherPolicies.length > 0;
  const policies = POLICIES.map((option) => [option, POLICY_LABELS[option]] as const);
  const names = tokens.map(({ name }) => name);
  return (
    <section class="screen selection" aria-label="Selected tokens">
      <h1 aria-live="polite">{plural(tokens.length, 'token')} selected</h1>
      <p class="muted">{listSome(names, NAMES_SHOWN)}</p>
      <div class="cluster">
        <Button icon={Activity} onClick={() => testTokens(tokens)}>
          Test
        </Button>
        <Button icon={Archive} onClick={() => backUpTokens(tokens)}>
          Back up…
        </Button>
        <Button icon={Trash2} onClick={() => removeTokens(tokens)}>
          Remove…
        </Button>
        <Button look="quiet" onClick={unmarkAll}>
          Clear selection
        </Button>
      </div>
      <SelectField
        label="Use by other programs"
        value={isMixed ? '' : policy}
        options={isMixed ? [['', 'Differs between them'], ...policies] : policies}
        onChange={(chosen) => chosen && task.run(() => setPolicyOf(tokens, chosen))}
      />
    </section>
  );
}
