import { useEffect, useState } from 'preact/hooks';
import { HISTORY_EVENTS, type HistoryEntry, type TokenView } from '../../core/tokens';
import { call } from '../api';
import { ActivityList } from '../access-control/ActivityList';
import { dialog } from '../state';
import { Button } from '../ui/Button';
import { localTime } from '../ui/clock';

export function TokenActivity({ token }: { token: TokenView }) {
  const [entries, setEntries] = useState<HistoryEntry[]>([]);
  // It fails only for a token that has just gone, and this view goes with it.
  useEffect(() => void call('history', { id: token.id }).then(setEntries, () => {}), [token]);
  return (
    <>
      <div class="cluster">
        <h2 class="grow">Who used it</h2>
        <Button look="link" onClick={() => dialog.set({ kind: 'activity' })}>
          All tokens
        </Button>
      </div>
      <ActivityList tokenId={token.id} />
      <h2>History</h2>
      <ol class="history">
        {entries.map(({ at, event, detail, count }) => (
          <li key={`${at} ${event}`}>
            <span>
              {HISTORY_EVENTS[event]} {detail && <code class="muted">{detail}</code>}{' '}
              {count && <span class="tag">×{count}</span>}
            </span>
            <time class="muted figures">{localTime(at)}</time>
          </li>
        ))}
      </ol>
    </>
  );
}
