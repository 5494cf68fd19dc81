import { ChevronDown } from 'lucide-preact';
import { useId, useRef, useState } from 'preact/hooks';
import { Button } from './Button';
import { Menu, type MenuItem } from './Menu';

export function MenuButton({ label, items, disabled }: { label: string; items: MenuItem[]; disabled?: boolean }) {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  return (
    <span class="menu-anchor" style={{ '--menu': `--${id}` }}>
      <Button popovertarget={id} aria-haspopup="menu" aria-expanded={open} disabled={disabled}>
        {label}
        <ChevronDown size={14} aria-hidden="true" />
      </Button>
      <Menu
        menuRef={menu}
        id={id}
        label={label}
        items={items}
        onToggle={(event) => setOpen(event.newState === 'open')}
      />
    </span>
  );
}
