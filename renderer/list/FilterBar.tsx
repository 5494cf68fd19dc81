import { filters, index, matches, setFilters } from '../state';
import { useStore } from '../store';
import { needsAttention } from './needs-attention';

export function FilterBar() {
  const { attention, production, lent, product } = useStore(filters);
  useStore(matches);
  const troubled = index.all.filter(needsAttention).length;
  return (
    <>
      <button type="button" class="chip" aria-pressed={attention} onClick={() => setFilters({ attention: !attention })}>
        Needs attention {troubled > 0 && <span class="tag warn">{troubled}</span>}
      </button>
      <button
        type="button"
        class="chip"
        aria-pressed={production}
        title="Tokens that a test has shown to be for production"
        onClick={() => setFilters({ production: !production })}
      >
        Production
      </button>
      {index.lentCount > 0 && (
        <button type="button" class="chip" aria-pressed={lent} onClick={() => setFilters({ lent: !lent })}>
          Lent
        </button>
      )}
      <select
        class={product ? 'chip on' : 'chip'}
        aria-label="Filter by product"
        value={product}
        onChange={(event) => setFilters({ product: event.currentTarget.value })}
      >
        <option value="">Product</option>
        {[...new Set([...index.products, product])].filter(Boolean).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </>
  );
}
