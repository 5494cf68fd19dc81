import { LoaderCircle, type LucideIcon } from 'lucide-preact';
import type { ButtonHTMLAttributes } from 'preact';

type Props = Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'icon'> & {
  look?: 'primary' | 'plain' | 'quiet' | 'danger' | 'link';
  icon?: LucideIcon;
  /** Shows only the icon. This becomes the tooltip and the accessible name. */
  label?: string;
  busy?: boolean;
};

export function Button({ look, icon, label, busy, children, ...rest }: Props) {
  const Icon = busy ? LoaderCircle : icon;
  return (
    <button
      type="button"
      class={`button ${look ?? (label ? 'quiet' : 'plain')}${label ? ' icon-only' : ''}`}
      title={label}
      aria-busy={busy}
      {...rest}
    >
      {Icon && <Icon size={15} class={busy ? 'spin' : undefined} aria-hidden="true" />}
      {label ? <span class="unseen">{label}</span> : children}
    </button>
  );
}
