// The age format, with a passphrase.
import { armor, Decrypter, Encrypter } from 'age-encryption';
import { assertBackupSize } from '../../../core/backup';
import { AppError } from '../../../core/errors';
import { HIGHEST_WORK_FACTOR, passphraseIdentity, passphraseRecipient } from './passphrase';

const SHORTEST_PASSPHRASE = 8;

const unreadable = (message: string) =>
  new AppError('unreadable', { message, next: 'Choose another copy of the backup.' });
const damaged = () => unreadable('The backup is cut off or damaged.');

export function assertStrongEnough(passphrase: string): void {
  if (Array.from(passphrase).length >= SHORTEST_PASSPHRASE) return;
  throw new AppError('invalid_input', {
    field: 'passphrase',
    message: `The passphrase needs at least ${SHORTEST_PASSPHRASE} characters.`,
    next: 'Several unrelated words make a good one.',
  });
}

export async function encrypt(text: string, passphrase: string): Promise<Uint8Array> {
  const encrypter = new Encrypter();
  encrypter.addRecipient(passphraseRecipient(passphrase));
  const bytes = await encrypter.encrypt(text);
  assertBackupSize(bytes.length, 'Back up fewer tokens at a time.');
  return bytes;
}

const startOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes.subarray(0, 200));

function withoutArmor(file: Uint8Array): Uint8Array {
  try {
    return startOf(file).includes('-----BEGIN AGE') ? armor.decode(new TextDecoder().decode(file)) : file;
  } catch {
    throw damaged();
  }
}

export async function decrypt(file: Uint8Array, passphrase: string): Promise<string> {
  const bytes = withoutArmor(file);
  const [version, stanza = ''] = startOf(bytes).split('\n');
  if (version !== 'age-encryption.org/v1') throw unreadable('This is not a backup: it is not in the age format.');
  if (/^-> (?!scrypt )\S+ /.test(stanza)) throw unreadable('This file is encrypted to a key, not with a passphrase.');
  if (Number(stanza.split(' ')[3]) > HIGHEST_WORK_FACTOR)
    throw new AppError('limit', {
      message: `The file asks for a work factor above the limit of ${HIGHEST_WORK_FACTOR}, so it was not opened.`,
      next: 'Choose a file that Back up made.',
    });
  const decrypter = new Decrypter();
  // Systems differ in how they encode an accented letter. The forms are tried in turn, until one opens the file.
  for (const form of new Set([passphrase, passphrase.normalize('NFC'), passphrase.normalize('NFD')]))
    decrypter.addIdentity(passphraseIdentity(form));
  try {
    return await decrypter.decrypt(bytes, 'text');
  } catch (error) {
    if (error instanceof AppError) throw error;
    // The library tells the two apart only in words.
    const wrong = error instanceof Error && error.message.includes('no identity matched');
    throw wrong ? new AppError('wrong_passphrase', { field: 'passphrase' }) : damaged();
  }
}
