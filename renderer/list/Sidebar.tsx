import { CircleHelp, FileDown, ListChecks, Plus, Settings } from 'lucide-preact';
import { hasNotEnded } from '../../core/loans';
import { plural } from '../../core/text/clean';
import { knownEnvironment } from '../../core/token-checks';
import { copyToken, openManual } from '../actions';
import { appState, dialog, filters, FILTERS_FROM, index, matches, panes, query, search, selected } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { SearchBox } from '../ui/fields';
import { selectOnly, tokenAtStep } from './selection';
import { TokenList } from './TokenList';

function moveSelection(step: number): void {
  const token = tokenAtStep(step);
  if (token) selectOnly(token);
}

function onSearchKey(event: KeyboardEvent) {
  if (event.isComposing) return;
  if (event.key === 'ArrowDown' || event.key === 'ArrowUp') moveSelection(event.key === 'ArrowDown' ? 1 : -1);
  else if (event.key === 'Enter' && selected.value) void copyToken(selected.value);
  else return;
  event.preventDefault();
}

/** The Production filter leaves out what no test has shown to be production, and must not hide that it does. */
function UntestedNote() {
  const { production } = useStore(filters);
  const untested = production ? index.all.filter((token) => knownEnvironment(token) === null) : [];
  if (untested.length === 0) return null;
  return (
    <div class="list-count">
      <span class="muted grow">{untested.length} more may be production</span>
      <Button look="link" onClick={() => dialog.set({ kind: 'test-all', tokens: untested })}>
        Test them
      </Button>
    </div>
  );
}

function LoansNote() {
  const { lent } = useStore(filters);
  const loans = useStore(appState).loans.filter(hasNotEnded);
  if (!lent) return null;
  return (
    <div class="list-count">
      <span class="muted grow">{plural(loans.length, 'loan')}</span>
      <Button look="link" onClick={() => dialog.set({ kind: 'all-loans' })}>
        All loans
      </Button>
    </div>
  );
}

export function Sidebar() {
  const text = useStore(query);
  const { length } = useStore(matches);
  const { FilterBar, SortChoice } = useStore(panes) ?? {};
  const isLong = index.size >= FILTERS_FROM;
  return (
    <nav class="sidebar" aria-label="Your tokens">
      <div class="sidebar-head">
        <SearchBox id="search" label="Search" value={text} onChange={search} onKeyDown={onSearchKey} />
        <Button icon={Plus} onClick={() => dialog.set({ kind: 'add' })}>
          Add token
        </Button>
      </div>
      {isLong && (
        <div class="filters" role="group" aria-label="Filters">
          {FilterBar && <FilterBar />}
        </div>
      )}
      <div class="list-count" hidden={!isLong && !text}>
        <span class="muted" aria-live="polite">
          {text || length < index.size ? `${length} of ` : ''}
          {plural(index.size, 'token')}
        </span>
        {isLong && SortChoice && <SortChoice />}
        <span class="grow" />
        {length > 1 && (
          <Button look="link" onClick={() => dialog.set({ kind: 'test-all' })}>
            {length < index.size ? 'Test these' : 'Test all'}
          </Button>
        )}
      </div>
      <UntestedNote />
      <LoansNote />
      <TokenList />
      <div class="sidebar-foot">
        <Button look="quiet" icon={FileDown} onClick={() => dialog.set({ kind: 'import' })}>
          Import
        </Button>
        <Button look="quiet" icon={ListChecks} onClick={() => dialog.set({ kind: 'build' })}>
          Build scopes
        </Button>
        <span class="grow" />
        <Button icon={CircleHelp} label="Manual" onClick={openManual} />
        <Button icon={Settings} label="Settings" onClick={() => dialog.set({ kind: 'settings' })} />
      </div>
    </nav>
  );
}
