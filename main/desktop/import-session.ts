import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { clipboard, dialog } from 'electron';
import { AppError } from '../../core/errors';
import { readImport } from '../../core/import/read';
import { unreadable, type Candidate, type ImportResult } from '../../core/import/types';
import type { ImportPreview, Input } from '../../core/ipc';
import { LIMITS } from '../../core/limits';
import type { Context } from '../context';
import { diskError } from '../storage/disk';
import { Importer } from '../tokens/importer';

/** Reads one byte past the limit at most, which is enough to refuse a larger file. */
async function readStart(path: string): Promise<Uint8Array> {
  try {
    if (statSync(path).isFile()) return await buffer(createReadStream(path, { end: LIMITS.inputBytes }));
  } catch (error) {
    throw diskError('read', path, error);
  }
  throw unreadable('That is a folder or a device, not a file.');
}

/** Holds what was read while the window, which gets only previews, asks for what is missing. */
export class ImportSession {
  private candidates: Candidate[] = [];
  private readonly importer: Importer;

  constructor(private readonly context: Context) {
    this.importer = new Importer(context.service);
  }

  /** Null if the user canceled the file chooser. */
  async begin(source: Input<'beginImport'>): Promise<ImportPreview | null> {
    switch (source.from) {
      case 'chooser': {
        const [path] = (
          await dialog.showOpenDialog(this.context.window.require(), {
            properties: ['openFile', 'showHiddenFiles', 'dontAddToRecent'],
          })
        ).filePaths;
        return path ? this.beginFile(path) : null;
      }
      case 'clipboard':
        return this.preview(await clipboard.readText(), null);
      case 'demo':
        return this.preview(this.context.demo?.selfClientFile() ?? '', 'self_client.json');
    }
  }

  async beginFile(path: string): Promise<ImportPreview> {
    return this.preview(await readStart(path), basename(path));
  }

  importOne({ position, ...answers }: Input<'importOne'>): Promise<ImportResult> {
    const candidate = this.candidates[position];
    if (!candidate) throw new AppError('cancelled');
    return this.importer.import(candidate, answers);
  }

  end(): void {
    this.candidates = [];
  }

  private async preview(input: Uint8Array | string, fileName: string | null): Promise<ImportPreview> {
    const { format, candidates, notes } = readImport(input);
    this.candidates = candidates;
    return {
      id: crypto.randomUUID(),
      fileName,
      format,
      notes,
      items: await this.importer.preview(candidates),
    };
  }
}
