import { join } from 'node:path';
import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { TABS, type Command, type Tab } from '../../core/contracts/menu';
import { showLog } from '../log/show';

export function installMenu(run: (command: Command) => void, openManual: () => void, onQuit: () => void): void {
  const item = (label: string, command: Command, accelerator?: string): Item => ({
    id: command,
    label,
    accelerator,
    click: () => run(command),
  });
  const separator: Item = { type: 'separator' };
  const isMac = process.platform === 'darwin';
  const settings = item('Settings…', 'settings', 'CmdOrCtrl+,');
  // Electron's quit role would end the app without asking. These are that role's labels and shortcuts.
  const quit: Item =
    process.platform === 'win32'
      ? { id: 'quit', label: 'Exit', click: onQuit }
      : { id: 'quit', label: isMac ? `Quit ${app.name}` : 'Quit', accelerator: 'CmdOrCtrl+Q', click: onQuit };
  const macAppMenu: Item = {
    label: app.name,
    submenu: [
      { role: 'about' },
      separator,
      settings,
      separator,
      { role: 'hide' },
      { role: 'hideOthers' },
      separator,
      quit,
    ],
  };

  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: APP_VERSION,
    iconPath: join(__dirname, 'icon.png'),
    copyright: 'MIT license. Not made or endorsed by Zoho.',
  });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? [macAppMenu] : []),
      {
        label: '&File',
        submenu: [
          item('Add Token…', 'add', 'CmdOrCtrl+N'),
          item('Import…', 'import', 'CmdOrCtrl+O'),
          item('Build Scopes…', 'build', 'CmdOrCtrl+B'),
          separator,
          item('Back Up…', 'backup'),
          item('Restore…', 'restore'),
          separator,
          item('All Loans…', 'all-loans'),
          item('Activity…', 'activity'),
          item('Lock', 'lock', 'CmdOrCtrl+L'),
          separator,
          ...(isMac ? [] : [settings, separator]),
          { role: 'close' },
          ...(isMac ? [] : [quit]),
        ],
      },
      { role: 'editMenu' },
      {
        label: '&Token',
        submenu: [
          item('Search', 'search', 'CmdOrCtrl+F'),
          item('Test All…', 'test-all'),
          separator,
          item('Copy Access Token', 'copy', 'CmdOrCtrl+Shift+C'),
          item('Refresh', 'refresh', 'CmdOrCtrl+R'),
          item('Rename…', 'rename', 'F2'),
          item('Lend…', 'lend'),
          item('Export…', 'export'),
          item('Add Scopes…', 'add-scopes'),
          item('Reconnect…', 'reconnect'),
          separator,
          item('Revoke…', 'revoke'),
          item('Remove…', 'remove'),
        ],
      },
      {
        label: '&View',
        submenu: [
          ...Object.entries(TABS).map(([tab, label], at) => item(label, `tab-${tab as Tab}`, `CmdOrCtrl+${at + 1}`)),
          separator,
          { role: 'zoomIn', accelerator: 'CmdOrCtrl+=' },
          { role: 'zoomOut' },
          { role: 'resetZoom' },
          separator,
          { role: 'togglefullscreen' },
        ],
      },
      ...(isMac ? [{ role: 'windowMenu' } as const] : []),
      {
        label: '&Help',
        role: 'help',
        submenu: [
          { id: 'manual', label: 'Manual', accelerator: 'F1', click: openManual },
          item('Explain an Error…', 'explain', 'CmdOrCtrl+E'),
          { id: 'log', label: 'Show Log', click: () => void showLog() },
          ...(isMac ? [] : [{ role: 'about' } as const]),
        ],
      },
    ]),
  );
}
