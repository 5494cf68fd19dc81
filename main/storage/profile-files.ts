// The files of a profile, and reading them. The first paint needs no more than this.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { systemCode } from '../../core/errors';
import { diskError } from './disk-error';

export const FILE_NAMES = {
  settings: 'settings.json',
  recent: 'recent.json',
  loans: 'loans.json',
  activity: 'activity.jsonl',
  format2Activity: 'activity.json',
};
export type FileName = keyof typeof FILE_NAMES;

/** Null if there is no such file. */
export function readProfileFile(directory: string, name: FileName): string | null {
  const path = join(directory, FILE_NAMES[name]);
  try {
    return readFileSync(path, 'utf8').replace(/^\ufeff/, '');
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return null;
    throw diskError('read', path, error);
  }
}
