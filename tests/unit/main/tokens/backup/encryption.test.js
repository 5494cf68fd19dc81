import { Decrypter, Encrypter, Stanza } from 'age-encryption';
import { expect, test } from 'vitest';
import { decrypt, encrypt } from '../../../../../main/tokens/backup/encryption';
import { passphraseIdentity, passphraseRecipient } from '../../../../../main/tokens/backup/passphrase';

const PASSPHRASE = 'corréct horse';
const SALT = 'A'.repeat(22);
const stanza = (args, bytes = 32) => new Stanza(['scrypt', ...args], new Uint8Array(bytes));

test('the age library opens our files, and we open its', async () => {
  const decrypter = new Decrypter();
  decrypter.addPassphrase(PASSPHRASE);
  expect(await decrypter.decrypt(await encrypt('ours', PASSPHRASE), 'text')).toBe('ours');
  const encrypter = new Encrypter();
  encrypter.setPassphrase(PASSPHRASE);
  encrypter.setScryptWorkFactor(4);
  expect(await decrypt(await encrypter.encrypt('its'), PASSPHRASE)).toBe('its');
});

test.each([
  ['making', () => passphraseRecipient(PASSPHRASE).wrapFileKey(new Uint8Array(16))],
  ['opening', () => passphraseIdentity(PASSPHRASE).unwrapFileKey([stanza([SALT, '18'])])],
])('other work goes on during %s', async (_name, derive) => {
  const derived = Promise.resolve(derive()).then(() => 'key');
  const other = new Promise((resolve) => setImmediate(resolve, 'other work'));
  expect(await Promise.race([derived, other])).toBe('other work');
  await derived;
});

test.each([
  ['a second stanza', [stanza([SALT, '4']), stanza([SALT, '4'])]],
  ['an extra value', [stanza([SALT, '4', 'x'])]],
  ['a short salt', [stanza(['AAAA', '4'])]],
  ['a salt with stray bits', [stanza([`${'A'.repeat(21)}B`, '4'])]],
  ['a leading zero', [stanza([SALT, '04'])]],
  ['a work factor of 21', [stanza([SALT, '21'])]],
  ['a short key', [stanza([SALT, '4'], 31)]],
])('a header with %s is refused', async (_name, stanzas) => {
  await expect(passphraseIdentity(PASSPHRASE).unwrapFileKey(stanzas)).rejects.toThrow('not valid');
});
