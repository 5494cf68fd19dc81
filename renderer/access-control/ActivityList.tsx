import { useEffect, useState } from 'preact/hooks';
import { actionLabel, outcomeLabel, succeeded, type ActivityEntry } from '../../core/activity';
import { explain } from '../../core/explain/explain';
import { scopesLacking } from '../../core/scopes/granted';
import { addScopes, attempt } from '../actions';
import { call } from '../api';
import { openExplain } from '../explain/pasted-error';
import { index } from '../state';
import { Button } from '../ui/Button';
import { localTime } from '../ui/clock';

function AddMissingScopes({ entry }: { entry: ActivityEntry }) {
  const token = index.find(entry.tokenId);
  const missing = token ? scopesLacking(token.scopes, entry.missingScopes ?? []) : [];
  if (!token || missing.length === 0) return null;
  return (
    <Button look="link" onClick={() => addScopes(token, missing)}>
      Add scopes
    </Button>
  );
}

function Explain({ entry: { call: request, status, zohoCode, tokenId } }: { entry: ActivityEntry }) {
  const text = `${request} -> ${status} {"code":"${zohoCode}"}`;
  if (!request || !zohoCode || explain(text).length === 0) return null;
  return (
    <Button look="link" onClick={() => openExplain(text, tokenId)}>
      Explain
    </Button>
  );
}

function Row({ entry, named }: { entry: ActivityEntry; named: boolean }) {
  const { at, name, caller, count, reason } = entry;
  return (
    <li class="use">
      <span class="grow">
        <strong>{named ? name : caller}</strong>
        <span class="hint">
          {named && `${caller} · `}
          {entry.call ? <code>{entry.call}</code> : actionLabel(entry)}
        </span>
        {reason && <span class="hint">{reason}</span>}
      </span>
      <span class="use-outcome">
        <span class="cluster">
          {count > 1 && <span class="muted figures">×{count}</span>}
          <span class={succeeded(entry) ? 'tag' : 'tag warn'}>{outcomeLabel(entry)}</span>
        </span>
        <span class="cluster">
          <AddMissingScopes entry={entry} />
          <Explain entry={entry} />
          <time class="muted figures">{localTime(at)}</time>
        </span>
      </span>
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
    return <p class="muted">{search ? 'Nothing matches.' : 'Nothing has been used or refused yet.'}</p>;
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
