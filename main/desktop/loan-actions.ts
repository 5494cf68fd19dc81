// Loans made in the window. Their credentials go to the clipboard or a file, and never to the page.
import type { Input } from '../../core/contracts/ipc';
import { exportFileName } from '../../core/output/exports';
import { loanText } from '../../core/output/loan-forms';
import { splitScopes } from '../../core/scopes/read-list';
import type { Context } from '../context';
import { WINDOW } from '../tokens/service';
import { askWhereToSave, nullIfCanceled, writePrivately } from './export-file';

export async function lend({ service }: Context, { id, scopes, ...terms }: Input<'lend'>): Promise<string> {
  const list = scopes === null ? null : splitScopes(scopes);
  return service.lending.lend(WINDOW, id, { ...terms, scopes: list }, (loan) => loan.id);
}

export async function copyLoan({ service, clipboard }: Context, { id, form }: Input<'copyLoan'>): Promise<void> {
  return service.lending.handOverCredentials(
    id,
    async () => {},
    (loan) => clipboard.copy(loanText(form, loan)),
  );
}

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
