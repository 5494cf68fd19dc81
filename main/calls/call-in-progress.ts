import { AppError } from '../../core/errors';
import type { Chunks } from '../zoho/chunks';

const SILENCE_MS = 120_000;
/** Made once, since an abort with no reason builds an error and its stack for every call. */
const ENDED = new AppError('cancelled');

/** One API call, from its arrival to the end of its reply. It owns the call's only abort signal. */
export class CallInProgress {
  /** True once a call that may change data has left, unless it is known that Zoho did not carry it out. */
  isWriteSent = false;
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  private stopReason: AppError | undefined;
  private silenceTimer: NodeJS.Timeout | undefined;
  private readonly aborted = new Promise<never>((_resolve, reject) => {
    this.signal.addEventListener('abort', () => reject(this.signal.reason));
  });

  constructor() {
    // Nothing may be waiting for it.
    this.aborted.catch(() => {});
  }

  /** For a lock, an ended loan, a quit or a caller that has gone. A write that was sent is left to finish. */
  stop(reason: AppError): void {
    this.stopReason ??= reason;
    if (!this.isWriteSent) this.abort(reason);
  }

  abort(reason: AppError): void {
    clearTimeout(this.silenceTimer);
    this.controller.abort(reason);
  }

  /** Frees the connection to Zoho. */
  end(): void {
    this.abort(ENDED);
  }

  throwIfStopped(): void {
    if (this.stopReason) throw this.stopReason;
    this.signal.throwIfAborted();
  }

  /** Waits for work that would not notice an abort by itself, such as a tool that has stopped reading. */
  unlessAborted<T>(work: Promise<T>): Promise<T> {
    return Promise.race([work, this.aborted]);
  }

  /** From the first use of this on, a call in which nothing moves is ended. */
  noteProgress(): void {
    if (this.signal.aborted) return;
    if (this.silenceTimer) this.silenceTimer.refresh();
    else this.silenceTimer = setTimeout(() => this.abort(new AppError('timeout')), SILENCE_MS);
  }

  async *notingProgress(chunks: Chunks): Chunks {
    try {
      for await (const chunk of chunks) {
        this.noteProgress();
        yield chunk;
      }
    } catch (error) {
      this.signal.throwIfAborted();
      throw error;
    }
  }
}
