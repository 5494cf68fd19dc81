import { useEffect, useState } from 'preact/hooks';
import { outcomeLabel, USES, type ActivityEntry } from '../../core/guard';
import { attempt } from '../actions';
import { call } from '../api';
import { Button } from '../ui/Button';
import { localTime } from '../ui/clock';

function Row({ entry, named }: { entry: ActivityEntry; named: boolean }) {
  const { at, name, action, caller, outcome, count } = entry;
  const what = entry.call ? <code>{entry.call}</code> : USES[action];
  return (
    <li>
      <span class="grow">
        <strong>{named ? name : caller}</strong>
        <span class="hint">
          {named && `${caller} · `}
          {what}
        </span>
      </span>
      {count > 1 && <span class="muted figures">×{count}</span>}
      <span class={outcome === 'allowed' || outcome === 'approved' ? 'tag' : 'tag warn'}>{outcomeLabel(outcome)}</span>
      <time class="muted figures">{localTime(at)}</time>
    </li>
  );
}

/** Who took or was refused what, for one token or for all. */
export function ActivityList({ search = '', tokenId }: { search?: string; tokenId?: string }) {
  const [limit, setLimit] = useState(tokenId ? 8 : 100);
  const [entries, setEntries] = useState<ActivityEntry[] | null>(null);
  useEffect(() => {
    const load = () => void attempt(call('activity', { search, tokenId, limit: limit + 1 }).then(setEntries));
    load();
    return window.ztm.onUpdate(load);
  }, [search, tokenId, limit]);

  if (!entries) return null;
  if (entries.length === 0)
    return <p class="muted">{search ? 'Nothing matches.' : 'Nothing has been taken or refused yet.'}</p>;
  return (
    <>
      <ol class="rows" tabIndex={tokenId ? undefined : 0} aria-label="Uses, newest first">
        {entries.slice(0, limit).map((entry) => (
          <Row key={Object.values(entry).join()} entry={entry} named={!tokenId} />
        ))}
      </ol>
      {entries.length > limit && (
        <div>
          <Button onClick={() => setLimit(limit * 5)}>Show older</Button>
        </div>
      )}
    </>
  );
}
