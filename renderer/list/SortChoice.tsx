import { SORT_ORDERS, type SortOrder } from '../../core/tokens';
import { attempt } from '../actions';
import { call } from '../api';
import { appState } from '../state';
import { useStore } from '../store';

const LABELS: Record<SortOrder, string> = { name: 'by name', 'last-use': 'by last use', expiry: 'by expiry' };

export function SortChoice() {
  const { sortBy = 'name' } = useStore(appState).preferences;
  const choose = (order: SortOrder) => attempt(call('setPreferences', { sortBy: order }), 'The order was not changed');
  return (
    <select
      class="sort"
      aria-label="Sort"
      value={sortBy}
      onChange={(event) => void choose(event.currentTarget.value as SortOrder)}
    >
      {SORT_ORDERS.map((order) => (
        <option key={order} value={order}>
          {LABELS[order]}
        </option>
      ))}
    </select>
  );
}
