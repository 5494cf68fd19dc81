import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import { assertBackupSize, type RestoreOutcome, type RestoreReview } from '../../core/backup';
import { AppError } from '../../core/errors';
import type { Context } from '../context';
import { diskError } from '../storage/disk-error';
import type { Restore } from '../tokens/service';
import { askWhereToSave, nullIfCanceled, writePrivately } from './export-file';

function readBackupFile(path: string): Uint8Array {
  try {
    const about = statSync(path);
    if (!about.isFile()) throw new AppError('unreadable', { message: 'That is not a file.' });
    assertBackupSize(about.size, 'Choose a file that Back up made.');
    return readFileSync(path);
  } catch (error) {
    throw error instanceof AppError ? error : diskError('read', path, error);
  }
}

/** The window's way to and from backup files. An opened backup stays here, and the page gets descriptions. */
export class BackupFiles {
  private file: Uint8Array | undefined;
  private opened: Restore | undefined;
  private watched: BrowserWindow | undefined;

  constructor(private readonly context: Context) {
    context.service.subscribe(() => {
      if (context.service.isLocked) this.close();
    });
  }

  /** Returns the path, or null if the user canceled. */
  save(ids: string[], passphrase: string): Promise<string | null> {
    const askWhere = (fileName: string) => askWhereToSave(this.context, fileName);
    return this.context.service.secretOutputs
      .backup(ids, passphrase, askWhere, ({ path, bytes }) => writePrivately(path, bytes))
      .catch(nullIfCanceled);
  }

  /** Returns the file's name, or null if the user canceled. */
  async choose(): Promise<string | null> {
    const window = this.context.window.require();
    const { filePaths } = await dialog.showOpenDialog(window, { properties: ['openFile', 'dontAddToRecent'] });
    const [path] = filePaths;
    if (!path || window.isDestroyed()) return null;
    this.closeWith(window);
    this.file = readBackupFile(path);
    this.opened = undefined;
    return basename(path);
  }

  async open(passphrase: string): Promise<RestoreReview> {
    const { file } = this;
    if (!file) throw new AppError('invalid_input', { message: 'No backup is chosen.', next: 'Choose its file.' });
    const opened = await this.context.service.adding.openBackup(file, passphrase);
    // The window may have closed, or the app locked, during the decryption.
    if (this.file !== file) throw new AppError('cancelled');
    this.opened = opened;
    return opened.review();
  }

  restore(accepted: string[]): Promise<RestoreOutcome> {
    if (!this.opened) throw new AppError('cancelled');
    return this.opened.run(accepted);
  }

  close(): void {
    this.file = undefined;
    this.opened = undefined;
  }

  /** A page that is destroyed, or that crashes, cannot ask for its backup to be closed. */
  private closeWith(window: BrowserWindow): void {
    if (window === this.watched) return;
    this.watched = window;
    window.once('closed', () => this.close());
    window.webContents.on('render-process-gone', () => this.close());
  }
}
