import { watchFile } from 'node:fs';
import { app } from 'electron';
import { FROM_LAUNCHER_FLAG, RESTART_EXIT_CODE } from '../../core/contracts/launcher';
import { appImagePath } from '../platform/app-image';
import { AT_LOGIN_FLAG, ownExecutable } from './login-item';
import { BACKGROUND_FLAG } from './single-instance';

const CHECK_MS = 3000;

/** The file that an update or a rebuild replaces. */
function watchedFile(): string {
  const appImage = appImagePath(process.env, process.execPath);
  return appImage ?? (app.isPackaged ? app.getAppPath() : __filename);
}

/** Notices that another version has been put in the running one's place. */
export class InstalledUpdate {
  isWaiting = false;
  onFound = () => {};
  private isRestartWanted = false;

  constructor() {
    watchFile(watchedFile(), { interval: CHECK_MS, persistent: false }, (now, before) => {
      const isReplaced = now.isFile() && (now.mtimeMs !== before.mtimeMs || now.ino !== before.ino);
      if (!isReplaced || this.isWaiting) return;
      this.isWaiting = true;
      this.onFound();
    });
    app.on('will-quit', (event) => {
      if (this.isRestartWanted) restart(event);
    });
  }

  /** Makes the next quit a restart, or with false an ordinary quit again. */
  restartAtQuit(isWanted: boolean): void {
    this.isRestartWanted = isWanted;
  }
}

function restart(quit: Electron.Event): void {
  if (process.argv.includes(FROM_LAUNCHER_FLAG)) {
    quit.preventDefault();
    // After the other listeners, which close the sockets.
    setImmediate(() => app.exit(RESTART_EXIT_CODE));
    return;
  }
  const args = process.argv.slice(1).filter((argument) => argument !== BACKGROUND_FLAG && argument !== AT_LOGIN_FLAG);
  app.relaunch({ execPath: ownExecutable(), args });
}
