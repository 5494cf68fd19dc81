import { join } from 'node:path';
import { app, BrowserWindow, Menu, nativeTheme } from 'electron';
import type { Command, Events } from '../../core/ipc';
import { PAGE_URL } from './security';

/** The app's one window, which may be closed while the app runs on. */
export class MainWindow {
  onCreated: (window: BrowserWindow) => void = () => {};
  current: BrowserWindow | null = null;
  private listening = false;
  private waitingCommand: Command | null = null;

  open(): void {
    if (!this.current) return this.create();
    if (this.current.isMinimized()) this.current.restore();
    this.current.show();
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
      icon: join(__dirname, 'icon.png'),
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#17181c' : '#ffffff',
      webPreferences: {
        preload: join(__dirname, '../preload/index.cjs'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
        devTools: !app.isPackaged,
      },
    });
    this.current = window;
    this.listening = false;
    window.on('closed', () => (this.current = null));
    window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
      const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
      if (isEditable || selectionText) Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup();
    });
    window.webContents.on(
      'render-process-gone',
      (_event, { reason }) => reason === 'crashed' && window.webContents.reload(),
    );
    // Closing the window while it loads rejects this, which is no fault.
    window.loadURL(PAGE_URL).catch(() => {});
    this.onCreated(window);
  }
}
