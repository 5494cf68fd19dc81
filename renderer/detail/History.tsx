import { useEffect, useState } from 'preact/hooks';
import { HISTORY_EVENTS, type HistoryEntry, type TokenView } from '../../core/model';
import { call } from '../api';
import { localTime } from '../ui/clock';

export function History({ token }: { token: TokenView }) {
  const [entries, setEntries] = useState<HistoryEntry[]>([]);
  // It fails only for a token that has just gone, and this view goes with it.
  useEffect(() => void call('history', { id: token.id }).then(setEntries, () => {}), [token]);
  return (
    <section class="section">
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
    </section>
  );
}
