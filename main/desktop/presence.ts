import { app, type BrowserWindow } from 'electron';
import type { Context } from '../context';
import { desktopHasTray } from './tray';

const UNSEEN_IDLE_MS = 15 * 60_000;

/** Decides when the app runs on without a window, so that it is never left running where nobody can reach it. */
export class Presence {
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly context: Context,
    private readonly isQuitting: () => boolean,
  ) {
    context.window.onClose = (window, event) => this.onClose(window, event);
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

  private get loans() {
    return this.context.service.loans.filter(({ state }) => state !== 'ended');
  }

  private async endIfUnseen(): Promise<void> {
    const hasTray = await desktopHasTray();
    const { window, service } = this.context;
    if (hasTray || window.current || this.loans.length > 0) this.noteUse();
    else if (service.settings.preferences.keepRunning) window.open();
    else app.quit();
  }

  private onClose(window: BrowserWindow, event: Electron.Event): void {
    if (this.isQuitting()) return;
    event.preventDefault();
    // Quitting would cut off a command that is running on a loan.
    const isNeeded = this.loans.some(({ expiresAt }) => expiresAt === null);
    if (!isNeeded && !this.context.service.settings.preferences.keepRunning) return app.quit();
    void desktopHasTray().then((hasTray) => {
      if (window.isDestroyed()) return;
      // Destroying the window, rather than hiding it, frees its memory.
      // Held tokens keep it, as only a window hears of a Windows logout.
      if (hasTray && this.context.service.alerts.held.length === 0) window.destroy();
      else window.minimize();
    });
  }
}
