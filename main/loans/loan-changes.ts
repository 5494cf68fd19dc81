// Which loans can be extended or given new credentials.
import { AppError } from '../../core/errors';
import { LONGEST_LOAN_SECONDS, spanLabel } from '../../core/loans';
import type { LoanRecord } from '../storage/format';

export function assertChangeable(loan: LoanRecord, now: number): asserts loan is LoanRecord & { expiresAt: number } {
  if (loan.expiresAt === null)
    throw new AppError('invalid_input', {
      message: 'This loan belongs to a command, and cannot be changed.',
      next: 'Run the command again for a new loan.',
    });
  // After sleep, a loan may still be listed although its time is up.
  if (loan.expiresAt <= now)
    throw new AppError('not_found', { message: 'The loan has ended.', next: 'Lend the token again.' });
}

export function extendedEnd(loan: LoanRecord, seconds: number, now: number): number {
  assertChangeable(loan, now);
  const end = loan.expiresAt + seconds * 1000;
  if (end > now + LONGEST_LOAN_SECONDS * 1000)
    throw new AppError('limit', {
      message: `A loan can end at most ${spanLabel(LONGEST_LOAN_SECONDS)} from now.`,
      next: 'Choose a shorter time, or extend it later.',
    });
  return end;
}
