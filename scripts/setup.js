// @ts-check
// Runs before any package is installed, so it may import Node's own modules only.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));
export const BUILD_STAMP = 'dist/.built';
const SOURCES = [
  'assets',
  'cli',
  'core',
  'docs',
  'main',
  'preload',
  'renderer',
  'simulator',
  'scripts/build.js',
  'scripts/manual.js',
  'package.json',
  'package-lock.json',
];

/**
 * Runs a command in the project and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} options
 */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function npm(args, options) {
  if (process.env.npm_execpath) run(process.execPath, [process.env.npm_execpath, ...args], options);
  else run('npm', args, { shell: process.platform === 'win32', ...options });
}

/**
 * @param {string} relativePath
 * @returns {number}
 */
function modifiedAt(relativePath) {
  const path = join(root, relativePath);
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  const children = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...children.map((child) => modifiedAt(join(relativePath, child))));
}

export function installPackages() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (!(major === 20 ? minor >= 19 : major > 22 || (major === 22 && minor >= 12))) {
    console.error(
      `Node 20.19, or 22.12 or later, is needed; this is ${process.version}. Get it at https://nodejs.org.`,
    );
    process.exit(1);
  }
  const current = modifiedAt('node_modules/.package-lock.json') >= modifiedAt('package-lock.json');
  if (current && existsSync(join(root, 'node_modules/vite'))) return;
  console.error('Installing npm packages…');
  // No dependency needs its install script: keytar ships its binaries and Electron is fetched on first use.
  const quietly = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  // Under `npm install -g` or `npm pack --dry-run`, this npm would inherit those settings.
  const here = ['--global=false', '--location=project', '--prefix', root, '--dry-run=false', '--json=false'];
  npm(['ci', '--include=dev', '--include=optional', ...quietly, ...here], { stdio: ['ignore', 2, 2] });
}

/**
 * Installs and builds what is missing or stale, and returns the built launcher.
 * @returns {typeof import('../cli/launcher/index')}
 */
export function setUp() {
  installPackages();
  if (modifiedAt(BUILD_STAMP) < Math.max(...SOURCES.map(modifiedAt))) run(process.execPath, ['scripts/build.js']);
  return createRequire(import.meta.url)('../dist/launcher/index.cjs');
}
