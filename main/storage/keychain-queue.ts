import { SerialQueue } from '../../core/serial-queue';

export class KeychainTimeout extends Error {}

/**
 * Runs one keychain call at a time, even past a timeout: a late write must not land after a delete, and keytar crashes
 * on Linux if an item goes while it is listing them. Only a call that is running can overrun, so a long queue on a
 * working keychain fails nothing.
 */
export class KeychainQueue {
  private readonly calls = new SerialQueue();
  /** For each call that is running or waiting, the function that rejects it. */
  private readonly unanswered = new Set<(error: Error) => void>();
  private timer: NodeJS.Timeout | undefined;
  private hasOverrun = false;
  private isClosed = false;

  run<T>(call: () => Promise<T>, limitMs: number): Promise<T> {
    if (this.isClosed) return Promise.reject(new Error('The app is quitting.'));
    return new Promise((resolve, reject) => {
      this.unanswered.add(reject);
      // The stuck call may never end, and this one must not wait for it forever.
      if (this.hasOverrun) this.startTimer(limitMs);
      void this.calls.run(async () => {
        // Its caller has been told that it failed, so it must not happen now.
        if (!this.unanswered.has(reject)) return;
        this.startTimer(limitMs);
        try {
          resolve(await call());
        } catch (error) {
          reject(error);
        }
        this.unanswered.delete(reject);
        this.hasOverrun = false;
        this.stopTimer();
      });
    });
  }

  /** Resolves once every call made so far has ended. */
  idle(): Promise<void> {
    return this.calls.idle();
  }

  /** keytar aborts the process if it ends during a call, so none may start once the app is about to end. */
  async close(): Promise<void> {
    await this.idle();
    this.isClosed = true;
    await this.idle();
  }

  private startTimer(limitMs: number): void {
    if (this.timer || limitMs === Infinity) return;
    this.timer = setTimeout(() => this.failUnanswered(), limitMs);
  }

  private stopTimer(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private failUnanswered(): void {
    this.stopTimer();
    this.hasOverrun = true;
    const error = new KeychainTimeout();
    for (const reject of this.unanswered) reject(error);
    this.unanswered.clear();
  }
}
