import type { AppError } from '../../core/errors';
import { Semaphore } from '../../core/semaphore';
import type { CallInProgress } from '../calls/call-in-progress';

/** So that one tool cannot take all of the app's connections. The rest wait their turn. */
const CALLS_AT_ONCE = 10;

/** The calls of one loan that are running or waiting. */
export class LoanCalls {
  private readonly calls = new Set<CallInProgress>();
  private readonly turns = new Semaphore(CALLS_AT_ONCE);

  /** Waits for the call's turn. Must be followed by `leave`. */
  async enter(call: CallInProgress): Promise<void> {
    this.calls.add(call);
    await this.turns.acquire();
  }

  leave(call: CallInProgress): void {
    this.calls.delete(call);
    this.turns.release();
  }

  /** A write that was sent is left to finish. */
  stopAll(reason: AppError): void {
    for (const call of this.calls) call.stop(reason);
  }
}
