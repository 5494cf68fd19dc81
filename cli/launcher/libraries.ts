// What Electron needs of a Linux system, found by asking the loader rather than from a fixed list.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { appRoot } from './paths';
import { ensureSystemPackages } from './system-packages';

/** Debian's names. GTK brings every other library that Electron links to. */
const PACKAGES: [RegExp, string][] = [
  [/^lib(nss|smime|nspr|plc|plds)/, 'libnss3'],
  [/^libasound/, 'libasound2'],
  [/^lib(gbm|drm)/, 'libgbm1'],
  [/^libudev/, 'libudev1'],
  [/^libsecret/, 'libsecret-1-0'],
];

/** The packages for the libraries that ldd did not find. */
export function packagesFor(lddOutput: string): string[] {
  const missing = [...lddOutput.matchAll(/^\s*(\S+) => not found/gm)].map(([, library = '']) => library);
  return [...new Set(missing.map((name) => PACKAGES.find(([pattern]) => pattern.test(name))?.[1] ?? 'libgtk-3-0'))];
}

function hasFont(): boolean {
  const listed = spawnSync('fc-list', ['--quiet']);
  if (!listed.error) return listed.status === 0;
  return existsSync('/usr/share/fonts') && readdirSync('/usr/share/fonts').length > 0;
}

export async function ensureLibraries(executable: string): Promise<void> {
  if (process.platform !== 'linux') return;
  const keytar = dirname(createRequire(join(appRoot, 'package.json')).resolve('keytar/package.json'));
  const binaries = [executable, join(keytar, `prebuilds/linux-${process.arch}/keytar.node`)];
  const { stdout } = spawnSync('ldd', binaries, { encoding: 'utf8' });
  await ensureSystemPackages([...packagesFor(stdout ?? ''), ...(hasFont() ? [] : ['fonts-dejavu-core'])]);
}
