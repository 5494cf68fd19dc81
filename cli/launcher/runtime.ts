import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureFallbackRuntime, FALLBACK_VERSION } from './fallback-runtime';
import { downloadElectron, downloadFailure, electronPackage, installedElectron } from './official-runtime';
import { cacheDirectory } from './paths';

export interface Runtime {
  executable: string;
  version: string;
  official: boolean;
}

/** Returns why it failed, if it did. */
async function tryDownload(version: string, failureLog: string): Promise<string | null> {
  console.error(`Downloading Electron ${version}…`);
  try {
    await downloadElectron();
    return null;
  } catch (error) {
    // A proxy's address may hold a password.
    const log = String(error).replace(/\/\/[^\s/]*@/g, '//');
    const failure = `Electron could not be installed: ${downloadFailure(log)}.`;
    try {
      mkdirSync(cacheDirectory(), { recursive: true });
      writeFileSync(failureLog, log);
    } catch {
      // The fallback would need the same folder.
      throw new Error(failure);
    }
    return `${failure} Details are in ${failureLog}.`;
  }
}

/** The official Electron where it can be had, and otherwise the fallback. */
export async function ensureRuntime({ retryDownload }: { retryDownload: boolean }): Promise<Runtime> {
  const { version } = electronPackage();
  const hasFallback = process.platform === 'linux' && process.arch === 'x64';
  const failureLog = join(cacheDirectory(), `electron-${version}-download-failed.log`);
  // Without a fallback for this system, remembering a failure would only block it for good.
  if (!installedElectron() && (retryDownload || !hasFallback || !existsSync(failureLog))) {
    const failure = await tryDownload(version, failureLog);
    if (failure && !hasFallback) throw new Error(failure);
    if (failure) console.error(failure);
  }
  const executable = installedElectron();
  return executable
    ? { executable, version, official: true }
    : { executable: await ensureFallbackRuntime(), version: FALLBACK_VERSION, official: false };
}
