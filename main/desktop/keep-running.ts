import { app, type BrowserWindow } from 'electron';
import { hasNotEnded, type LoanView } from '../../core/loans';
import { plural } from '../../core/text/clean';
import type { Context } from '../context';
import { currentLoans, loanNames, showMessage } from './loan-messages';
import { quitAfterAsking } from './quit-question';
import { desktopHasTray } from './tray';

const UNSEEN_IDLE_MS = 15 * 60_000;
const QUIT_BUTTON = 1;

/** Decides when the app runs on without a window, so that it is never left running where nobody can reach it. */
export class KeepRunning {
  private idleTimer: NodeJS.Timeout | undefined;
  private hasShownNotice = false;

  constructor(
    private readonly context: Context,
    private readonly isQuitting: () => boolean,
  ) {
    context.window.onClose = (window, event) => this.onClose(window, event);
    context.window.onQuitChosen = () => void quitAfterAsking(context);
    // Having a listener stops Electron from quitting by itself; onClose decides.
    app.on('window-all-closed', () => this.noteUse());
  }

  /** With no window and no tray, as when ztm started it, the app ends after a while without use or loans. */
  noteUse(): void {
    clearTimeout(this.idleTimer);
    this.idleTimer = this.context.window.current
      ? undefined
      : setTimeout(() => void this.endIfUnseen(), UNSEEN_IDLE_MS);
  }

  private async endIfUnseen(): Promise<void> {
    const hasTray = await desktopHasTray();
    const { window, service } = this.context;
    if (hasTray || window.current || service.loans.some(hasNotEnded)) this.noteUse();
    else if (service.settings.preferences.keepRunning) window.open();
    else app.quit();
  }

  private onClose(window: BrowserWindow, event: Electron.Event): void {
    if (this.isQuitting()) return;
    event.preventDefault();
    void this.closeOrQuit(window);
  }

  private async closeOrQuit(window: BrowserWindow): Promise<void> {
    const { service } = this.context;
    const { keepRunning } = service.settings.preferences;
    const loans = await currentLoans(this.context);
    if (!keepRunning && loans.length === 0) return app.quit();
    const hasTray = await desktopHasTray();
    if (window.isDestroyed()) return;
    // Held tokens keep the window, as only a window hears of a Windows logout.
    const goesToTray = () => hasTray && service.alerts.unsaved.length === 0;

    if (!keepRunning && !this.hasShownNotice) {
      this.hasShownNotice = true;
      const button = await this.showNotice(loans, goesToTray());
      if (button === QUIT_BUTTON) return quitAfterAsking(this.context);
      if (window.isDestroyed()) return;
    }
    // Destroying the window, rather than hiding it, frees its memory.
    if (goesToTray()) window.destroy();
    else window.minimize();
  }

  private showNotice(loans: LoanView[], goesToTray: boolean): Promise<number> {
    const whereToQuit = goesToTray
      ? 'It stays in the tray, where you can quit it.'
      : 'Its window will be minimized. You can quit from the File menu.';
    return showMessage(this.context, {
      type: 'info',
      message: 'The app keeps running while tokens are lent.',
      detail: `It has ${plural(loans.length, 'loan')}: ${loanNames(this.context, loans)}.\n\n${whereToQuit}`,
      buttons: ['Keep Running', 'Quit…'],
    });
  }
}
