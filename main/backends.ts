import type { Preferences } from '../core/model';
import { systemNetwork } from './desktop/network';
import type { Profile } from './profile';
import { openDisk } from './storage/disk';
import { Vault, type Keychain } from './storage/vault';
import { systemClock } from './tokens/clock';
import type { Backends } from './tokens/service';

export const defaultPreferences = ({ mode }: Profile): Preferences => ({
  clipboardSeconds: 60,
  commandLine: mode !== 'real',
  keepRunning: process.platform === 'darwin',
  startAtLogin: false,
});

/** Loaded on first use: without libsecret the import itself fails, which is then a keychain problem like any other. */
async function openKeychain(): Promise<Keychain> {
  const keytar = (await import('keytar')).default;
  // On Windows keytar searches by prefix, which would also find other profiles' items.
  return process.platform === 'win32'
    ? { ...keytar, findCredentials: (service) => keytar.findCredentials(`${service}/`) }
    : keytar;
}

export function realBackends(profile: Profile): Backends {
  return {
    clock: systemClock,
    disk: openDisk(profile.directory),
    vault: new Vault(openKeychain, profile.keychainService),
    ...systemNetwork(profile.simulator),
    defaults: defaultPreferences(profile),
  };
}
