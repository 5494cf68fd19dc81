import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { dialog } from 'electron';
import { AppError } from '../../core/errors';
import { assertBackupSize, type RestoreItem } from '../../core/guard';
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

  constructor(private readonly context: Context) {
    context.service.subscribe(() => context.service.isLocked && this.close());
  }

  /** Returns the path, or null if the user canceled. */
  save(ids: string[], passphrase: string): Promise<string | null> {
    const askWhere = (fileName: string) => askWhereToSave(this.context, fileName);
    return this.context.service.exits
      .backup(ids, passphrase, askWhere, ({ path, bytes }) => writePrivately(path, bytes))
      .catch(nullIfCanceled);
  }

  /** Returns the file's name, or null if the user canceled. */
  async choose(): Promise<string | null> {
    const { filePaths } = await dialog.showOpenDialog(this.context.window.require(), {
      properties: ['openFile', 'dontAddToRecent'],
    });
    const [path] = filePaths;
    if (!path) return null;
    this.file = readBackupFile(path);
    return basename(path);
  }

  async open(passphrase: string): Promise<RestoreItem[]> {
    if (!this.file) throw new AppError('invalid_input', { message: 'No backup is chosen.', next: 'Choose its file.' });
    this.opened = await this.context.service.openBackup(this.file, passphrase);
    return this.opened.preview();
  }

  restore(): Promise<number> {
    if (!this.opened) throw new AppError('cancelled');
    return this.opened.run();
  }

  close(): void {
    this.file = this.opened = undefined;
  }
}
