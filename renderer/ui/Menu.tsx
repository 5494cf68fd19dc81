import type { HTMLAttributes, RefObject } from 'preact';

export interface MenuItem {
  label: string;
  run: () => void;
  /** Starts a new group. */
  apart?: boolean;
}

interface Props extends HTMLAttributes<HTMLDivElement> {
  menuRef: RefObject<HTMLDivElement | null>;
  label: string;
  items: MenuItem[];
}

/** A list of actions. The browser's popover does the dismissing and the return of focus. */
export function Menu({ menuRef, label, items, ...rest }: Props) {
  function onKeyDown(event: KeyboardEvent) {
    const buttons = [...(menuRef.current?.querySelectorAll('button') ?? [])];
    const position = buttons.findIndex((button) => button === event.target);
    const next = { ArrowDown: position + 1, ArrowUp: position - 1, Home: 0, End: -1 }[event.key];
    if (event.key === 'Tab') menuRef.current?.hidePopover();
    if (next === undefined) return;
    event.preventDefault();
    buttons.at(next % buttons.length)?.focus();
  }

  function choose(item: MenuItem) {
    menuRef.current?.hidePopover();
    item.run();
  }

  return (
    <div ref={menuRef} class="menu" role="menu" aria-label={label} popover="auto" onKeyDown={onKeyDown} {...rest}>
      {items.map((item, position) => (
        <button
          key={item.label}
          type="button"
          role="menuitem"
          class={item.apart ? 'apart' : undefined}
          autofocus={position === 0}
          onClick={() => choose(item)}
        >
          {item.label}
        </button>
      ))}
    </div>
  );
}
