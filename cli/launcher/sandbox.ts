import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { shellWord } from '../../core/output/formats';

const SET_UID = 0o4000;

function kernelSetting(name: string): string | undefined {
  const path = `/proc/sys/kernel/${name}`;
  return existsSync(path) ? readFileSync(path, 'utf8').trim() : undefined;
}

/** The sysctl setting that would let any user have a user namespace. Null if they may already. */
export function settingToAllowNamespaces(read = kernelSetting): string | null {
  if (read('apparmor_restrict_unprivileged_userns') === '1') return 'kernel.apparmor_restrict_unprivileged_userns=0';
  return read('unprivileged_userns_clone') === '0' ? 'kernel.unprivileged_userns_clone=1' : null;
}

export function sandboxAdvice(helper: string): string {
  if (!/\s/.test(helper))
    return `This system needs Chromium’s sandbox helper to belong to root. Run this, then try again:\n  sudo chown root ${shellWord(helper)} && sudo chmod 4755 ${shellWord(helper)}`;
  return `This system restricts Chromium’s sandbox, and its helper cannot run from a path with a space, such as ${helper}. Set ZTM_CACHE to a folder without one, give Electron an AppArmor profile that allows userns, or install the deb.`;
}

/** Where user namespaces are restricted, as on Ubuntu 24.04, Chromium aborts unless its sandbox helper belongs to root. */
export function assertSandboxCanStart(executable: string): void {
  if (process.platform !== 'linux' || process.getuid?.() === 0) return;
  if (!settingToAllowNamespaces()) return;
  const helper = join(dirname(executable), 'chrome-sandbox');
  const { uid, mode } = statSync(helper);
  if (uid === 0 && mode & SET_UID) return;
  throw new Error(sandboxAdvice(helper));
}
