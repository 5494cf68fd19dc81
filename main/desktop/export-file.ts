import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog } from 'electron';
import { AppError, hasCode } from '../../core/errors';
import { type ExportChoice } from '../../core/output/exports';
import type { Context } from '../context';
import { renameWithRetries } from '../storage/disk';
import { diskError } from '../storage/disk-error';

/** A new file is moved into place, because writing over an old one would keep that file's permissions. */
export function writePrivately(path: string, text: string | Uint8Array): string {
  const draft = `${path}.${crypto.randomUUID().slice(0, 8)}`;
  try {
    writeFileSync(draft, text, { mode: 0o600, flag: 'wx' });
    renameWithRetries(draft, path);
    return path;
  } catch (error) {
    rmSync(draft, { force: true });
    throw diskError('write', path, error);
  }
}

export async function askWhereToSave({ window }: Context, fileName: string): Promise<string> {
  const { canceled, filePath } = await dialog.showSaveDialog(window.require(), {
    // Not the working folder, which may be under version control.
    defaultPath: join(app.getPath('downloads'), fileName),
    properties: ['showOverwriteConfirmation', 'showHiddenFiles', 'createDirectory', 'dontAddToRecent'],
  });
  if (canceled || !filePath) throw new AppError('cancelled');
  return filePath;
}

export const nullIfCanceled = (error: unknown) => (hasCode(error, 'cancelled') ? null : Promise.reject(error));

/** Returns the path, or null if the user canceled. */
export const exportToFile = (context: Context, id: string, choice: ExportChoice) =>
  context.service.secretOutputs
    .exportFile(
      id,
      choice,
      (fileName) => askWhereToSave(context, fileName),
      ({ path, text }) => writePrivately(path, text),
    )
    .catch(nullIfCanceled);
