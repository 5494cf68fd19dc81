// Selecting one token or several, with the keys and clicks of a file manager.
import type { TokenView } from '../../core/tokens';
import { marked, matches, selected } from '../state';

/** Where a range starts. */
let anchorId: string | undefined;

const positionOf = (id: string | undefined) => matches.value.findIndex((token) => token.id === id);

/** The tokens that an action on the selection is for, in the list's order. */
export function selectedTokens(): TokenView[] {
  if (marked.value.size > 0) return matches.value.filter(({ id }) => marked.value.has(id));
  return selected.value ? [selected.value] : [];
}

/** Whether the selection is anything but the one token that has the focus. */
export const areSeveralSelected = () => [...marked.value].some((id) => id !== selected.value?.id);

export function selectOnly(token: TokenView): void {
  if (marked.value.size > 0) marked.set(new Set());
  selected.set(token);
}

/** Marks the selected token, so that it stays selected as the focus moves on. */
function beginMarking(): void {
  if (marked.value.size > 0 || !selected.value) return;
  anchorId = selected.value.id;
  marked.set(new Set([anchorId]));
}

export function selectRangeTo(token: TokenView): void {
  beginMarking();
  const to = positionOf(token.id);
  const from = positionOf(anchorId) < 0 ? to : positionOf(anchorId);
  const range = matches.value.slice(Math.min(from, to), Math.max(from, to) + 1);
  marked.set(new Set(range.map(({ id }) => id)));
  selected.set(token);
}

export function focusWithoutSelecting(token: TokenView): void {
  beginMarking();
  selected.set(token);
}

export function toggle(token: TokenView): void {
  beginMarking();
  const ids = new Set(marked.value);
  if (ids.has(token.id)) ids.delete(token.id);
  else ids.add(token.id);
  anchorId = token.id;
  marked.set(ids);
  selected.set(token);
}

export const selectAll = () => marked.set(new Set(matches.value.map(({ id }) => id)));

export const unmarkAll = () => marked.set(new Set());

/** The token so many rows from the one that has the focus, or the first or last. */
export function tokenAtStep(step: number): TokenView | undefined {
  const position = positionOf(selected.value?.id) + step;
  return matches.value[Math.max(0, Math.min(matches.value.length - 1, position))];
}
