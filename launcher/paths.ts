import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The package's own folder. This code runs from a folder within dist. */
export const appRoot = join(__dirname, '..', '..');

export function cacheDirectory(): string {
  const { ZTM_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === 'darwin' ? join(homedir(), 'Library/Caches') : join(homedir(), '.cache');
  const caches = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME;
  return resolve(ZTM_CACHE || join(caches || usual, 'zoho-token-manager'));
}

/**
 * `unpack` works in a scratch folder and names its result, which is moved into place whole, so that an interrupted or
 * simultaneous run never leaves half a runtime.
 */
export async function fillCacheFolder(folder: string, unpack: (work: string) => Promise<string>): Promise<void> {
  mkdirSync(cacheDirectory(), { recursive: true });
  const scratch = mkdtempSync(join(cacheDirectory(), 'unpacking-'));
  try {
    // One level down, as the scratch folder's private mode would keep a shared cache from other users.
    mkdirSync(join(scratch, 'work'));
    renameSync(await unpack(join(scratch, 'work')), folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
