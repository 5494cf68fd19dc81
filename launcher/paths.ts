import { homedir } from 'node:os';
import { join } from 'node:path';

/** The package's own folder. This code runs from a folder within dist. */
export const appRoot = join(__dirname, '..', '..');

export function cacheDirectory(): string {
  return process.env.ZTM_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'zoho-token-manager');
}
