// Someone other than root, with a home, session bus and keyring of their own, on the private desktop's display.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

const NOBODY = 65534;
const isRoot = process.getuid() === 0;

export const asRoot = (command, options) => {
  const [program, ...args] = isRoot ? command : ['sudo', '-E', 'env', `PATH=${process.env.PATH}`, ...command];
  return execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', ...options });
};

/** Gives the desk's folder to that user. `command` puts words before a command that make it theirs. */
export function ordinaryUser(desk) {
  const home = join(desk.folder, 'home');
  const variables = { HOME: home, XDG_RUNTIME_DIR: home, XAUTHORITY: join(home, '.Xauthority') };
  mkdirSync(home, { mode: 0o700 });
  copyFileSync(process.env.XAUTHORITY, variables.XAUTHORITY);
  chmodSync(desk.folder, 0o755);
  if (isRoot) for (const path of [desk.folder, home, variables.XAUTHORITY]) chownSync(path, NOBODY, NOBODY);
  // Root's npm settings and cache are not theirs to use.
  const unset = Object.keys(process.env).filter((name) => /^(npm_|ZTM_CACHE$)/.test(name));
  const command = (...words) => [
    ...(isRoot ? ['setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups'] : []),
    'env',
    `--chdir=${home}`,
    ...unset.flatMap((name) => ['-u', name]),
    ...Object.entries(variables).map((pair) => pair.join('=')),
    ...words,
  ];
  /** Runs until the desk is destroyed, which knows it by its environment. */
  const start = (...words) => {
    const [program, ...args] = command(...words);
    return spawn(program, args, { env: { ...process.env, ...desk.env }, stdio: ['ignore', 'pipe', 'ignore'] });
  };
  async function logIn() {
    const session =
      'printf test | gnome-keyring-daemon --unlock --components=secrets >/dev/null; echo "$DBUS_SESSION_BUS_ADDRESS"; exec sleep 3600';
    const [address] = await once(start('dbus-run-session', '--', 'sh', '-c', session).stdout, 'data');
    variables.DBUS_SESSION_BUS_ADDRESS = String(address).trim();
  }
  return { home, uid: isRoot ? NOBODY : process.getuid(), command, start, logIn };
}
