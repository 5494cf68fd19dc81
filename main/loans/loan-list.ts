// The life of loans: making, finding by credential, suspending and ending them.
import { randomBytes } from 'node:crypto';
import { AppError, toProblem } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import type { LoanRequest, LoanView, LoanCredentials } from '../../core/loans';
import type { LoanRecord } from '../storage/format';
import type { LoansFile } from './loans-file';
import type { SettingsFile } from '../storage/settings-file';
import type { Clock } from '../clock';
import { assertChangeable, extendedEnd } from './loan-changes';
import { LoanCalls } from './loan-calls';
import { LoanPorts, type Listen } from './loan-ports';
import { hashesOf, hashOf, makeLoanCredentials } from './loan-credentials';

/** Timers stop during sleep and ignore the wall clock. */
const LONGEST_WAIT_MS = 60_000;
const ENDED_KEPT = 20;

export const urlOf = ({ port }: LoanRecord) => `http://127.0.0.1:${port}`;

export class LoanList {
  /** Those made in this run, until the app is locked. */
  readonly credentials = new Map<string, LoanCredentials>();
  onEnd: (id: string) => void = () => {};
  private ended: LoanRecord[] = [];
  private readonly ports: LoanPorts;
  private readonly calls = new WeakMap<LoanRecord, LoanCalls>();
  private cancelTimer = () => {};
  private stopped = false;

  constructor(
    private readonly settingsFile: SettingsFile,
    private readonly clock: Clock,
    readonly file: LoansFile,
    listen: Listen,
    private readonly onChange: () => void,
  ) {
    const needed = () => (this.stopped ? [] : file.all.map(({ port }) => port));
    this.ports = new LoanPorts(listen, clock, needed, onChange);
  }

  get views(): LoanView[] {
    return [...this.file.all, ...this.ended].map((loan) => {
      const { hashes: _hashes, port: _port, ...described } = loan;
      return { ...described, url: urlOf(loan), state: this.stateOf(loan), copyable: this.credentials.has(loan.id) };
    });
  }

  start(): Promise<void> {
    this.review();
    return this.ports.update();
  }

  stop(): Promise<void> {
    this.stopped = true;
    this.cancelTimer();
    return this.ports.update();
  }

  async make(tokenId: string, { seconds, ...limits }: LoanRequest & { borrower: string }): Promise<LoanRecord> {
    const credentials = makeLoanCredentials();
    const loan = await this.ports.withOpenPort((port) => {
      if (this.file.all.length >= LIMITS.loans)
        throw new AppError('limit', {
          message: `There are ${LIMITS.loans} loans already, which is the limit.`,
          next: 'End some in the window, or with ztm loans end.',
        });
      const record: LoanRecord = {
        ...limits,
        id: randomBytes(5).toString('hex'),
        tokenId,
        port,
        hashes: hashesOf(credentials),
        expiresAt: seconds === null ? null : this.clock.now() + seconds * 1000,
        lastUsedAt: null,
        calls: 0,
        leastScopes: [],
        unknownCalls: 0,
      };
      this.file.add(record);
      this.credentials.set(record.id, credentials);
      return record;
    });
    this.review();
    this.onChange();
    return loan;
  }

  extend(loan: LoanRecord, seconds: number): void {
    this.file.change(loan, { expiresAt: extendedEnd(loan, seconds, this.clock.now()) });
    this.review();
    this.onChange();
  }

  /** Calls that came with the old credentials are stopped too. */
  replaceCredentials(loan: LoanRecord): void {
    assertChangeable(loan, this.clock.now());
    const credentials = makeLoanCredentials();
    this.file.change(loan, { hashes: hashesOf(credentials) });
    this.credentials.set(loan.id, credentials);
    this.callsOf(loan).stopAll(
      new AppError('cancelled', { message: 'The loan has new credentials.', next: 'Give them to the tool.' }),
    );
    this.onChange();
  }

