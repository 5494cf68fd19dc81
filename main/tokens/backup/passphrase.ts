// age's scrypt recipient. The library's own derives the key on the main thread, which stops the app for seconds.
import { randomBytes } from 'node:crypto';
import { Worker } from 'node:worker_threads';
// Electron's crypto module does not offer this cipher.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { Stanza, type Identity, type Recipient } from 'age-encryption';
import { AppError } from '../../../core/errors';

/** As a power of two. 20 takes a gigabyte of memory, and each step doubles that. */
export const HIGHEST_WORK_FACTOR = 20;
/** What age itself writes. */
const WORK_FACTOR = 18;
const SALT_LABEL = 'age-encryption.org/v1/scrypt';
const SALT_BYTES = 16;
const KEY_BYTES = 32;
const WRAPPED_KEY_BYTES = 32;
const BLOCK_SIZE = 8;
/** Each key is used once, so the format fixes the nonce at zero. */
const NONCE = new Uint8Array(12);

/**
 * In Electron, even the asynchronous crypto.scrypt blocks its caller for as long as a whole derivation takes.
 * So it runs in a worker. The worker's code is a text, because a running app must need no file from disk.
 */
const WORKER_CODE = `
  const { scryptSync } = require('node:crypto');
  const { parentPort, workerData } = require('node:worker_threads');
  const { passphrase, salt, length, options } = workerData;
  parentPort.postMessage(scryptSync(passphrase, salt, length, options));
`;

const unpaddedBase64 = (bytes: Buffer) => bytes.toString('base64').replaceAll('=', '');

const outOfMemory = () =>
  new AppError('limit', {
    message: 'There is not enough free memory to make the backup’s key.',
    next: 'Close other programs and try again.',
  });

function deriveKey(passphrase: string, salt: Buffer, workFactor: number): Promise<Uint8Array> {
  const cost = 2 ** workFactor;
  // scrypt takes 128 * N * r bytes, and a few blocks more. Node's default allows only 32 MiB.
  const maxmem = 128 * BLOCK_SIZE * (cost + 16);
  const labeledSalt = Buffer.concat([Buffer.from(SALT_LABEL), salt]);
  const options = { N: cost, r: BLOCK_SIZE, p: 1, maxmem };
  const workerData = { passphrase, salt: labeledSalt, length: KEY_BYTES, options };
  return new Promise((resolve, reject) => {
    const worker = new Worker(WORKER_CODE, { eval: true, workerData });
    worker.once('message', resolve);
    worker.once('error', () => reject(outOfMemory()));
  });
}

export const passphraseRecipient = (passphrase: string): Recipient => ({
  async wrapFileKey(fileKey) {
    const salt = randomBytes(SALT_BYTES);
    const key = await deriveKey(passphrase, salt, WORK_FACTOR);
    const wrapped = chacha20poly1305(key, NONCE).encrypt(fileKey);
    return [new Stanza(['scrypt', unpaddedBase64(salt), String(WORK_FACTOR)], wrapped)];
  },
});

/** The format allows a passphrase's stanza only alone, and with one spelling of each value. */
function readStanza([stanza, ...others]: Stanza[]) {
  const [type, saltText = '', factorText = '', ...extra] = stanza?.args ?? [];
  const salt = Buffer.from(saltText, 'base64');
  const workFactor = Number(factorText);
  const isAlone = type === 'scrypt' && others.length === 0 && extra.length === 0;
  const hasSalt = salt.length === SALT_BYTES && unpaddedBase64(salt) === saltText;
  const hasWorkFactor = /^[1-9]\d*$/.test(factorText) && workFactor <= HIGHEST_WORK_FACTOR;
  if (!isAlone || !hasSalt || !hasWorkFactor || stanza?.body.length !== WRAPPED_KEY_BYTES)
    throw new Error('The scrypt stanza is not valid.');
  return { salt, workFactor, wrapped: stanza.body };
}

export const passphraseIdentity = (passphrase: string): Identity => ({
  async unwrapFileKey(stanzas) {
    const { salt, workFactor, wrapped } = readStanza(stanzas);
    const key = await deriveKey(passphrase, salt, workFactor);
    try {
      return chacha20poly1305(key, NONCE).decrypt(wrapped);
    } catch {
      return null;
    }
  },
});
