// Prints what the app has to say about a command's loan, such as why it refused a call.
import type { ListedNotices } from '../../core/contracts/socket';
import { toProblem } from '../../core/errors';
import type { Session } from './session';

const IF_APP_IS_LOST = 'The loan has ended with it. Run the command again.';
/** The command has ended, and its caller is waiting. */
const LAST_WAIT_MS = 2000;

export class NoticePrinter {
  private printed = 0;
  private isStopped = false;

  constructor(
    private readonly ztm: Session,
    private readonly loanId: string,
  ) {}

  /** Prints each notice as it comes, until the loan ends or `stop` is called. */
  async follow(): Promise<void> {
    try {
      let hasEnded = false;
      while (!hasEnded && !this.isStopped) hasEnded = await this.printNew('', 0);
    } catch (error) {
      // An older app has no notices, which is no reason to disturb the command.
      const { code, message, next } = toProblem(error);
      if (code === 'app_unreachable' && !this.isStopped) this.ztm.warn(`ztm: ${message} [${code}]`, next);
    }
  }

  /** For a command that has ended. Its exit code stands even if this fails. */
  async printLast(): Promise<void> {
    await this.printNew('&commandEnded', LAST_WAIT_MS).catch(() => {});
  }

  stop(): void {
    this.isStopped = true;
  }

  /** Resolves with whether the loan has ended. */
  private async printNew(moreQuery: string, timeoutMs: number): Promise<boolean> {
    const seen = this.printed;
    const { notices, hasEnded } = await this.ztm.askJson<ListedNotices>({
      method: 'GET',
      path: `/v1/loans/${this.loanId}/notices?seen=${seen}${moreQuery}`,
      timeoutMs,
      onlyIfRunning: true,
      adviceIfLost: IF_APP_IS_LOST,
    });
    // The last request can overlap one that is still waiting.
    const unprinted = this.isStopped ? [] : notices.slice(this.printed - seen);
    for (const notice of unprinted) this.ztm.warn(`ztm: ${notice}`);
    this.printed += unprinted.length;
    return hasEnded;
  }
}
