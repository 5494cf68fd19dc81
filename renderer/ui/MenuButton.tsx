import { ChevronDown } from 'lucide-preact';
import { useId, useRef, useState } from 'preact/hooks';
import { Button } from './Button';

export interface MenuItem {
  label: string;
  run: () => void;
  /** Starts a new group. */
  apart?: boolean;
}

/** A button with a list of actions. The browser's popover does the opening, dismissing and return of focus. */
export function MenuButton({ label, items, disabled }: { label: string; items: MenuItem[]; disabled?: boolean }) {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);

  function onKeyDown(event: KeyboardEvent) {
    const buttons = [...(menu.current?.querySelectorAll('button') ?? [])];
    const position = buttons.findIndex((button) => button === event.target);
    const next = { ArrowDown: position + 1, ArrowUp: position - 1, Home: 0, End: -1 }[event.key];
    if (event.key === 'Tab') menu.current?.hidePopover();
    if (next === undefined) return;
    event.preventDefault();
    buttons.at(next % buttons.length)?.focus();
  }

  return (
    <span class="menu-anchor" style={{ '--menu': `--${id}` }}>
      <Button popovertarget={id} aria-haspopup="menu" aria-expanded={open} disabled={disabled}>
        {label}
        <ChevronDown size={14} aria-hidden="true" />
      </Button>
      <div
        ref={menu}
        id={id}
        class="menu"
        role="menu"
        aria-label={label}
        popover="auto"
        onKeyDown={onKeyDown}
        onToggle={(event) => setOpen(event.newState === 'open')}
      >
        {items.map((item, position) => (
          <button
            key={item.label}
            type="button"
            role="menuitem"
            class={item.apart ? 'apart' : undefined}
            autofocus={position === 0}
            onClick={() => {
              menu.current?.hidePopover();
              item.run();
            }}
          >
            {item.label}
          </button>
        ))}
      </div>
    </span>
  );
}
