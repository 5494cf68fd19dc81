import { useRef, useState } from 'preact/hooks';
import { AppError, toProblem, type Problem } from '../core/errors';
import type { Action, Arguments, Bridge, Outcome, Result } from '../core/contracts/ipc';

declare global {
  interface Window {
    ztm: Bridge;
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value;
  throw new AppError(outcome.problem.code, outcome.problem);
}

export async function call<A extends Exclude<Action, 'importDropped'>>(
  action: A,
  ...input: Arguments<A>
): Promise<Result<A>> {
  const method = window.ztm[action] as (...input: Arguments<A>) => Promise<Outcome<Result<A>>>;
  return unwrap(await method(...input));
}

export interface Task {
  busy: boolean;
  problem: Problem | null;
  /** Ignored while an earlier run is still going, so that a double click sends nothing twice. */
  run: (work: () => Promise<unknown>) => void;
  clear: () => void;
}

/** The progress and failure of one thing that a view does. */
export function useTask(): Task {
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<Problem | null>(null);
  const running = useRef(false);

  function run(work: () => Promise<unknown>) {
    if (running.current) return;
    running.current = true;
    setBusy(true);
    setProblem(null);
    work()
      .catch((error: unknown) => setProblem(toProblem(error)))
      .finally(() => {
        running.current = false;
        setBusy(false);
      });
  }
  return { busy, problem, run, clear: () => setProblem(null) };
}
