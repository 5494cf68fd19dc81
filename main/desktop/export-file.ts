import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog } from 'electron';
import { exportFileName, exportText, type ExportKind } from '../../core/output/exports';
import type { Context } from '../context';
import { diskError, renamePatiently } from '../storage/disk';
import { gatherForExport } from '../tokens/using/hand-out';

/** A new file is moved into place, because writing over an old one would keep that file's permissions. */
function writePrivately(path: string, text: string): void {
  const draft = `${path}.${crypto.randomUUID().slice(0, 8)}`;
  try {
    writeFileSync(draft, text, { mode: 0o600, flag: 'wx' });
    renamePatiently(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw diskError('write', path, error);
  }
}

/** Asks where to save. Returns the path, or null if the user canceled. */
export async function exportToFile({ service, window }: Context, id: string, kind: ExportKind): Promise<string | null> {
  const token = await gatherForExport(service.internals, id);
  const text = exportText(kind, token);
  const { canceled, filePath } = await dialog.showSaveDialog(window.require(), {
    // Not the working folder, which may be under version control.
    defaultPath: join(app.getPath('downloads'), exportFileName(kind, token.name)),
    properties: ['showOverwriteConfirmation', 'showHiddenFiles', 'createDirectory', 'dontAddToRecent'],
  });
  if (canceled || !filePath) return null;
  writePrivately(filePath, text);
  service.note(id, 'exported');
  return filePath;
}
