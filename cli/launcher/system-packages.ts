import { spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline/promises';

/** Installed packages and the names they provide, or null where dpkg is not the package manager. */
function installedPackages(): Set<string> | null {
  const query = spawnSync('dpkg-query', ['-W', '-f=${db:Status-Status} ${Package} ${Provides}\n'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (query.status !== 0 || !query.stdout) return null;
  const lines = query.stdout.split('\n').filter((line) => line.startsWith('installed '));
  return new Set(lines.flatMap((line) => line.split(/[ ,]+/)));
}

/** Debian 13 and Ubuntu 24.04 renamed some libraries. */
function nameOnThisRelease(name: string): string {
  return spawnSync('apt-cache', ['show', `${name}t64`], { encoding: 'utf8' }).stdout ? `${name}t64` : name;
}

async function agrees(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`${question} [y/N] `);
  terminal.close();
  return /^y/i.test(answer.trim());
}

/** On Debian and Ubuntu, installs what is missing: after asking, or at once as root or on a CI runner, where nobody can be asked. */
export async function ensureSystemPackages(wanted: string[]): Promise<void> {
  const installed = process.platform === 'linux' && wanted.length > 0 ? installedPackages() : null;
  const missing = installed ? wanted.filter((name) => !installed.has(name)) : [];
  if (missing.length === 0) return;

  const install = () => ['install', '-y', '--no-install-recommends', ...missing.map(nameOnThisRelease)];
  const advice = () => `Run this, then try again:\n  sudo apt-get update && sudo apt-get ${install().join(' ')}`;
  const isRoot = process.getuid?.() === 0;
  const question = `Install ${missing.join(', ')}${isRoot ? '' : ' with sudo'}?`;
  if (!(process.stdin.isTTY ? await agrees(question) : isRoot || process.env.CI))
    throw new Error(`System packages are missing. ${advice()}`);
  console.error(`Installing system packages: ${missing.join(', ')}…`);
  const aptGet = (args: string[]) =>
    spawnSync(
      isRoot ? 'env' : 'sudo',
      ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=120', ...args],
      {
        stdio: ['inherit', 'ignore', 'inherit'],
      },
    );
  aptGet(['update']);
  if (aptGet(install()).status !== 0) throw new Error(`The packages could not be installed. ${advice()}`);
}
