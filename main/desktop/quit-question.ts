// The question that the user's own Quit asks while tools depend on the app.
import { app } from 'electron';
import type { LoanView } from '../../core/loans';
import { plural } from '../../core/text/clean';
import type { Context } from '../context';
import { currentLoans, loanNames, showMessage } from './loan-messages';

const QUIT_BUTTON = 1;
let isAsking = false;

function consequences(context: Context, loans: LoanView[]): string {
  const timed = loans.filter(({ expiresAt }) => expiresAt !== null);
  const ofCommands = loans.filter(({ expiresAt }) => expiresAt === null);
  return [
    timed.length > 0 &&
      `This interrupts ${plural(timed.length, 'loan')} until you start the app again: ${loanNames(context, timed)}.`,
    ofCommands.length > 0 && `This ends ${plural(ofCommands.length, 'loan')}: ${loanNames(context, ofCommands)}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** For the menu, its shortcut and the tray. A signal or a logout must not wait for an answer, so it calls `app.quit`. */
export async function quitAfterAsking(context: Context): Promise<void> {
  const loans = await currentLoans(context);
  if (loans.length === 0) return app.quit();
  if (isAsking) return context.window.open();
  isAsking = true;
  try {
    const button = await showMessage(context, {
      type: 'warning',
      message: 'Quit while tokens are lent?',
      detail: consequences(context, loans),
      buttons: ['Cancel', 'Quit'],
    });
    if (button === QUIT_BUTTON) app.quit();
  } finally {
    isAsking = false;
  }
}
