import { Copy } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { Button } from '../ui/Button';
import { Fact } from '../ui/Fact';
import type { RunStep } from './use-steps';

interface Props {
  name: string;
  children: ComponentChildren;
  /** Null if there is nothing to copy. */
  copy: (() => Promise<void>) | null;
  runStep: RunStep;
}

/** A row of a `<dl class="facts loan-values">`. */
export const CopyRow = ({ name, children, copy, runStep }: Props) => (
  <Fact term={name}>
    <span class="grow">{children}</span>
    {copy && (
      <Button icon={Copy} label={`Copy ${name}`} onClick={() => runStep(() => copy().then(() => `${name} copied.`))} />
    )}
  </Fact>
);
