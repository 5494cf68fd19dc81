import { useState } from 'preact/hooks';
import {
  describeOutcome,
  type RestoreItem,
  type RestoreOffer,
  type RestorePlan,
  type RestoreReview,
} from '../../core/backup';
import { plural, quoteSome } from '../../core/text/clean';
import { say } from '../actions';
import { call, useTask } from '../api';
import { closeDialog } from '../state';
import { ProblemBox } from '../ui/Callout';
import { Dialog } from '../ui/Dialog';

const PLANS: Record<RestorePlan, string> = {
  add: 'Will be added',
  'add-beside': 'Both will be kept',
  replace: 'Will be replaced',
  repair: 'Will be repaired',
  keep: 'Already here',
};

function introduction(changes: number, hasOffers: boolean): string {
  if (changes > 0) return 'No working token is replaced. Zoho is not asked, so the backup’s tokens are not tested.';
  return hasOffers ? 'Nothing changes unless you choose it below.' : 'There is nothing to add.';
}

export function RestoreReviewDialog({ review: { items, clients, problem } }: { review: RestoreReview }) {
  const task = useTask();
  const [accepted, setAccepted] = useState<string[]>([]);
  const planOf = ({ plan, offers }: RestoreItem) =>
    offers.some(({ id, addsToken }) => addsToken && accepted.includes(id)) ? 'add-beside' : plan;
  const changes = items.filter((item) => planOf(item) !== 'keep').length;
  const hasOffers = clients.length > 0 || items.some(({ offers }) => offers.length > 0);

  async function restore() {
    const outcome = await call('restoreBackup', { accepted });
    closeDialog();
    say(describeOutcome(outcome));
  }

  function toggle(id: string) {
    setAccepted(accepted.includes(id) ? accepted.filter((other) => other !== id) : [...accepted, id]);
  }

  const checkbox = ({ id, label }: RestoreOffer) => (
    <label key={id}>
      <input type="checkbox" checked={accepted.includes(id)} onChange={() => toggle(id)} />
      {label}
    </label>
  );

  const canRestore = !problem && changes + accepted.length > 0;
  const submitLabel = changes > 0 ? `Restore ${plural(changes, 'token')}` : 'Restore what is chosen';
  return (
    <Dialog
      title="Restore a backup"
      size="medium"
      task={task}
      onClose={closeDialog}
      submit={canRestore ? { label: submitLabel, run: () => task.run(restore) } : undefined}
    >
      {problem ? <ProblemBox problem={problem} /> : <p class="muted">{introduction(changes, hasOffers)}</p>}
      <ul class="rows restore-review" tabIndex={0} aria-label="In the backup">
        {clients.map(({ clientId, tokenNames, offer }) => (
          <li key={offer.id}>
            <span class="grow">
              <strong>Client</strong> <code class="muted">{clientId}</code>
            </span>
            <span class="tag warn">Different secret</span>
            <div class="details choices">
              <p class="hint">
                It is the client of {quoteSome(tokenNames)}. The saved secret stays unless Zoho accepts the backup’s.
              </p>
              {checkbox(offer)}
            </div>
          </li>
        ))}
        {items.map((item, position) => (
          <li key={position}>
            <span class="grow">
              <strong>{item.name}</strong> <span class="muted">{item.organization}</span>
            </span>
            <span class={planOf(item) === 'keep' ? 'muted' : 'tag'}>{PLANS[planOf(item)]}</span>
            {item.notes.length + item.offers.length > 0 && (
              <div class="details choices">
                {item.notes.length > 0 && <p class="hint">{item.notes.join(' ')}</p>}
                {item.offers.map(checkbox)}
              </div>
            )}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
