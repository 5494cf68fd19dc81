// Stores that keep nothing, for the demo.
import type { Disk } from './disk';
import type { Keychain } from './keychain-items';

export const forgetfulDisk: Disk = {
  read: () => null,
  write: () => {},
  writeLines: () => {},
  appendLines: () => {},
  remove: () => {},
  setAside: () => '',
};

export function memoryKeychain(items = new Map<string, string>()): Keychain {
  return {
    getPassword: async (_service, account) => items.get(account) ?? null,
    setPassword: async (_service, account, password) => void items.set(account, password),
    deletePassword: async (_service, account) => items.delete(account),
    findCredentials: async () => [...items].map(([account, password]) => ({ account, password })),
  };
}
