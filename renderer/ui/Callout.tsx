import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import type { Problem } from '../../core/errors';

const ICONS = { info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };
export type Tone = keyof typeof ICONS;

interface Props {
  tone: Tone;
  title: ComponentChildren;
  children?: ComponentChildren;
  actions?: ComponentChildren;
  role?: 'alert' | 'status';
}

export function Callout({ tone, title, children, actions, role = tone === 'bad' ? 'alert' : 'status' }: Props) {
  const Icon = ICONS[tone];
  return (
    <div class={`callout ${tone}`} role={role}>
      <Icon size={16} aria-hidden="true" />
      <div>
        <strong>{title}</strong>
        {children && <div class="callout-text">{children}</div>}
        {actions && <div class="cluster">{actions}</div>}
      </div>
    </div>
  );
}

export function ProblemBox({
  problem,
  actions,
  tone = 'bad',
}: {
  problem: Problem | null;
  actions?: ComponentChildren;
  tone?: Tone;
}) {
  return (
    problem && (
      <Callout tone={tone} role="alert" title={problem.message} actions={actions}>
        {problem.next} {/^(invalid_c|invalid_r|missing_)/.test(problem.code) && <code>{problem.code}</code>}
      </Callout>
    )
  );
}
