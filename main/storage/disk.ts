import { appendFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import ElectronStore from 'electron-store';
import { systemCode } from '../../core/errors';
import { diskError } from './disk-error';
import { FILE_NAMES, readProfileFile, type FileName } from './profile-files';

export interface Disk {
  /** Null if there is no such file. */
  read(name: FileName): string | null;
  /** Replaces a file with one JSON value, whole or not at all. */
  write(name: FileName, value: object): void;
  /** The same with a JSON value on each line. */
  writeLines(name: FileName, values: object[]): void;
  appendLines(name: FileName, values: object[]): void;
  remove(name: FileName): void;
  /** Moves a file out of the way and returns its new path. */
  setAside(name: FileName): string;
}

const asLines = (values: object[]) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

const RENAME_WAITS_MS = [10, 20, 50, 100, 200, 400];

/** On Windows a virus scanner or indexer that has a file open makes a rename fail for a moment. */
export function renameWithRetries(from: string, to: string, rename = renameSync): void {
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
  const pathOf = (name: FileName) => join(directory, FILE_NAMES[name]);
  const drafts = new Map<FileName, ElectronStore>();
  let serializedBytes = 0;

  function openDraft(name: FileName): ElectronStore {
    const serialize = (value: unknown) => {
      const text = JSON.stringify(value);
      serializedBytes = Buffer.byteLength(text);
      return text;
    };
    // Each write replaces the whole file, so what it held before need not be parsed.
    const draft = new ElectronStore({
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

  function writing(name: FileName, write: (path: string) => void): void {
    try {
      write(pathOf(name));
    } catch (error) {
      throw diskError('write', pathOf(name), error);
    }
  }

  return {
    read: (name) => readProfileFile(directory, name),
    write: (name, value) =>
      writing(name, (path) => {
        const draft = drafts.get(name) ?? openDraft(name);
        draft.store = { ...value };
        // On a nearly full disk electron-store can write part of a file and report success, so it writes a draft, which
        // replaces the real file only if it is whole.
        if (statSync(draft.path).size !== serializedBytes) throw Object.assign(new Error(), { code: 'ENOSPC' });
        renameWithRetries(draft.path, path);
      }),
    writeLines: (name, values) =>
      writing(name, (path) => {
        writeFileSync(`${path}.draft`, asLines(values), { mode: 0o600, flush: true });
        renameWithRetries(`${path}.draft`, path);
      }),
    appendLines: (name, values) => writing(name, (path) => appendFileSync(path, asLines(values), { mode: 0o600 })),
    remove: (name) => writing(name, (path) => rmSync(path, { force: true })),
    setAside(name) {
      const ending = extname(FILE_NAMES[name]);
      const time = new Date().toISOString().replace(/[:.]/g, '-');
      const copy = `${pathOf(name).slice(0, -ending.length)}.damaged-${time}${ending}`;
      writing(name, (path) => renameWithRetries(path, copy));
      return copy;
    },
  };
}
