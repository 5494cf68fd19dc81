// Files that change often are written a moment after a change, so that a burst of changes costs one write.
import { toProblem, type Problem } from '../../core/errors';
import type { Clock } from '../clock';

const RETRY_MS = 30_000;

export class DelayedWriter {
  /** Why the file is behind memory. */
  problem: Problem | null = null;
  private cancelTimer: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly delayMs: number,
    private readonly write: () => void,
    private readonly onProblemChange: () => void,
  ) {}

  writeSoon(): void {
    this.cancelTimer ??= this.clock.after(this.delayMs, () => this.writeNow());
  }

  /** It never throws. A failure is kept in `problem`, and the write is tried again later. */
  writeNow(): void {
    try {
      this.write();
      this.markWritten();
    } catch (error) {
      this.cancelTimer?.();
      this.cancelTimer = this.clock.after(RETRY_MS, () => this.writeNow());
      this.setProblem(toProblem(error));
    }
  }

  /** Writes now if a change is waiting. */
  flush(): void {
    if (this.cancelTimer) this.writeNow();
  }

  /** For an owner that has written the whole file itself. */
  markWritten(): void {
    this.cancelTimer?.();
    this.cancelTimer = undefined;
    this.setProblem(null);
  }

  private setProblem(problem: Problem | null): void {
    const hasChanged = problem?.message !== this.problem?.message;
    this.problem = problem;
    if (hasChanged) this.onProblemChange();
  }
}

/** The delayed writers of one profile, so that a failure of any is shown, and a quit finishes all. */
export class DelayedWrites {
  private readonly writers: DelayedWriter[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly onProblemChange: () => void,
  ) {}

  get problem(): Problem | null {
    return this.writers.find(({ problem }) => problem)?.problem ?? null;
  }

  addWriter(delayMs: number, write: () => void): DelayedWriter {
    const writer = new DelayedWriter(this.clock, delayMs, write, this.onProblemChange);
    this.writers.push(writer);
    return writer;
  }

  flush(): void {
    for (const writer of this.writers) writer.flush();
  }
}
