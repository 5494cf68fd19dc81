// The life of loans: making, finding by stand-in, suspending and ending them.
import { randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { AppError, toProblem } from '../../../core/errors';
import { LIMITS } from '../../../core/limits';
import type { LoanTerms, LoanView, StandIns } from '../../../core/loans';
import type { LoanRecord } from '../../storage/format';
import type { LoanBook } from '../../storage/loan-book';
import type { Internals } from '../internals';
import { Ports, type Listen } from './ports';
import { hashesOf, hashOf, makeStandIns } from './stand-ins';

/** Timers stop during sleep and ignore the wall clock. */
const LONGEST_WAIT_MS = 60_000;
const ENDED_KEPT = 20;

export const urlOf = ({ port }: LoanRecord) => `http://127.0.0.1:${port}`;

export class Loans {
  /** Those made in this run, until the app is locked. */
  readonly standIns = new Map<string, StandIns>();
  private ended: LoanRecord[] = [];
  private readonly ports: Ports;
  private readonly interrupters = new Map<string, AbortController>();
  private cancelTimer = () => {};
  private stopped = false;

  constructor(
    private readonly internals: Internals,
    readonly book: LoanBook,
    listen: Listen,
    private readonly onChange: () => void,
  ) {
    const needed = () => (this.stopped ? [] : book.all.map(({ port }) => port));
    this.ports = new Ports(listen, internals.clock, needed, onChange);
  }

  get views(): LoanView[] {
    return [...this.book.all, ...this.ended].map((loan) => {
      const { hashes: _hashes, port: _port, ...described } = loan;
      return { ...described, url: urlOf(loan), state: this.stateOf(loan), copyable: this.standIns.has(loan.id) };
    });
  }

  start(): Promise<void> {
    this.review();
    return this.ports.settle();
  }

  stop(): Promise<void> {
    this.stopped = true;
    this.cancelTimer();
    this.book.flush();
    return this.ports.settle();
  }

  async make(tokenId: string, { seconds, ...terms }: Required<LoanTerms>): Promise<LoanRecord> {
    const standIns = makeStandIns();
    const loan = await this.ports.withOpen((port) => {
      if (this.book.all.length >= LIMITS.loans)
        throw new AppError('limit', {
          message: `There are ${LIMITS.loans} loans already, which is the limit.`,
          next: 'End some in the window, or with ztm loans end.',
        });
      const record: LoanRecord = {
        ...terms,
        id: randomBytes(5).toString('hex'),
        tokenId,
        port,
        hashes: hashesOf(standIns),
        expiresAt: seconds === null ? null : this.internals.clock.now() + seconds * 1000,
        lastUsedAt: null,
        calls: 0,
        leastScopes: [],
        unknownCalls: 0,
      };
      this.book.add(record);
      this.standIns.set(record.id, standIns);
      return record;
    });
    this.review();
    this.onChange();
    return loan;
  }

  /** Hashes are compared, so the time that this takes tells nothing of a stand-in. */
  find(port: number, kind: keyof StandIns, standIn: string): LoanRecord | undefined {
    const hash = hashOf(standIn);
    return this.book.all.find((loan) => loan.hashes[kind] === hash && loan.port === port && !this.hasExpired(loan));
  }

  /** Aborted when the loan ends or is suspended, so that its calls in progress stop. */
  interruptionOf({ id }: LoanRecord): AbortSignal {
    const interrupter = this.interrupters.get(id) ?? new AbortController();
    this.interrupters.set(id, interrupter);
    setMaxListeners(0, interrupter.signal);
    return interrupter.signal;
  }

  noteUse(loan: LoanRecord, changes: Partial<LoanRecord> = {}): void {
    Object.assign(loan, changes, { lastUsedAt: this.internals.clock.now() });
    if (loan.expiresAt !== null) this.book.writeSoon();
    this.onChange();
  }

  /** Also takes an ended loan off the list. */
  async end(id: string): Promise<void> {
    const loan = this.book.find(id);
    if (!loan && !this.ended.some((old) => old.id === id))
      throw new AppError('not_found', { message: 'No loan has that ID.', next: 'ztm loans lists them.' });
    this.ended = this.ended.filter((old) => old.id !== id);
    const unsaved = loan && this.drop(loan);
    this.onChange();
    await this.ports.settle();
    if (unsaved) throw unsaved;
  }

  /** For a loan that has run its course. It stays listed for the scopes that it needed. */
  finish(id: string): void {
    const loan = this.book.find(id);
    if (!loan) return;
    this.drop(loan);
    if (loan.calls > 0) this.ended = [loan, ...this.ended].slice(0, ENDED_KEPT);
    this.onChange();
    void this.ports.settle();
  }

  /** Applies the time, the lock, the policies, and the removal of tokens. */
  review(): void {
    const { settingsFile, clock } = this.internals;
    // While the list is being rebuilt, a token that is not in it may yet come back.
    const isComplete = !settingsFile.blocked && !settingsFile.settings.rebuild;
    const isOrphan = ({ tokenId }: LoanRecord) => isComplete && !settingsFile.find(tokenId);
    for (const loan of this.book.all) {
      if (this.hasExpired(loan) || isOrphan(loan)) this.finish(loan.id);
      else if (this.stateOf(loan) === 'suspended')
        this.interrupt(loan, new AppError(settingsFile.settings.locked ? 'locked' : 'policy_never'));
    }
    this.ended = this.ended.filter((loan) => !isOrphan(loan));
    if (settingsFile.settings.locked) this.standIns.clear();
    this.cancelTimer();
    const waits = this.book.all.flatMap(({ expiresAt }) => (expiresAt === null ? [] : expiresAt - clock.now()));
    if (waits.length > 0 && !this.stopped)
      this.cancelTimer = clock.after(Math.min(LONGEST_WAIT_MS, ...waits), () => this.review());
  }

  /** Returns the error if the disk still has the loan. */
  private drop(loan: LoanRecord): AppError | undefined {
    this.standIns.delete(loan.id);
    this.interrupt(loan, new AppError('cancelled', { message: 'The loan has ended.', next: 'Lend the token again.' }));
    try {
      this.book.remove(loan);
      return undefined;
    } catch (error) {
      const message = `The loan has ended, but a restart would bring it back. ${toProblem(error).message}`;
      return new AppError('disk', { message });
    }
  }

  private interrupt({ id }: LoanRecord, reason: AppError): void {
    this.interrupters.get(id)?.abort(reason);
    this.interrupters.delete(id);
  }

  private hasExpired({ expiresAt }: LoanRecord): boolean {
    return expiresAt !== null && expiresAt <= this.internals.clock.now();
  }

  private stateOf({ id, tokenId, port }: LoanRecord): LoanView['state'] {
    const { settingsFile } = this.internals;
    if (!this.book.find(id)) return 'ended';
    if (settingsFile.settings.locked || settingsFile.find(tokenId)?.policy === 'never') return 'suspended';
    return this.ports.taken.has(port) ? 'port-taken' : 'open';
  }
}
