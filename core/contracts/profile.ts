// Where a profile lives. The app and ztm must work this out in the same way, and so must cli/relay/relay.c.
import { posix, win32 } from 'node:path';
import { AppError } from '../errors';

export interface Machine {
  env: Record<string, string | undefined>;
  platform: string;
  home: string;
  /** Undefined on Windows. */
  uid: number | undefined;
}

const APP_FOLDER = 'zoho-token-manager';

/** Paths follow the machine that is described, so that every system's can be tested on any. */
export const pathsOf = ({ platform }: Pick<Machine, 'platform'>) => (platform === 'win32' ? win32 : posix);

function standardDirectory({ env, platform, home }: Machine): string {
  const join = (...parts: string[]) => pathsOf({ platform }).join(...parts);
  if (platform === 'darwin') return join(home, 'Library', 'Application Support', APP_FOLDER);
  if (platform === 'win32') return join(env.APPDATA || join(home, 'AppData', 'Roaming'), APP_FOLDER);
  return join(env.XDG_CONFIG_HOME || join(home, '.config'), APP_FOLDER);
}

const homeDirectory = (machine: Machine) =>
  pathsOf(machine).resolve(machine.env.ZTM_HOME || standardDirectory(machine));

/** A simulator gets a profile of its own, so that a real secret is never sent to one. */
export const profileDirectory = (machine: Machine) =>
  pathsOf(machine).join(homeDirectory(machine), machine.env.ZTM_SIMULATOR ? 'simulator' : '');

/** FNV-1a. It only has to tell folders apart, and loading node:crypto would slow ztm down. */
export function shortHash(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let index = 0; index < text.length; index++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(index))) * 0x100000001b3n);
  return hash.toString(16).padStart(16, '0');
}

/** The name under which a profile's items are filed in the keychain. Changing this strands users' secrets. */
export function keychainService(machine: Machine, realPath: (path: string) => string): string {
  const home = realPath(homeDirectory(machine));
  const name = home === realPath(standardDirectory(machine)) ? APP_FOLDER : `${APP_FOLDER}.${shortHash(home)}`;
  return machine.env.ZTM_SIMULATOR ? `${name}.simulator` : name;
}

/** For the demo and for sockets. Not TMPDIR, which differs between a desktop session, ssh and cron. */
export const scratchDirectory = ({ uid, env, home }: Machine) =>
  uid === undefined ? win32.join(env.TEMP || home, 'ztm') : `/tmp/ztm-${uid}`;

export const demoName = (machine: Machine) => `demo-${shortHash(homeDirectory(machine))}`;

export const demoDirectory = (machine: Machine) => pathsOf(machine).join(scratchDirectory(machine), demoName(machine));

export const isPrivateDirectory = (stats: { isDirectory(): boolean; uid: number; mode: number }, { uid }: Machine) =>
  stats.isDirectory() && (uid === undefined || (stats.uid === uid && (stats.mode & 0o077) === 0));

export function simulatorOrigin(setting: string | undefined): string | null {
  if (!setting) return null;
  const url = URL.canParse(setting) ? new URL(setting) : null;
  if (
    url?.protocol === 'http:' &&
    /^(127(\.\d+){3}|\[::1\]|localhost)$/.test(url.hostname) &&
    url.href === `${url.origin}/`
  )
    return url.origin;
  throw new AppError('invalid_input', {
    message: 'ZTM_SIMULATOR must be a loopback address.',
    next: 'Set it to http://127.0.0.1:PORT, or unset it.',
  });
}
