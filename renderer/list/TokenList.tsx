import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { TokenView } from '../../core/tokens';
import { copyToken } from '../actions';
import { dialog, index, marked, matches, panes, selected } from '../state';
import { useStore } from '../store';
import type { Point } from './ContextMenu';
import {
  areSeveralSelected,
  focusWithoutSelecting,
  selectAll,
  selectedTokens,
  selectOnly,
  selectRangeTo,
  toggle,
  tokenAtStep,
  unmarkAll,
} from './selection';
import { removeTokens } from './selection-actions';
import { ROW_HEIGHT, TokenRow } from './TokenRow';

const STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 8,
  PageUp: -8,
  End: Infinity,
  Home: -Infinity,
};

const focusCurrentRow = () => document.querySelector<HTMLElement>('.current .row-main')?.focus();

// At launch nothing has the focus. An arrow key then enters the list.
document.addEventListener('keydown', (event) => {
  if (event.target !== document.body || !['ArrowDown', 'ArrowUp'].includes(event.key)) return;
  event.preventDefault();
  focusCurrentRow();
});

// A dialog gives the focus back to what opened it, and that may have gone with a removed token.
dialog.subscribe(() => {
  if (dialog.value) return;
  setTimeout(() => {
    if (document.activeElement === document.body) focusCurrentRow();
  });
});

/** Moves the focus by a key. Shift selects the rows on the way, and Ctrl or Cmd leaves the selection as it is. */
function moveTo(token: TokenView, { shiftKey, ctrlKey, metaKey }: KeyboardEvent): void {
  if (shiftKey) selectRangeTo(token);
  else if (ctrlKey || metaKey) focusWithoutSelecting(token);
  else selectOnly(token);
}

function copyUnlessSeveral(token: TokenView): void {
  if (!areSeveralSelected()) void copyToken(token);
}

/** Draws only the rows in view, and the selected one so that it can keep the focus. */
export function TokenList() {
  const tokens = useStore(matches);
  const current = useStore(selected);
  const markedIds = useStore(marked);
  const ContextMenu = useStore(panes)?.ContextMenu;
  const [menuAt, setMenuAt] = useState<Point | null>(null);
  const viewport = useRef<HTMLDivElement>(null);
  const movedByKey = useRef(false);
  const [firstRow, setFirstRow] = useState(0);
  const [height, setHeight] = useState(window.innerHeight);
  const currentPosition = tokens.findIndex(({ id }) => id === current?.id);

  useLayoutEffect(() => {
    const measure = () => setHeight(window.innerHeight);
    window.addEventListener('resize', measure);
    return () => window.removeEventListener('resize', measure);
  }, []);

  useLayoutEffect(() => {
    const row = viewport.current?.querySelector<HTMLElement>('.current .row-main');
    if (currentPosition > 0 || firstRow > 0) row?.scrollIntoView({ block: 'nearest' });
    if (movedByKey.current) row?.focus();
    movedByKey.current = false;
  }, [current?.id, currentPosition]);

  function onKeyDown(event: KeyboardEvent) {
    const token = selected.value;
    if (!token) return;
    const step = STEPS[event.key];
    const onRow = event.target instanceof Element && event.target.matches('.row-main');
    const withCommand = event.ctrlKey || event.metaKey;
    if (step) {
      moveTo(tokenAtStep(step) ?? token, event);
      movedByKey.current = selected.value !== token;
    } else if (onRow && event.key === ' ' && (withCommand || markedIds.size > 0)) toggle(token);
    else if (withCommand && event.key.toLowerCase() === 'a') selectAll();
    else if (event.key === 'Escape') unmarkAll();
    else if (onRow && event.key === 'Enter') copyUnlessSeveral(token);
    else if (event.key === 'Delete') removeTokens(selectedTokens());
    else return;
    event.preventDefault();
  }

  function openMenu(token: TokenView, event: MouseEvent) {
    event.preventDefault();
    if (!markedIds.has(token.id)) selectOnly(token);
    const show = () => setMenuAt({ x: event.clientX, y: event.clientY });
    // On Linux and macOS this event comes while the button is still down, and its release would close the menu.
    if (event.buttons === 0) show();
    else document.addEventListener('pointerup', () => setTimeout(show), { once: true });
  }

  const rowsInView = Math.ceil(height / ROW_HEIGHT) + 1;
  const start = Math.max(0, Math.min(firstRow, tokens.length - rowsInView));
  const inView = Array.from({ length: rowsInView }, (_, offset) => start + offset);
  const positions = [...new Set([...inView, currentPosition])].sort((a, b) => a - b);
  return (
    <>
      <div
        class="list"
        ref={viewport}
        onScroll={(event) => setFirstRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
        onKeyDown={onKeyDown}
      >
        <ul aria-label="Tokens" style={{ height: `${tokens.length * ROW_HEIGHT}px` }}>
          {positions.map((position) => {
            const token = tokens[position];
            return (
              token && (
                <TokenRow
                  key={token.id}
                  token={token}
                  position={position}
                  count={tokens.length}
                  current={position === currentPosition}
                  isMarked={markedIds.size > 0 ? markedIds.has(token.id) : undefined}
                  tools={index.loansOf(token.id).map(({ borrower }) => borrower)}
                  onContextMenu={(event) => openMenu(token, event)}
                />
              )
            );
          })}
        </ul>
      </div>
      {menuAt && ContextMenu && <ContextMenu at={menuAt} onClose={() => setMenuAt(null)} />}
    </>
  );
}
