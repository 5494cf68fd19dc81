import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ensureFallbackRuntime, FALLBACK_VERSION } from './fallback-runtime';
import { appRoot, cacheDirectory } from './paths';

export interface Runtime {
  executable: string;
  version: string;
  official: boolean;
}

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

function officialRuntime(retryDownload: boolean): Runtime | null {
  const manifest = createRequire(join(appRoot, 'package.json')).resolve('electron/package.json');
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  const folder = dirname(manifest);
  const installed = (): Runtime | null => {
    const pathFile = join(folder, 'path.txt');
    if (!existsSync(pathFile)) return null;
    const executable = join(folder, 'dist', readFileSync(pathFile, 'utf8'));
    return existsSync(executable) ? { executable, version, official: true } : null;
  };
  const failureMarker = join(cacheDirectory(), `electron-${version}-download-failed.log`);
  if (installed() || (existsSync(failureMarker) && !retryDownload)) return installed();

  console.error(`Downloading Electron ${version}…`);
  const download = spawnSync(process.execPath, [join(folder, 'install.js')], {
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  if (!installed()) {
    mkdirSync(cacheDirectory(), { recursive: true });
    writeFileSync(failureMarker, download.stderr ?? '');
    console.error(`The download failed; details are in ${failureMarker}.`);
  }
  return installed();
}

/** The official Electron where it can be had, and otherwise the fallback. */
export async function ensureRuntime({ retryDownload }: { retryDownload: boolean }): Promise<Runtime> {
  // Without a fallback for this system, remembering a failure would only block it for good.
  const hasFallback = process.platform === 'linux' && process.arch === 'x64';
  return (
    officialRuntime(retryDownload || !hasFallback) ?? {
      executable: await ensureFallbackRuntime(),
      version: FALLBACK_VERSION,
      official: false,
    }
  );
}
