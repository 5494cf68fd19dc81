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
export async function quitAfterAsking(context: Context, verb: 'Quit' | 'Restart' = 'Quit'): Promise<void> {
  function quit(): void {
    context.installedUpdate.restartAtQuit(verb === 'Restart');
    app.quit();
  }
  const loans = await currentLoans(context);
  if (loans.length === 0) return quit();
  if (isAsking) return context.window.open();
  isAsking = true;
  try {
    const button = await showMessage(context, {
      type: 'warning',
      message: `${verb} while tokens are lent?`,
      detail: consequences(context, loans),
      buttons: ['Cancel', verb],
    });
    if (button === QUIT_BUTTON) quit();
  } finally {
    isAsking = false;
  }
}
