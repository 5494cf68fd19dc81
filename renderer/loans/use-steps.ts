import { useState } from 'preact/hooks';
import { useTask } from '../api';

/** `work` resolves with what to tell the user, or with null if they canceled. */
export type RunStep = (work: () => Promise<string | null>) => void;

/** For a dialog that stays open while the user copies or saves. A toast would be hidden behind it. */
export function useSteps() {
  const task = useTask();
  const [outcome, setOutcome] = useState<string | null>(null);
  const runStep: RunStep = (work) =>
    task.run(async () => {
      setOutcome(null);
      setOutcome(await work());
    });
  return { task, outcome, runStep };
}
