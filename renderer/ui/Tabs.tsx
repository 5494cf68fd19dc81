import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';

interface Props<T extends string> {
  label: string;
  tabs: [tab: T, title: ComponentChildren][];
  current: T;
  onChange: (tab: T) => void;
  /** The current tab's panel. */
  children: ComponentChildren;
}

/** One tab stop, within which the arrow keys move. */
export function Tabs<T extends string>({ label, tabs, current, onChange, children }: Props<T>) {
  const id = useId();

  function onKeyDown(event: KeyboardEvent) {
    const position = tabs.findIndex(([tab]) => tab === current);
    const next = { ArrowRight: position + 1, ArrowLeft: position - 1, Home: 0, End: -1 }[event.key];
    const [tab] = (next !== undefined && tabs.at(next % tabs.length)) || [];
    if (!tab) return;
    event.preventDefault();
    onChange(tab);
    document.getElementById(id + tab)?.focus();
  }

  return (
    <>
      <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {tabs.map(([tab, title]) => (
          <button
            key={tab}
            id={id + tab}
            type="button"
            role="tab"
            aria-selected={tab === current}
            aria-controls={id}
            tabIndex={tab === current ? 0 : -1}
            onClick={() => onChange(tab)}
          >
            {title}
          </button>
        ))}
      </div>
      <div id={id} class="section" role="tabpanel" aria-labelledby={id + current}>
        {children}
      </div>
    </>
  );
}
