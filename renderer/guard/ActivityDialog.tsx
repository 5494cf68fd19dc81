import { useEffect, useState } from 'preact/hooks';
import { USES, type ActivityEntry, type UseOutcome } from '../../core/guard';
import { attempt } from '../actions';
import { call } from '../api';
import { closeDialog } from '../state';
import { Button } from '../ui/Button';
import { localTime } from '../ui/clock';
import { Dialog } from '../ui/Dialog';
import { SearchBox } from '../ui/fields';

const PAGE = 100;
const OUTCOMES: Record<string, string> = {
  allowed: 'Allowed',
  approved: 'Approved',
  denied: 'Denied',
  policy_never: 'Refused: Never',
  locked: 'Refused: locked',
  approval_timeout: 'Refused: no answer',
  no_screen: 'Refused: no screen',
  not_lent: 'Refused: not lent',
  cancelled: 'Withdrawn',
} satisfies Partial<Record<UseOutcome, string>>;

function Row({ at, name, action, caller, outcome, count, call: apiCall }: ActivityEntry) {
  return (
    <li>
      <span class="grow">
        <strong>{name}</strong>
        <span class="hint">
          {caller} · {apiCall ? <code>{apiCall}</code> : USES[action]}
        </span>
      </span>
      {count > 1 && <span class="muted figures">×{count}</span>}
      <span class={outcome === 'allowed' || outcome === 'approved' ? 'tag' : 'tag warn'}>
        {OUTCOMES[outcome] ?? `Failed: ${outcome}`}
      </span>
      <time class="muted figures">{localTime(at)}</time>
    </li>
  );
}

export function ActivityDialog({ initialSearch = '' }: { initialSearch?: string }) {
  const [search, setSearch] = useState(initialSearch);
  const [limit, setLimit] = useState(PAGE);
  const [entries, setEntries] = useState<ActivityEntry[] | null>(null);
  useEffect(() => {
    const load = () => void attempt(call('activity', { search, limit }).then(setEntries));
    load();
    return window.ztm.onUpdate(load);
  }, [search, limit]);

  return (
    <Dialog
      title="Activity"
      size="medium"
      onClose={closeDialog}
      aside={<span class="muted">A program’s name is a label, not proof.</span>}
    >
      <div class="cluster">
        <SearchBox label="Filter by token or program" value={search} onChange={setSearch} onKeyDown={() => {}} />
      </div>
      {entries?.length === 0 && (
        <p class="muted">{search ? 'Nothing matches.' : 'Nothing has been taken or refused yet.'}</p>
      )}
      <ol class="rows" tabIndex={0} aria-label="Uses, newest first" hidden={!entries?.length}>
        {entries?.map((entry) => (
          <Row key={Object.values(entry).join()} {...entry} />
        ))}
      </ol>
      {entries?.length === limit && <Button onClick={() => setLimit(limit + 5 * PAGE)}>Show older</Button>}
    </Dialog>
  );
}
