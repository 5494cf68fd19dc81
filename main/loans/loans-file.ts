import { AppError, toProblem, type Problem } from '../../core/errors';
import type { DelayedWriter, DelayedWrites } from '../storage/delayed-writes';
import type { Disk } from '../storage/disk';
import { StoredLoans, parseStored, type LoanRecord } from '../storage/format';

const WRITE_DELAY_MS = 5000;

/** The loans that are running. Those with a time are also in loans.json, which holds only hashes of their credentials. */
export class LoansFile {
  /** Why earlier loans could not be read. */
  trouble: Pick<Problem, 'message' | 'next'> | null = null;
  private records = new Map<string, LoanRecord>();
  private unreadable: unknown;
  private readonly writer: DelayedWriter;

  constructor(
    private readonly disk: Disk,
    delayedWrites: DelayedWrites,
  ) {
    this.writer = delayedWrites.addWriter(WRITE_DELAY_MS, () => this.write(this.all));
    try {
      const text = disk.read('loans');
      const stored = parseStored(StoredLoans, text);
      if (text !== null && !stored)
        this.trouble = {
          message: 'The list of loans was damaged, so they have ended.',
          next: `Lend the tokens again. The file is kept as ${disk.setAside('loans')}.`,
        };
      this.records = new Map(stored?.loans.map((loan) => [loan.id, loan]));
    } catch (error) {
      this.unreadable = error;
      this.trouble = toProblem(error);
    }
  }

  get all(): LoanRecord[] {
    return [...this.records.values()];
  }

  find(id: string): LoanRecord | undefined {
    return this.records.get(id);
  }

  /** A timed loan is added only if it can be written. */
  add(loan: LoanRecord): void {
    if (loan.expiresAt !== null) this.write([...this.all, loan]);
    this.records.set(loan.id, loan);
  }

  /** A timed loan is changed only if the change can be written. */
  change(loan: LoanRecord, changes: Partial<LoanRecord>): void {
    try {
      this.write(this.all.map((other) => (other === loan ? { ...loan, ...changes } : other)));
    } catch (error) {
      throw new AppError('disk', { message: `The loan was not changed. ${toProblem(error).message}` });
    }
    Object.assign(loan, changes);
  }

  /** It is gone for this run even if the write fails. */
  remove({ id, expiresAt }: LoanRecord): void {
    this.records.delete(id);
    if (expiresAt === null) return;
    this.writeSoon();
    this.write(this.all);
  }

  /** After a record's count of uses has changed. */
  writeSoon(): void {
    this.writer.writeSoon();
  }

  private write(loans: LoanRecord[]): void {
    // A file that could not be read must not be written over.
    if (this.unreadable) throw this.unreadable;
    this.disk.write('loans', { loans: loans.filter(({ expiresAt }) => expiresAt !== null) });
    this.writer.markWritten();
  }
}
