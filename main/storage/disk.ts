import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type ElectronStore from 'electron-store';
import { AppError } from '../../core/errors';

export type FileName = 'settings' | 'recent';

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
  EROFS: 'the disk is read-only',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
};

export const systemCode = (error: unknown) =>
  error instanceof Error && 'code' in error ? String(error.code) : 'unknown error';

export function diskError(verb: 'read' | 'write', path: string, error: unknown): AppError {
  const code = systemCode(error);
  return new AppError('disk', {
    message: `Could not ${verb} ${path}: ${REASONS[code] ?? code}.`,
    ...(verb === 'read' && { next: 'Check that it is a file and that you may read it, then try again.' }),
  });
}

/** The profile's files. electron-store writes them; they are read directly, because it cannot open a damaged one. */
export function openDisk(directory: string): Disk {
  const pathOf = (name: FileName) => join(directory, `${name}.json`);
  const stores = new Map<FileName, ElectronStore>();
  let Store: typeof ElectronStore;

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
        // Each write replaces the whole file, so what it held before need not be parsed.
        const store =
          stores.get(name) ??
          new Store({
            cwd: directory,
            name,
            configFileMode: 0o600,
            serialize: JSON.stringify,
            deserialize: () => ({}),
          });
        stores.set(name, store);
        store.store = { ...value };
      } catch (error) {
        throw diskError('write', pathOf(name), error);
      }
    },
    setAside(name) {
      const copy = join(directory, `${name}.damaged-${new Date().toISOString().replace(/[:.]/g, '-')}.json`);
      try {
        renameSync(pathOf(name), copy);
        return copy;
      } catch (error) {
        throw diskError('write', copy, error);
      }
    },
  };
}
