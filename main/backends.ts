import { join } from 'node:path';
import type { Preferences } from '../core/tokens';
import { systemNetwork } from './desktop/network';
import { serveLoans } from './loans/port/server';
import type { Profile } from './profile';
import type { ProxyLogins } from './proxy-login/proxy-logins';
import { openDisk } from './storage/disk';
import { openSystemKeychain } from './storage/system-keychain';
import { KeychainItems } from './storage/keychain-items';
import { systemClock } from './clock';
import type { Backends } from './tokens/service';

export const defaultPreferences = ({ mode }: Profile): Preferences => ({
  clipboardSeconds: 60,
  commandLine: mode !== 'real',
  keepRunning: process.platform === 'darwin',
  startAtLogin: false,
  lockOnSleep: false,
  lockOnScreenLock: false,
  lockIdleMinutes: 0,
});

export const proxyFolderOf = ({ directory }: Profile) => join(directory, 'proxy-certificates');

export function realBackends(profile: Profile, proxyLogins: ProxyLogins): Backends {
  return {
    clock: systemClock,
    disk: openDisk(profile.directory),
    keychainItems: new KeychainItems(openSystemKeychain, profile.keychainService),
    ...systemNetwork(profile.simulator, proxyLogins),
    serveLoans,
    proxyFolder: proxyFolderOf(profile),
    defaults: defaultPreferences(profile),
  };
}
