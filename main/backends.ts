import type { Preferences } from '../core/model';
import { systemNetwork } from './desktop/network';
import type { Profile } from './profile';
import { openDisk } from './storage/disk';
import { Vault } from './storage/vault';
import { systemClock } from './tokens/clock';
import type { Backends } from './tokens/service';

export const defaultPreferences = ({ mode }: Profile): Preferences => ({
  clipboardSeconds: 60,
  commandLine: mode !== 'real',
  keepRunning: process.platform === 'darwin',
  startAtLogin: false,
});

export function realBackends(profile: Profile): Backends {
  return {
    clock: systemClock,
    disk: openDisk(profile.directory),
    // Loaded on first use: without libsecret the import itself fails, which is then a keychain problem like any other.
    vault: new Vault(async () => (await import('keytar')).default, profile.keychainService),
    ...systemNetwork(profile.simulator),
    defaults: defaultPreferences(profile),
  };
}
