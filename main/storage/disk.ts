import { readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type ElectronStore from 'electron-store';
import { AppError, systemCode } from '../../core/errors';

export type FileName = 'settings' | 'recent' | 'activity' | 'loans';

export interface Disk {
  /** Null if there is no such file. */
  read(name: FileName): string | null;
  /** Must finish before the first write. */
  prepare(): Promise<void>;
  write(name: FileName, value: object): void;
  /** Moves a file out of the way and returns its new path. */
  setAside(name: FileName): string;
}

const REASONS: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'a limit on file size was reached',
  EROFS: 'the disk is read-only',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EBUSY: 'another program has it open',
};

export function diskError(verb: 'read' | 'write', path: string, error: unknown): AppError {
  const code = systemCode(error);
  return new AppError('disk', {
    message: `Could not ${verb} ${path}: ${REASONS[code] ?? code}.`,
    ...(verb === 'read' && { next: 'Check that it is a file and that you may read it, then try again.' }),
  });
}

const RENAME_WAITS_MS = [10, 20, 50, 100, 200, 400];

/** On Windows a virus scanner or indexer that has a file open makes a rename fail for a moment. */
export function renamePatiently(from: string, to: string, rename = renameSync): void {
  for (const waitMs of RENAME_WAITS_MS) {
    try {
      return rename(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(systemCode(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    }
  }
  rename(from, to);
}

/** The profile's files. electron-store writes them; they are read directly, because it cannot open a damaged one. */
export function openDisk(directory: string): Disk {
  const pathOf = (name: FileName) => join(directory, `${name}.json`);
  const drafts = new Map<FileName, ElectronStore>();
  let Store: typeof ElectronStore;
  let serializedBytes = 0;

  function openDraft(name: FileName): ElectronStore {
    const serialize = (value: unknown) => {
      const text = JSON.stringify(value);
      serializedBytes = Buffer.byteLength(text);
      return text;
    };
    // Each write replaces the whole file, so what it held before need not be parsed.
    const draft = new Store({
      cwd: directory,
      name,
      fileExtension: 'draft',
      configFileMode: 0o600,
      serialize,
      deserialize: () => ({}),
    });
    drafts.set(name, draft);
    return draft;
  }

  return {
    read(name) {
      try {
        return readFileSync(pathOf(name), 'utf8').replace(/^\ufeff/, '');
      } catch (error) {
        if (systemCode(error) === 'ENOENT') return null;
        throw diskError('read', pathOf(name), error);
      }
    },
    async prepare() {
      Store = (await import('electron-store')).default;
    },
    write(name, value) {
      try {
        const draft = drafts.get(name) ?? openDraft(name);
        draft.store = { ...value };
        // On a nearly full disk electron-store can write part of a file and report success, so it writes a draft, which
        // replaces the real file only if it is whole.
        if (statSync(draft.path).size !== serializedBytes) throw Object.assign(new Error(), { code: 'ENOSPC' });
        renamePatiently(draft.path, pathOf(name));
      } catch (error) {
        throw diskError('write', pathOf(name), error);
      }
    },
    setAside(name) {
      const copy = join(directory, `${name}.damaged-${new Date().toISOString().replace(/[:.]/g, '-')}.json`);
      try {
        renamePatiently(pathOf(name), copy);
        return copy;
      } catch (error) {
        throw diskError('write', copy, error);
      }
    },
  };
}
