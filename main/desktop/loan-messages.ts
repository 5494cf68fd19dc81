// What the native messages about loans share.
import { app, dialog, type MessageBoxOptions } from 'electron';
import { hasNotEnded, LOANS_NAMED, type LoanView } from '../../core/loans';
import { listSome, shorten } from '../../core/text/clean';
import type { Context } from '../context';

const NAME_LENGTH = 40;

/** Suspended loans count too, because they work again after an unlock or a change of policy. */
export async function currentLoans({ service }: Context): Promise<LoanView[]> {
  // Stored loans are listed only once the service has started. One that cannot start serves none.
  await service.start().catch(() => {});
  return service.loans.filter(hasNotEnded);
}

/** Like the tray, it leaves out the tokens' names while the app is locked. */
export function loanNames({ service }: Context, loans: LoanView[]): string {
  const names = loans.map(({ borrower, tokenId }) => {
    const tool = shorten(borrower, NAME_LENGTH);
    const token = service.isLocked ? undefined : service.view(tokenId);
    return token ? `${tool} (“${shorten(token.name, NAME_LENGTH)}”)` : tool;
  });
  return listSome(names, LOANS_NAMED);
}

/** Resolves with the position of the chosen button. The first is the default, and Escape chooses it. */
export async function showMessage({ window }: Context, options: MessageBoxOptions): Promise<number> {
  // On macOS, a message with no window blocks the process, and so every loan.
  window.open();
  // A signal or a logout must be able to end the app while the message is open.
  const quitting = new AbortController();
  const dismiss = () => quitting.abort();
  app.once('before-quit', dismiss);
  try {
    const { response } = await dialog.showMessageBox(window.require(), {
      title: app.name,
      defaultId: 0,
      cancelId: 0,
      noLink: true,
      signal: quitting.signal,
      ...options,
    });
    return response;
  } finally {
    app.off('before-quit', dismiss);
  }
}
