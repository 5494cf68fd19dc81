import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { systemCode } from '../../core/errors';

export const FILES_IN_USE = 'The unpacked files stayed in use';
const IN_USE_CODES = ['EPERM', 'EACCES', 'EBUSY'];
const MOVE_RETRY_MS = 250;
const MOVE_LIMIT_MS = 60_000;

/** The package's own folder. This code runs from a folder within dist. */
export const appRoot = join(__dirname, '..', '..');

export function cacheDirectory(): string {
  const { ZTM_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === 'darwin' ? join(homedir(), 'Library/Caches') : join(homedir(), '.cache');
  const caches = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME;
  return resolve(ZTM_CACHE || join(caches || usual, 'zoho-token-manager'));
}

/** Windows refuses to move a folder while a virus scanner has any file in it open. */
async function moveWhenFree(from: string, to: string): Promise<void> {
  for (let waited = 0; ; waited += MOVE_RETRY_MS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      // Windows gives the same code when another run has filled the folder first.
      if (!IN_USE_CODES.includes(systemCode(error)) || existsSync(to)) throw error;
      if (waited >= MOVE_LIMIT_MS) throw new Error(`${FILES_IN_USE}: ${String(error)}`);
    }
    await new Promise((wake) => setTimeout(wake, MOVE_RETRY_MS));
  }
}

function removeScratchFolder(scratch: string): void {
  try {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
  } catch {
    // A leftover must not stop the start, or hide why it failed.
    console.error(`${scratch} could not be removed. It is safe to delete.`);
  }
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
    const unpacked = await unpack(join(scratch, 'work'));
    await moveWhenFree(unpacked, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    removeScratchFolder(scratch);
  }
}
