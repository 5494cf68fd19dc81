// @ts-check
// Compiles the installers' ztm. npm's users never run this.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, setUp } from './setup.js';

const STRICT = ['-std=c11', '-Wall', '-Wextra', '-Wshadow', '-Werror'];
const MINGW = process.platform === 'win32' ? 'gcc' : 'x86_64-w64-mingw32-gcc';

/** @type {Record<string, { packages?: string[], compiler: string, flags: string[] }>} */
const TARGETS = {
  // Static, so that it runs on any Linux and has nothing to load; musl starts sooner than glibc.
  linux: { packages: ['musl-tools'], compiler: 'musl-gcc', flags: ['-O2', '-static', '-s', 'posix.c'] },
  sanitized: {
    packages: ['gcc', 'libc6-dev'],
    compiler: 'gcc',
    flags: ['-O1', '-g', '-fsanitize=address,undefined', '-fno-sanitize-recover=all', 'posix.c'],
  },
  darwin: {
    compiler: 'cc',
    flags: ['-O2', '-arch', 'x86_64', '-arch', 'arm64', '-mmacosx-version-min=13.0', 'posix.c'],
  },
  win32: {
    packages: ['gcc-mingw-w64-x86-64-win32'],
    compiler: MINGW,
    flags: ['-O2', '-s', '-static', '-municode', '-D__USE_MINGW_ANSI_STDIO=1', 'windows.c', '-lbcrypt'],
  },
};

/**
 * Fills `folder` with what an installer puts in resources/bin, and returns the relay's path.
 * @param {string} target
 * @param {string} folder
 */
export async function buildRelay(target, folder) {
  const recipe = TARGETS[target];
  if (!recipe) throw new Error(`The relay cannot be built for ${target}.`);
  const { packages = [], compiler, flags } = recipe;
  await setUp().ensureSystemPackages(packages);
  const relay = join(folder, target === 'win32' ? 'ztm.exe' : 'ztm');
  mkdirSync(folder, { recursive: true });
  execFileSync(compiler, [...STRICT, '-o', relay, 'relay.c', ...flags], {
    cwd: join(root, 'cli/relay'),
    stdio: 'inherit',
  });
  mkdirSync(join(folder, 'answers'), { recursive: true });
  for (const shell of ['bash', 'zsh', 'fish', 'powershell']) {
    const script = execFileSync(process.execPath, [join(root, 'dist/cli/ztm.cjs'), 'completion', shell]);
    writeFileSync(join(folder, 'answers', `completion-${shell}`), script);
  }
  if (target !== 'win32') {
    copyFileSync(join(root, 'cli/relay/start-app'), join(folder, 'start-app'));
    chmodSync(join(folder, 'start-app'), 0o755);
  }
  return relay;
}
