// Loans made in the window. Their credentials go to the clipboard or a file, and never to the page.
import type { Input } from '../../core/contracts/ipc';
import { AppError } from '../../core/errors';
import type { LoanJson } from '../../core/loans';
import { exportFileName } from '../../core/output/exports';
import { loanText } from '../../core/output/loan-forms';
import { loanSampleCommand, loanSamplePath, NO_SAMPLE_CALL } from '../../core/output/loan-sample';
import { splitScopes } from '../../core/scopes/read-list';
import type { Context } from '../context';
import { WINDOW } from '../tokens/service';
import { askWhereToSave, nullIfCanceled, writePrivately } from './export-file';

export async function lend({ service }: Context, { id, scopes, ...request }: Input<'lend'>): Promise<string> {
  const list = scopes === null ? null : splitScopes(scopes);
  return service.lending.lend(WINDOW, id, { ...request, scopes: list }, (loan) => loan.id);
}

function copyFromLoan({ service, clipboard }: Context, id: string, textOf: (loan: LoanJson) => string): Promise<void> {
  return service.lending.handOverCredentials(
    id,
    async () => {},
    (loan) => clipboard.copy(textOf(loan)),
  );
}

export const copyLoan = (context: Context, { id, form }: Input<'copyLoan'>) =>
  copyFromLoan(context, id, (loan) => loanText(form, loan));

export const copyLoanCredential = (context: Context, { id, credential }: Input<'copyLoanCredential'>) =>
  copyFromLoan(context, id, (loan) => loan[credential]);

export const copyLoanSampleCall = (context: Context, id: string) =>
  copyFromLoan(context, id, (loan) => {
    const view = context.service.loans.find((other) => other.id === id);
    const token = view && context.service.view(view.tokenId);
    const path = token && loanSamplePath(token, view);
    if (!path) throw new AppError('not_found', { message: NO_SAMPLE_CALL, next: 'Copy the values instead.' });
    return loanSampleCommand(loan, path, process.platform);
  });

/** Returns the path, or null if the user canceled. */
export async function saveLoan(context: Context, id: string): Promise<string | null> {
  return context.service.lending
    .handOverCredentials(
      id,
      (name) => askWhereToSave(context, exportFileName('postman', `${name} loan`)),
      (loan, path) => writePrivately(path, loanText('postman', loan)),
    )
    .catch(nullIfCanceled);
}