  /** Hashes are compared, so the time that this takes tells nothing of a credential. */
  find(port: number, kind: keyof LoanCredentials, credential: string): LoanRecord | undefined {
    const hash = hashOf(credential);
    return this.file.all.find((loan) => loan.hashes[kind] === hash && loan.port === port && !this.hasExpired(loan));
  }

  callsOf(loan: LoanRecord): LoanCalls {
    const calls = this.calls.get(loan) ?? new LoanCalls();
    this.calls.set(loan, calls);
    return calls;
  }

  noteUse(loan: LoanRecord, changes: Partial<LoanRecord> = {}): void {
    Object.assign(loan, changes, { lastUsedAt: this.clock.now() });
    if (loan.expiresAt !== null) this.file.writeSoon();
    this.onChange();
  }

  /** Also takes an ended loan off the list. */
  async end(id: string): Promise<void> {
    const loan = this.file.find(id);
    if (!loan && !this.ended.some((old) => old.id === id))
      throw new AppError('not_found', { message: 'No loan has that ID.', next: 'ztm loans lists them.' });
    this.ended = this.ended.filter((old) => old.id !== id);
    const unsaved = loan && this.drop(loan);
    this.onChange();
    await this.ports.update();
    if (unsaved) throw unsaved;
  }

  /** For a loan whose time is up, or whose command has ended. It stays listed for the scopes that it needed. */
  finish(id: string): void {
    const loan = this.file.find(id);
    if (!loan) return;
    this.drop(loan);
    if (loan.calls > 0) this.ended = [loan, ...this.ended].slice(0, ENDED_KEPT);
    this.onChange();
    void this.ports.update();
  }

  /** Applies the time, the lock, the policies, and the removal of tokens. */
  review(): void {
    const { settingsFile, clock } = this;
    // While the list is being rebuilt, a token that is not in it may yet come back.
    const isComplete = !settingsFile.blocked && !settingsFile.settings.rebuild;
    const isOrphan = ({ tokenId }: LoanRecord) => isComplete && !settingsFile.find(tokenId);
    for (const loan of this.file.all) {
      if (this.hasExpired(loan) || isOrphan(loan)) this.finish(loan.id);
      else if (this.stateOf(loan) === 'suspended')
        this.callsOf(loan).stopAll(new AppError(settingsFile.settings.locked ? 'locked' : 'policy_never'));
    }
    this.ended = this.ended.filter((loan) => !isOrphan(loan));
    if (settingsFile.settings.locked) this.credentials.clear();
    this.cancelTimer();
    const waits = this.file.all.flatMap(({ expiresAt }) => (expiresAt === null ? [] : expiresAt - clock.now()));
    if (waits.length > 0 && !this.stopped)
      this.cancelTimer = clock.after(Math.min(LONGEST_WAIT_MS, ...waits), () => this.review());
  }

  /** Returns the error if the disk still has the loan. */
  private drop(loan: LoanRecord): AppError | undefined {
    this.credentials.delete(loan.id);
    this.callsOf(loan).stopAll(
      new AppError('cancelled', { message: 'The loan has ended.', next: 'Lend the token again.' }),
    );
    this.onEnd(loan.id);
    try {
      this.file.remove(loan);
      return undefined;
    } catch (error) {
      const message = `The loan has ended, but a restart would bring it back. ${toProblem(error).message}`;
      return new AppError('disk', { message });
    }
  }

  private hasExpired({ expiresAt }: LoanRecord): boolean {
    return expiresAt !== null && expiresAt <= this.clock.now();
  }

  private stateOf({ id, tokenId, port }: LoanRecord): LoanView['state'] {
    const { settingsFile } = this;
    if (!this.file.find(id)) return 'ended';
    if (settingsFile.settings.locked || settingsFile.find(tokenId)?.policy === 'never') return 'suspended';
    return this.ports.taken.includes(port) ? 'port-taken' : 'open';
  }
}
