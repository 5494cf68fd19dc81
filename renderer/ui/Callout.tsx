import { CircleAlert, CircleCheck, Info, TriangleAlert, X } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../core/errors';
import { Button } from './Button';

const ICONS = { info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };
export type Tone = keyof typeof ICONS;

interface Props {
  tone: Tone;
  title: ComponentChildren;
  children?: ComponentChildren;
  actions?: ComponentChildren;
  role?: 'alert' | 'status';
  onClose?: () => void;
}

export function Callout({
  tone,
  title,
  children,
  actions,
  onClose,
  role = tone === 'bad' ? 'alert' : 'status',
}: Props) {
  const Icon = ICONS[tone];
  return (
    <div class={`callout ${tone}`} role={role}>
      <Icon size={16} aria-hidden="true" />
      <div>
        <strong>{title}</strong>
        {children && <div class="callout-text">{children}</div>}
        {actions && <div class="cluster">{actions}</div>}
      </div>
      {onClose && <Button icon={X} label="Close" onClick={onClose} />}
    </div>
  );
}

interface ProblemProps {
  problem: Problem | null;
  actions?: ComponentChildren;
  tone?: Tone;
  onClose?: () => void;
}

export function ProblemBox({ problem, actions, tone = 'bad', onClose }: ProblemProps) {
  return (
    problem && (
      <Callout tone={tone} role="alert" title={problem.message} actions={actions} onClose={onClose}>
        {problem.next} {/^(invalid_c|invalid_r|missing_)/.test(problem.code) && <code>{problem.code}</code>}
      </Callout>
    )
  );
}

/** In a low window the style sheet folds it to one line, so that it does not hide the fields that it is about. */
export function FoldingProblemBox(props: ProblemProps) {
  const [opened, setOpened] = useState<Problem | null>(null);
  if (!props.problem) return null;
  const isOpen = opened === props.problem;
  return (
    <div class={isOpen ? 'folding' : 'folding folded'}>
      <ProblemBox {...props} />
      <Button look="link" aria-expanded={isOpen} onClick={() => setOpened(isOpen ? null : props.problem)}>
        {isOpen ? 'Less' : 'More'}
      </Button>
    </div>
  );
}
