import { existsSync } from 'node:fs';
import { dialog, shell } from 'electron';
import { logPath } from './log';

/** Help > Show Log. */
export async function showLog(): Promise<void> {
  const path = logPath();
  if (!path || !existsSync(path)) {
    await dialog.showMessageBox({
      message: 'There is no log.',
      detail: 'It was deleted, or the profile folder cannot be written.',
    });
    return;
  }
  const failure = await shell.openPath(path);
  // No program may be set to open such a file.
  if (failure) shell.showItemInFolder(path);
}
