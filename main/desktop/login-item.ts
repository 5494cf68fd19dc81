import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import type { Profile } from '../profile';
import { diskError } from '../storage/disk';

const AT_LOGIN_FLAG = '--at-login';

/** An AppImage runs from a temporary mount, so its own path is the one that lasts. */
export const ownExecutable = () => process.env.APPIMAGE ?? process.execPath;

/** Login starts the standard profile, so only that one may ask for it. */
export const canStartAtLogin = ({ mode, machine }: Profile) =>
  mode === 'real' && !machine.env.ZTM_HOME && (app.isPackaged || process.platform !== 'darwin');

/** The Desktop Entry format unescapes an Exec line twice: as a string, then as quoted arguments. */
const desktopArgument = (text: string) =>
  `"${text
    .replace(/["`$\\]/g, '\\$&')
    .replaceAll('\\', '\\\\')
    .replaceAll('\n', '\\n')
    .replaceAll('%', '%%')}"`;

export function setStartAtLogin(enabled: boolean): void {
  const args = [...(app.isPackaged ? [] : [app.getAppPath()]), AT_LOGIN_FLAG];
  if (process.platform !== 'linux') return app.setLoginItemSettings({ openAtLogin: enabled, args });

  const entry = join(app.getPath('appData'), 'autostart', 'zoho-token-manager.desktop');
  try {
    if (!enabled) return rmSync(entry, { force: true });
    mkdirSync(dirname(entry), { recursive: true });
    writeFileSync(
      entry,
      `[Desktop Entry]\nType=Application\nName=${app.name}\nExec=${[ownExecutable(), ...args].map(desktopArgument).join(' ')}\n`,
    );
  } catch (error) {
    throw diskError('write', entry, error);
  }
}

export const startedAtLogin = () =>
  process.argv.includes(AT_LOGIN_FLAG) ||
  (process.platform === 'darwin' && app.getLoginItemSettings().wasOpenedAtLogin);
