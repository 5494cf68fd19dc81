import type { ComponentChildren } from 'preact';

/** A row of a `<dl class="facts">`. */
export const Fact = ({ term, children }: { term: string; children: ComponentChildren }) => (
  <div>
    <dt>{term}</dt>
    <dd>{children}</dd>
  </div>
);
