import { BrowserWindow } from 'electron';
import { MANUAL_URL } from './page-security';
import { windowLook } from './window';

let current: BrowserWindow | null = null;

/** In a window of its own, since a browser in a snap or Flatpak could not read the app's files. */
export function openManual(owner: BrowserWindow | null): void {
  if (current) return current.show();
  const window = new BrowserWindow({
    width: 1080,
    height: 760,
    minWidth: 480,
    minHeight: 400,
    ...windowLook(),
    webPreferences: { sandbox: true, spellcheck: false, devTools: false },
  });
  current = window;
  const close = () => window.close();
  window.removeMenu();
  owner?.once('closed', close);
  window.on('closed', () => {
    current = null;
    owner?.off('closed', close);
  });
  // Escape is left to the page, where it first clears the search.
  window.webContents.on('before-input-event', (_event, { key, control }) => {
    if (control && key === 'w') close();
  });
  // Closing the window while it loads rejects this, which is no fault.
  window.loadURL(MANUAL_URL).catch(() => {});
}
