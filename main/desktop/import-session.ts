import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { clipboard, dialog } from 'electron';
import { AppError } from '../../core/errors';
import { readFolder, type Files } from '../../core/import/folder';
import { namesFromFolders } from '../../core/import/folder-names';
import { readImport } from '../../core/import/read';
import { folderEntry, unreadable, type Candidate, type ImportResult, type Reading } from '../../core/import/types';
import type { ImportPreview, Input } from '../../core/contracts/ipc';
import { LIMITS } from '../../core/limits';
import type { Context } from '../context';
import { diskError } from '../storage/disk-error';

const PROGRESS_EVERY_FILES = 25;

const localFiles: Files = {
  list: async (folder) => (await readdir(folder, { withFileTypes: true })).map(folderEntry),
  /** One byte past the limit at most, which is enough to refuse a larger file. */
  read: (path, limit) => buffer(createReadStream(path, { end: limit })),
};

/** Holds what was read while the window, which gets only previews, asks for what is missing. */
export class ImportSession {
  private candidates: Candidate[] = [];
  /** Counts starts and ends, so that a search that was canceled or overtaken stops. */
  private turn = 0;

  constructor(private readonly context: Context) {}

  /** Null if the user canceled. */
  async begin({ from }: Input<'beginImport'>): Promise<ImportPreview | null> {
    if (from === 'clipboard') return this.preview(await readImport(await clipboard.readText()), null);
    if (from === 'demo')
      return this.preview(await readImport(this.context.demo?.selfClientFile() ?? ''), 'self_client.json');
    const { filePaths } = await dialog.showOpenDialog(this.context.window.require(), {
      properties: [from === 'folder' ? 'openDirectory' : 'openFile', 'showHiddenFiles', 'dontAddToRecent'],
    });
    return filePaths[0] ? this.beginPath(filePaths[0]) : null;
  }

  async beginPath(path: string): Promise<ImportPreview> {
    const unread = (error: unknown) => Promise.reject(diskError('read', path, error));
    const stats = await stat(path).catch(unread);
    if (stats.isDirectory()) return this.preview(await this.search(path), basename(path));
    if (!stats.isFile()) throw unreadable('That is a device, not a file or a folder.');
    return this.preview(await readImport(await localFiles.read(path, LIMITS.inputBytes).catch(unread)), basename(path));
  }

  async importOne({ position, ...answers }: Input<'importOne'>): Promise<ImportResult> {
    const candidate = this.candidates[position];
    if (!candidate) throw new AppError('cancelled');
    return this.context.service.adding.importer().import(candidate, answers);
  }

  end(): void {
    this.candidates = [];
    this.turn++;
  }

  private async search(folder: string): Promise<Reading> {
    this.turn += 1;
    const { turn } = this;
    const assertWanted = () => {
      if (turn !== this.turn) throw new AppError('cancelled');
    };
    const reading = await readFolder(localFiles, folder, (files) => {
      assertWanted();
      if (files % PROGRESS_EVERY_FILES === 0)
        this.context.window.send('importProgress', { folder: basename(folder), files });
    });
    assertWanted();
    // Only the window proposes these. Scripts rely on the names that `ztm import` gives.
    const names = namesFromFolders(reading.candidates, basename(folder));
    const candidates = reading.candidates.map((candidate, position) => ({
      ...candidate,
      name: names[position] ?? null,
    }));
    return { ...reading, candidates };
  }

  private async preview({ format, candidates, notes }: Reading, fileName: string | null): Promise<ImportPreview> {
    this.candidates = candidates;
    return {
      id: crypto.randomUUID(),
      fileName,
      format,
      notes,
      items: await this.context.service.adding.importer().preview(candidates),
    };
  }
}
