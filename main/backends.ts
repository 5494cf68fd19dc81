import type { Preferences } from '../core/model';
import { systemNetwork } from './desktop/network';
import type { Profile } from './profile';
import { openDisk } from './storage/disk';
import { openSystemKeychain } from './storage/system-keychain';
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
    vault: new Vault(openSystemKeychain, profile.keychainService),
    ...systemNetwork(profile.simulator),
    defaults: defaultPreferences(profile),
  };
}
