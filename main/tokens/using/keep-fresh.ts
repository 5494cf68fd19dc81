import { hasCode, TRANSIENT, toProblem, type Problem } from '../../../core/errors';
import { MIN_VALID_SECONDS } from '../../../core/limits';
import { timeLeft } from '../../../core/tokens';
import type { TokenRecord } from '../../storage/format';
import type { AccessTokens } from './access-tokens';
import type { Dependencies } from '../dependencies';

/** A minute before a copy would have to wait for a refresh. */
const LEAD_MS = (MIN_VALID_SECONDS + 60) * 1000;
/** However the wall clock behaves, automatic refreshes take at most half of a token's quota. */
const REST_MS = 2 * 60_000;
const FIRST_RETRY_MS = 30_000;
const LONGEST_RETRY_MS = 10 * 60_000;
/** Timers stop during sleep and ignore the wall clock, so none is trusted for longer than this. */
const LONGEST_WAIT_MS = 60_000;

type TroubleListener = (token: TokenRecord, problem: Problem) => void;

interface Attempts {
  /** In steady time. */
  notBefore: number;
  failures: number;
  reported: boolean;
}

/** Refreshes the tokens marked "keep fresh" shortly before they expire. */
export class KeepFresh {
  private tellOfTrouble: TroubleListener = () => {};
  private readonly attempts = new Map<string, Attempts>();
  private cancelTimer = () => {};
  private state: 'stopped' | 'waiting' | 'refreshing' = 'stopped';

  constructor(
    private readonly deps: Pick<Dependencies, 'clock' | 'settingsFile'>,
    private readonly access: AccessTokens,
  ) {}

  /** The listener is called once for trouble that waiting will not fix, or that has let the token expire. */
  onAttention(listener: TroubleListener): void {
    this.tellOfTrouble = listener;
  }

  start(): void {
    if (this.state === 'stopped') this.state = 'waiting';
    this.reschedule();
  }

  stop(): void {
    this.state = 'stopped';
    this.cancelTimer();
  }

  /** After sleep the network is likely to be different, so backing off starts over. */
  wake(): void {
    for (const attempts of this.attempts.values())
      if (attempts.failures > 0) Object.assign(attempts, { notBefore: 0, failures: 0 });
    this.reschedule();
  }

  reschedule(): void {
    if (this.state !== 'waiting') return;
    this.cancelTimer();
    const waits = this.watched().map((token) => this.dueIn(token));
    if (waits.length > 0)
      this.cancelTimer = this.deps.clock.after(Math.min(LONGEST_WAIT_MS, ...waits), () => void this.refreshDue());
  }

  private watched(): TokenRecord[] {
    const { settings, tokens } = this.deps.settingsFile;
    return settings.locked ? [] : tokens.filter(isWatched);
  }

  private dueIn(token: TokenRecord): number {
    const { clock } = this.deps;
    const rest = (this.attempts.get(token.grantId)?.notBefore ?? 0) - clock.steady();
    return Math.max(0, timeLeft(token, clock.now()) - LEAD_MS, rest);
  }

  private async refreshDue(): Promise<void> {
    this.state = 'refreshing';
    for (const { id } of this.watched()) {
      const token = this.deps.settingsFile.find(id);
      if (this.state === 'refreshing' && token && isWatched(token) && this.dueIn(token) === 0)
        await this.refresh(token);
    }
    if (this.state === 'refreshing') this.state = 'waiting';
    this.reschedule();
  }

  private async refresh(token: TokenRecord): Promise<void> {
    const { clock } = this.deps;
    try {
      await this.access.refresh(token.id, 'kept-fresh');
      this.attempts.set(token.grantId, { notBefore: clock.steady() + REST_MS, failures: 0, reported: false });
    } catch (error) {
      if (hasCode(error, 'not_found', 'cancelled', 'locked')) return;
      const problem = toProblem(error);
      const { failures = 0, reported = false } = this.attempts.get(token.grantId) ?? {};
      const wait =
        (problem.retryAfterSeconds ?? 0) * 1000 || Math.min(FIRST_RETRY_MS * 2 ** failures, LONGEST_RETRY_MS);
      // The first failures after waking are usually just a network that is not up yet.
      const serious = !hasCode(error, ...TRANSIENT) || (failures >= 2 && timeLeft(token, clock.now()) === 0);
      this.attempts.set(token.grantId, {
        notBefore: clock.steady() + wait,
        failures: failures + 1,
        reported: reported || serious,
      });
      if (serious && !reported) this.tellOfTrouble(token, problem);
    }
  }
}

const isWatched = (token: TokenRecord) => token.keepFresh && token.renewal !== 'none' && token.health !== 'dead';
