import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { copyToken } from '../actions';
import { dialog, matches, selected } from '../state';
import { useStore } from '../store';
import { ROW_HEIGHT, TokenRow } from './TokenRow';

const STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 8,
  PageUp: -8,
  End: Infinity,
  Home: -Infinity,
};

export function moveSelection(step: number): void {
  const tokens = matches.value;
  const position = tokens.findIndex(({ id }) => id === selected.value?.id) + step;
  selected.set(tokens[Math.max(0, Math.min(tokens.length - 1, position))] ?? null);
}

// At launch, and after the focused row has gone, nothing has the focus. An arrow key then enters the list.
document.addEventListener('keydown', (event) => {
  if (event.target !== document.body || !['ArrowDown', 'ArrowUp'].includes(event.key)) return;
  event.preventDefault();
  document.querySelector<HTMLElement>('.current .row-main')?.focus();
});

/** Draws only the rows in view, and the selected one so that it can keep the focus. */
export function TokenList() {
  const tokens = useStore(matches);
  const current = useStore(selected);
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
    const step = STEPS[event.key];
    const token = selected.value;
    const onRow = event.target instanceof Element && event.target.matches('.row-main');
    if (step) {
      moveSelection(step);
      movedByKey.current = selected.value !== token;
    } else if (token && onRow && event.key === 'Enter') void copyToken(token);
    else if (token && event.key === 'Delete') dialog.set({ kind: 'remove', token });
    else return;
    event.preventDefault();
  }

  const rowsInView = Math.ceil(height / ROW_HEIGHT) + 1;
  const start = Math.max(0, Math.min(firstRow, tokens.length - rowsInView));
  const inView = Array.from({ length: rowsInView }, (_, offset) => start + offset);
  const positions = [...new Set([...inView, currentPosition])].sort((a, b) => a - b);
  return (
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
              />
            )
          );
        })}
      </ul>
    </div>
  );
}
