import { Check, Copy, Plus } from 'lucide-preact';
import { useMemo, useState } from 'preact/hooks';
import { productById, productOf, PRODUCTS } from '../../core/products/index';
import type { Product } from '../../core/products/product';
import { presetsOf } from '../../core/scopes/catalog';
import { inSections, rowFor, withRight, type ResourceRow } from '../../core/scopes/describe';
import { RIGHTS } from '../../core/scopes/grammar';
import { Granted } from '../../core/scopes/granted';
import { withListingScopes } from '../../core/scopes/listing-scopes';
import { minimizeScopes, widerOffers } from '../../core/scopes/minimize';
import { findResources } from '../../core/scopes/search';
import { call, useTask } from '../api';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { SearchBox } from '../ui/fields';
import { BroadTag, RightsTable } from './ScopeGrid';
import { readList, ScopeInput } from './ScopeInput';

/** A one-letter search fits thousands, which would take long to draw. */
const MOST_FOUND = 150;
const CHOICES = PRODUCTS.filter(({ shared }) => !shared).sort((a, b) => a.name.localeCompare(b.name));

/** The picker is one tab stop, and the arrow keys move between its hundreds of boxes. */
function moveBetweenBoxes(event: KeyboardEvent & { currentTarget: HTMLElement }) {
  const step = { ArrowRight: 1, ArrowLeft: -1, ArrowDown: RIGHTS.length, ArrowUp: -RIGHTS.length }[event.key];
  if (!step) return;
  event.preventDefault();
  const boxes = [...event.currentTarget.querySelectorAll('input')];
  boxes[boxes.findIndex((box) => box === event.target) + step]?.focus();
}

function Picker({
  product,
  query,
  scopes,
  onChange,
}: {
  product: Product;
  query: string;
  scopes: string[];
  onChange: (scopes: string[]) => void;
}) {
  const granted = new Granted(scopes);
  const found = findResources(product, query);
  const resources = query.trim() ? found.slice(0, MOST_FOUND) : found;
  const row = ({ resource, label, broad, direct, inherited, offered }: ResourceRow) => (
    <tr key={resource}>
      <th scope="row">
        {label} {broad && <BroadTag />} <code>{resource}</code>
      </th>
      {RIGHTS.map((right) => {
        const implied = inherited.includes(right);
        const absent = !offered.includes(right);
        const absence = absent ? 'Not known to exist' : undefined;
        return (
          <td key={right}>
            <input
              type="checkbox"
              aria-label={`${resource}.${right}`}
              class={absent ? 'absent' : undefined}
              aria-disabled={implied || absent}
              title={implied ? 'Covered by a wider scope' : absence}
              tabIndex={resource === resources[0] && right === 'READ' ? 0 : -1}
              checked={implied || direct.includes(right)}
              onClick={(event) =>
                implied || absent
                  ? event.preventDefault()
                  : onChange(withRight(scopes, resource, right, event.currentTarget.checked))
              }
            />
          </td>
        );
      })}
    </tr>
  );
  return (
    <div class="picker" onKeyDown={moveBetweenBoxes}>
      <RightsTable sections={inSections(resources.map((resource) => rowFor(resource, granted)))} row={row} />
      {found.length === 0 && (
        <p class="muted">No product has a scope with those words. You can still type any below.</p>
      )}
      {found.length > resources.length && (
        <p class="muted">Add a word to see the other {found.length - resources.length}.</p>
      )}
    </div>
  );
}

export function ScopeBuilder({
  initial = '',
  onUse,
  onClose,
}: {
  initial?: string;
  onUse: (scopes: string) => void;
  onClose: () => void;
}) {
  const task = useTask();
  const [text, setText] = useState(initial);
  const [query, setQuery] = useState('');
  const [copiedText, setCopiedText] = useState<string | null>(null);
  const { scopes } = useMemo(() => readList(text), [text]);
  const [product, setProduct] = useState(
    () => scopes.map(productOf).find((found) => found && !found.shared) ?? (PRODUCTS[0] as Product),
  );
  const minimal = minimizeScopes(scopes);
  const setScopes = (list: string[]) => setText(list.join());
  const pickScopes = (list: string[]) => setScopes(withListingScopes(scopes, list, 'all'));
  const addScopes = (more: string[]) => pickScopes(minimizeScopes([...scopes, ...more]));
  const copied = copiedText === text;
  const isSearching = query.trim() !== '';

  function showProduct(id: string) {
    setProduct(productById(id) ?? product);
    setQuery('');
  }

  const copy = (
    <Button
      icon={copied ? Check : Copy}
      disabled={scopes.length === 0}
      onClick={() => task.run(() => call('copyPlain', { text: scopes.join() }).then(() => setCopiedText(text)))}
    >
      <span aria-live="polite">{copied ? 'Copied' : 'Copy for Zoho’s console'}</span>
    </Button>
  );
  const minimize = minimal.length < scopes.length && (
    <Button look="link" onClick={() => setScopes(minimal)}>
      Minimize to {minimal.length}, same access
    </Button>
  );
  return (
    <Dialog
      title="Build scopes"
      size="large"
      initialField="search"
      task={task}
      onClose={onClose}
      aside={copy}
      submit={{ label: 'Use for a token', run: () => onUse(scopes.join()) }}
    >
      <div class="cluster">
        <select
          class="product"
          aria-label="Product"
          value={isSearching ? '' : product.id}
          onChange={(event) => showProduct(event.currentTarget.value)}
        >
          {isSearching && <option value="">All products</option>}
          {CHOICES.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        <SearchBox
          name="search"
          label="Search scopes"
          value={query}
          onChange={setQuery}
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
        {Object.entries(isSearching ? {} : presetsOf(product)).map(([name, preset]) => (
          <Button key={name} icon={Plus} title={`Add ${preset.join(', ')}`} onClick={() => addScopes(preset)}>
            {name}
          </Button>
        ))}
      </div>
      <Picker key={product.id} product={product} query={query} scopes={scopes} onChange={pickScopes} />
      <ScopeInput label="Scope list" value={text} onChange={setText} aside={minimize} offersListingScopes />
      {widerOffers(scopes).map(({ scope, replaces }) => (
        <p key={scope} class="hint">
          <span class="tag warn">Wider</span> One wider scope could replace {replaces} of these, but it grants more than
          you picked.{' '}
          <Button look="link" onClick={() => addScopes([scope])}>
            Use {scope}
          </Button>
        </p>
      ))}
    </Dialog>
  );
}
