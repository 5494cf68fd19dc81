import type { Profile } from '../profile';
import { memoryKeychain } from '../storage/in-memory-stores';
import { openSystemKeychain } from '../storage/system-keychain';
import { loginsInVariables } from './from-variables';
import { ProxyLogins } from './proxy-logins';
import { SavedLogins } from './saved-logins';

/** The demo never touches the system's keychain. */
export function openProxyLogins({ mode, keychainService }: Profile): ProxyLogins {
  const openKeychain = mode === 'demo' ? async () => memoryKeychain() : openSystemKeychain;
  return new ProxyLogins(loginsInVariables(process.env), new SavedLogins(openKeychain, keychainService));
}
