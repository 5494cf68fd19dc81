import type { Keychain } from './keychain-items';

/** Loaded on first use: without libsecret the import itself fails, which is then a keychain problem like any other. */
export async function openSystemKeychain(): Promise<Keychain> {
  const keytar = (await import('keytar')).default;
  // On Windows keytar searches by prefix, which would also find other profiles' items.
  return process.platform === 'win32'
    ? { ...keytar, findCredentials: (service) => keytar.findCredentials(`${service}/`) }
    : keytar;
}
