// What the window knows. It is all descriptions: no secret is ever put here.
import type { Problem } from '../core/errors';
import type { AppState, ImportPreview, ImportProgress, Update } from '../core/contracts/ipc';
import type { Tab } from '../core/contracts/menu';
import type { LoanLimits, ToolKind } from '../core/loans';
import type { TokenView } from '../core/tokens';
import { Store } from './store';
import { NO_FILTERS, TokenIndex, type Filters } from './list/token-index';

export interface LoanDialog {
  kind: 'set-up-loan' | 'extend-loan' | 'new-loan-credentials' | 'end-loan';
  loanId: string;
  /** The tab that Set up shows, if not the loan's own. */
  toolKind?: ToolKind;
  /** The dialog to return to. */
  back?: OpenDialog;
}

export type OpenDialog =
  | LoanDialog
  | { kind: 'mcp-entry'; token: TokenView; limits: LoanLimits; timedLoanId?: string }
  | { kind: 'add'; scopes?: string }
  | { kind: 'add-scopes' | 'reconnect'; token: TokenView; scopes?: string }
  | { kind: 'rename' | 'revoke' | 'remove' | 'secret' | 'move' | 'export' | 'lend'; token: TokenView }
  | { kind: 'compare'; newId: string; form?: OpenDialog }
  | { kind: 'test-all'; tokens?: TokenView[] }
  | { kind: 'organization'; token: TokenView; product: string }
  | { kind: 'import'; preview?: ImportPreview; problem?: Problem; progress?: ImportProgress }
  | { kind: 'explain'; tokenId?: string }
  | { kind: 'backup'; tokens?: TokenView[] }
  | { kind: 'remove-several'; tokens: TokenView[] }
  | { kind: 'activity' | 'all-loans' | 'settings' | 'build' | 'restore' };

/** A shorter list can be taken in at a glance. */
export const FILTERS_FROM = 2;

export const index = new TokenIndex();
/** Filled by the first update, which comes before the first render. */
export const appState = new Store<AppState>(undefined as never);
export const query = new Store('');
export const filters = new Store(NO_FILTERS);
/** The tokens that match the search and the filters, in order. */
export const matches = new Store<TokenView[]>([]);
/** The token that has the list's focus. Its page is shown unless several are marked. */
export const selected = new Store<TokenView | null>(null);
/** The IDs of the tokens that are selected together, or none. Only tokens that the list shows can be among them. */
export const marked = new Store<ReadonlySet<string>>(new Set());
/** It stays as the selection moves, so that tokens can be compared. */
export const tab = new Store<Tab>('scopes');
export const dialog = new Store<OpenDialog | null>(null);
/** Filled one frame after the list is drawn. */
export const panes = new Store<typeof import('./shell/after-first-paint') | null>(null);
/** `isCaution` is for an outcome that is neither a failure nor all that was wanted, so it gets no tick. */
export const toast = new Store<{ text: string; problem?: Problem; isCaution?: boolean } | null>(null);

/** Outlasts a search that matches nothing. */
let lastSelectedId: string | undefined;
selected.subscribe(() => {
  if (selected.value) lastSelectedId = selected.value.id;
});

function filter(wantedId = lastSelectedId): void {
  const found = index.search(query.value, filters.value, appState.value.preferences.sortBy);
  const stillMarked = marked.value.size > 0 ? found.map(({ id }) => id).filter((id) => marked.value.has(id)) : [];
  if (stillMarked.length < marked.value.size) marked.set(new Set(stillMarked.length > 1 ? stillMarked : []));
  matches.set(found);
  selected.set(found.find(({ id }) => id === wantedId) ?? found[0] ?? null);
}

/** What the list takes from the app's state. */
const listInputs = ({ loans, preferences }: AppState) => JSON.stringify([loans, preferences.sortBy]);

export function applyUpdate({ app, changed, removed }: Update): void {
  if (app.locked !== (appState.value?.locked ?? app.locked)) {
    closeDialog();
    toast.set(null);
  }
  const changesList = listInputs(app) !== (appState.value && listInputs(appState.value));
  if (JSON.stringify(app) !== JSON.stringify(appState.value)) appState.set(app);
  if (changed.length + removed.length === 0 && !changesList) return;
  index.setLoans(app.loans);
  if (index.lentCount === 0 && filters.value.lent) filters.set({ ...filters.value, lent: false });
  // When the selected token goes, its neighbor takes its place.
  const position = matches.value.findIndex(({ id }) => id === selected.value?.id && removed.includes(id));
  const stays = ({ id }: TokenView) => !removed.includes(id);
  const neighbor =
    position < 0 ? undefined : (matches.value.slice(position).find(stays) ?? matches.value.findLast(stays));
  index.update(changed, removed);
  if (dialog.value?.kind === 'compare' && !index.find(dialog.value.newId)?.replaces) closeDialog();
  if (index.size === 0) query.set('');
  if (index.size < FILTERS_FROM) filters.set(NO_FILTERS);
  filter(neighbor?.id);
}

export function search(text: string): void {
  query.set(text);
  // Enter copies the selected token, so a name typed in full must select its own.
  const typed = text.trim().toLowerCase();
  filter(index.all.find(({ name }) => name.toLowerCase() === typed)?.id);
}

export function setFilters(changes: Partial<Filters>): void {
  filters.set({ ...filters.value, ...changes });
  filter();
}

export function showAll(): void {
  filters.set(NO_FILTERS);
  search('');
}

/** Selects a token, clearing a search or filter that hides it. */
export function showToken(id: string): void {
  marked.set(new Set());
  if (!matches.value.some((token) => token.id === id)) showAll();
  filter(id);
}

export function showTab(wanted: Tab): void {
  document.querySelector('main')?.scrollTo(0, 0);
  tab.set(wanted);
}

export const closeDialog = () => dialog.set(null);

dialog.subscribe(() => {
  if (dialog.value) toast.set(null);
});
