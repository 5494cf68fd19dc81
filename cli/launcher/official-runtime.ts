// The official Electron, fetched by its own installer into the user's cache: the package's folder may be root's.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { appRoot, cacheDirectory, FILES_IN_USE, fillCacheFolder } from './paths';
import { TAR_FAILED, unpackerDidNotLoad, unpackWithWindowsTar } from './windows-unzip';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;
/** The installer checks the download against checksums.json, and unpacks it beside itself. */
const INSTALLER_FILES = ['install.js', 'package.json', 'checksums.json'];

const CAUSES: [RegExp, string][] = [
  [/checksum/i, 'the download did not match Electron’s checksum; check ELECTRON_MIRROR and any proxy'],
  [/ENOSPC|EDQUOT|No space left/, 'the disk is full; free some space'],
  [
    new RegExp(TAR_FAILED),
    'Windows could not load its unpacker, and tar.exe failed too; install the Microsoft Visual C++ runtime, and check whether Smart App Control blocks the unpacker',
  ],
  [new RegExp(FILES_IN_USE), 'another program, such as a virus scanner, kept its files open for a minute; try again'],
  [/EACCES|EPERM|EROFS/, 'the cache folder cannot be written; make it yours, or set ZTM_CACHE'],
  [/Response code \d+/, 'the server refused the download; check ELECTRON_MIRROR and any proxy'],
  // For a certificate that is not trusted, the installer also prints only "fetch failed".
  [
    /fetch failed|ENOTFOUND|EAI_AGAIN|ECONN|ETIMEDOUT/,
    'github.com could not be reached, or its certificate is not trusted; set HTTPS_PROXY or ELECTRON_MIRROR, or name your network’s root certificate in NODE_EXTRA_CA_CERTS',
  ],
];

export const downloadFailure = (log: string) =>
  CAUSES.find(([pattern]) => pattern.test(log))?.[1] ?? 'its installer failed';

export function electronPackage(): { folder: string; version: string } {
  const manifest = createRequire(join(appRoot, 'package.json')).resolve('electron/package.json');
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  return { folder: dirname(manifest), version };
}

const cacheFolder = (version: string) => join(cacheDirectory(), `electron-${version}-${process.arch}`);

function executableIn(folder: string): string | undefined {
  const pathFile = join(folder, 'path.txt');
  const executable = existsSync(pathFile) ? join(folder, 'dist', readFileSync(pathFile, 'utf8')) : '';
  return existsSync(executable) ? executable : undefined;
}

export function installedElectron(): string | undefined {
  const { folder, version } = electronPackage();
  return executableIn(folder) ?? executableIn(cacheFolder(version));
}

/** The installer ignores proxies unless told, and knows nothing of npm's. */
export function proxyVariables(env: NodeJS.ProcessEnv, npmSetting: (name: string) => string): Record<string, string> {
  const own = (name: string) => env[name.toLowerCase()] || env[name] || '';
  const http = own('HTTP_PROXY') || npmSetting('proxy');
  const https = own('HTTPS_PROXY') || npmSetting('https-proxy') || http;
  if (!https) return {};
  return {
    ELECTRON_GET_USE_PROXY: '1',
    HTTP_PROXY: http,
    HTTPS_PROXY: https,
    NO_PROXY: own('NO_PROXY') || npmSetting('noproxy'),
  };
}

/** The installer knows nothing of npm's root certificates either. Node before 22.19 ignores NODE_USE_SYSTEM_CA. */
export function certificateVariables(
  env: NodeJS.ProcessEnv,
  npmSetting: (name: string) => string,
): Record<string, string> {
  const roots = env.NODE_EXTRA_CA_CERTS || npmSetting('cafile');
  return { NODE_USE_SYSTEM_CA: env.NODE_USE_SYSTEM_CA ?? '1', ...(roots && { NODE_EXTRA_CA_CERTS: roots }) };
}

function askNpm(name: string): string {
  const { stdout } = spawnSync(`npm config get ${name}`, { shell: true, encoding: 'utf8' });
  return (stdout ?? '').trim().replace(/^(null|undefined|false)$/, '');
}

/** Throws the installer's own words if it fails. */
export async function downloadElectron(): Promise<void> {
  const { folder, version } = electronPackage();
  await fillCacheFolder(cacheFolder(version), async (work) => {
    const unpacked = join(work, 'electron');
    const downloads = join(work, 'download');
    mkdirSync(unpacked);
    for (const name of INSTALLER_FILES) copyFileSync(join(folder, name), join(unpacked, name));
    const { stderr, error } = spawnSync(process.execPath, [join(unpacked, 'install.js')], {
      encoding: 'utf8',
      timeout: DOWNLOAD_TIMEOUT_MS,
      env: {
        ...process.env,
        ...proxyVariables(process.env, askNpm),
        ...certificateVariables(process.env, askNpm),
        NODE_PATH: createRequire(join(folder, 'install.js')).resolve.paths('@electron/get')?.join(delimiter),
        electron_config_cache: downloads,
      },
    });
    if (process.platform === 'win32' && !error && unpackerDidNotLoad(stderr)) unpackWithWindowsTar(downloads, unpacked);
    if (!executableIn(unpacked)) throw error ?? new Error(stderr);
    return unpacked;
  });
}
