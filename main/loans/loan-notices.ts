// What `ztm lend` tells the user while its command runs, and when it ends.
import { describeCall } from '../../core/calls/describe-call';
import type { ErrorCode, Problem } from '../../core/errors';

/** A tool in a loop must not fill the terminal, or the app's memory. */
const MOST_NOTICES = 50;
const TOO_MANY = 'More calls failed. ztm activity lists them.';
/** These depend on the call. Any other reason, such as the lock, is the same for all calls. */
const ABOUT_THE_CALL: ErrorCode[] = ['not_lent', 'scope_missing', 'wrong_host', 'invalid_input'];

/** Calls that differ only in an ID are of one kind. */
const withoutIds = (call: string) => call.replace(/\/(?!v\d)[^/]*\d[^/]*/g, '/ID');

export class LoanNotices {
  /** What to say if the command ends with the loan unused, and nothing else has been said. */
  adviceIfUnused =
    'The command ended without using the loan. If it has Zoho’s hosts fixed in its code, add --proxy after the token’s name.';
  hasEnded = false;
  private readonly byKind = new Map<string, string>();
  private readonly waiting = new Set<() => void>();

  constructor(private readonly wasUsed: () => boolean) {}

  /** Only the first notice of each kind is kept. */
  add(kind: string, text: string): void {
    if (this.byKind.has(kind) || this.hasEnded) return;
    if (this.byKind.size < MOST_NOTICES) this.byKind.set(kind, text);
    else this.byKind.set('too many', TOO_MANY);
    this.wake();
  }

  addRefusal(method: string, url: string, { code, message, next }: Pick<Problem, 'code' | 'message' | 'next'>): void {
    const call = describeCall(method, url);
    const kind = ABOUT_THE_CALL.includes(code) ? `${code} ${withoutIds(call)}` : code;
    this.add(kind, `${call} failed. ${message} ${next}`);
  }

  end(text: string): void {
    this.byKind.set('ended', text);
    this.hasEnded = true;
    this.wake();
  }

  /** Resolves once there are more notices than the caller has seen, or the loan has ended. */
  async waitForMore(seen: number): Promise<string[]> {
    while (this.byKind.size <= seen && !this.hasEnded) await new Promise<void>((wake) => this.waiting.add(wake));
    return [...this.byKind.values()].slice(seen);
  }

  /** For a command that has ended. */
  last(seen: number): string[] {
    const isUnused = this.byKind.size === 0 && !this.wasUsed();
    return isUnused ? [this.adviceIfUnused] : [...this.byKind.values()].slice(seen);
  }

  private wake(): void {
    for (const wake of this.waiting) wake();
    this.waiting.clear();
  }
}
