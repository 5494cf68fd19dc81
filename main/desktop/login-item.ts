import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import { AppError } from '../../core/errors';
import { appImagePath } from '../platform/app-image';
import { APP_ID, execLine, loginRefusal, loginSettings, windowsLoginQuery } from '../platform/login';
import type { Profile } from '../profile';
import { diskError } from '../storage/disk-error';

export const AT_LOGIN_FLAG = '--at-login';

export const ownExecutable = () => appImagePath(process.env, process.execPath) ?? process.execPath;

/** Login starts the standard profile, so only that one may ask for it. */
export const canStartAtLogin = ({ mode, machine }: Profile) =>
  mode === 'real' && !machine.env.ZTM_HOME && (app.isPackaged || process.platform !== 'darwin');

const loginArguments = () => [...(app.isPackaged ? [] : [app.getAppPath()]), AT_LOGIN_FLAG];
const autostartEntry = () => join(app.getPath('appData'), 'autostart', 'zoho-token-manager.desktop');

/** An entry that exists keeps its other lines: the desktop's own settings may have turned it off. */
function writeAutostart(enabled: boolean, keep = false): void {
  const entry = autostartEntry();
  try {
    if (!enabled) return rmSync(entry, { force: true });
    const before = keep ? readFileSync(entry, 'utf8') : `[Desktop Entry]\nType=Application\nName=${app.name}\nExec=\n`;
    mkdirSync(dirname(entry), { recursive: true });
    writeFileSync(
      entry,
      before.replace(/^Exec=.*/m, () => execLine([ownExecutable(), ...loginArguments()])),
    );
  } catch (error) {
    throw diskError('write', entry, error);
  }
}

export function setStartAtLogin(enabled: boolean): void {
  if (process.platform === 'linux') return writeAutostart(enabled);
  app.setLoginItemSettings(loginSettings(process.platform, enabled, loginArguments()));
  const refusal = enabled && process.platform === 'darwin' && loginRefusal(app.getLoginItemSettings().status);
  if (refusal) throw new AppError('invalid_input', refusal);
}

/** Points the entry at this copy of the app. macOS follows the app by itself. */
export function renewLoginItem(): void {
  if (process.platform === 'linux' && existsSync(autostartEntry())) writeAutostart(true, true);
  if (process.platform !== 'win32') return;
  const { launchItems } = app.getLoginItemSettings(windowsLoginQuery(process.execPath));
  // Task Manager may have turned it off.
  const enabled = launchItems.find(({ name }) => name === APP_ID)?.enabled ?? true;
  app.setLoginItemSettings({ ...loginSettings('win32', true, loginArguments()), enabled });
}

export const startedAtLogin = () =>
  process.argv.includes(AT_LOGIN_FLAG) ||
  (process.platform === 'darwin' && app.getLoginItemSettings().wasOpenedAtLogin);
