import { join } from 'node:path';
import { app, BrowserWindow, Menu, nativeTheme } from 'electron';
import { AppError } from '../../core/errors';
import { ACTIONS, type Events } from '../../core/contracts/ipc';
import type { Command } from '../../core/contracts/menu';
import { ACTIONS_FLAG } from '../../core/contracts/preload';
import { PAGE_URL } from './page-security';

const PAINT_WAIT_MS = 3000;

export const windowLook = () => ({
  icon: join(__dirname, 'icon.png'),
  backgroundColor: nativeTheme.shouldUseDarkColors ? '#17181c' : '#ffffff',
});

/** The app's one window, which may be closed while the app runs on. */
export class MainWindow {
  onClose: (window: BrowserWindow, event: Electron.Event) => void = () => {};
  onSessionEnd: (event: Electron.Event) => void = () => {};
  /** No loan is served until the rest of the app has loaded, so until then there is nothing to ask. */
  onQuitChosen: () => void = () => app.quit();
  current: BrowserWindow | null = null;
  private listening = false;
  private onShown = () => {};
  private waitingCommand: Command | null = null;

  open(): void {
    if (!this.current) return this.create();
    if (this.current.isMinimized()) this.current.restore();
    this.current.show();
  }

  /** Resolves once the page has painted, or has had long enough to. */
  openAndPaint(): Promise<void> {
    this.open();
    return new Promise((resolve) => {
      this.onShown = resolve;
      setTimeout(resolve, PAINT_WAIT_MS);
    });
  }

  /** For a dialog that the page asked for. */
  require(): BrowserWindow {
    if (!this.current) throw new AppError('cancelled');
    return this.current;
  }

  send<E extends keyof Events>(event: E, payload: Events[E]): void {
    this.current?.webContents.send(event, payload);
  }

  /** Opens the window if need be, and gives it a command once its page can hear. */
  command(command: Command): void {
    if (!this.current) this.create();
    if (this.listening) this.send('command', command);
    else this.waitingCommand = command;
  }

  pageShown(): void {
    this.listening = true;
    this.onShown();
    if (this.waitingCommand) this.send('command', this.waitingCommand);
    this.waitingCommand = null;
  }

  private create(): void {
    const window = new BrowserWindow({
      width: 1120,
      height: 780,
      minWidth: 720,
      minHeight: 520,
      title: app.name,
      ...windowLook(),
      webPreferences: {
        preload: join(__dirname, '../preload/index.cjs'),
        additionalArguments: [ACTIONS_FLAG + ACTIONS.join()],
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
        devTools: !app.isPackaged,
      },
    });
    this.current = window;
    this.listening = false;
    window.on('close', (event) => this.onClose(window, event));
    window.on('query-session-end', (event) => this.onSessionEnd(event));
    window.on('closed', () => {
      this.current = null;
    });
    window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
      const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
      if (isEditable || selectionText) Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup();
    });
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      if (['crashed', 'oom', 'killed', 'abnormal-exit'].includes(reason)) window.webContents.reload();
    });
    // Closing the window while it loads rejects this, which is no fault.
    window.loadURL(PAGE_URL).catch(() => {});
  }
}
