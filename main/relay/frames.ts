// The relay's wire format: a type letter, a length of four bytes, high byte first, and that many bytes.
// cli/relay/relay.h lists the types.
import { LIMITS } from '../../core/limits';

const HEAD_BYTES = 5;

export function frame(type: string, payload: string | Uint8Array): Buffer {
  const length = Buffer.byteLength(payload);
  const bytes = Buffer.allocUnsafe(HEAD_BYTES + length);
  bytes[0] = type.charCodeAt(0);
  bytes.writeUInt32BE(length, 1);
  if (typeof payload === 'string') bytes.write(payload, HEAD_BYTES);
  else bytes.set(payload, HEAD_BYTES);
  return bytes;
}

/** Each word ends in a zero byte, which no argument, path or variable can hold. */
export const joinWords = (words: string[]) => words.map((word) => `${word}\0`).join('');
export const splitWords = (payload: Buffer) => payload.toString().split('\0').slice(0, -1);

const continuesCharacter = (byte = 0) => (byte & 0xc0) === 0x80;

/** A Windows console decodes each frame alone, so no piece may end within a UTF-8 character. */
export function* splitBetweenCharacters(bytes: Uint8Array, size: number): Iterable<Uint8Array> {
  let rest = bytes;
  while (rest.length > 0) {
    let end = size;
    // A character has at most three bytes after its first.
    while (end > size - 3 && continuesCharacter(rest[end])) end--;
    yield rest.subarray(0, end);
    rest = rest.subarray(end);
  }
}

/** Returns a function to feed received bytes to. That returns false for a frame over the limit. */
export function frameReader(onFrame: (type: string, payload: Buffer) => void): (chunk: Buffer) => boolean {
  let rest: Buffer | null = null;
  return (chunk) => {
    let bytes = rest ? Buffer.concat([rest, chunk]) : chunk;
    while (bytes.length >= HEAD_BYTES) {
      const length = bytes.readUInt32BE(1);
      if (length > LIMITS.socketRequestBytes) return false;
      if (bytes.length < HEAD_BYTES + length) break;
      onFrame(String.fromCharCode(bytes[0] ?? 0), bytes.subarray(HEAD_BYTES, HEAD_BYTES + length));
      bytes = bytes.subarray(HEAD_BYTES + length);
    }
    rest = bytes.length > 0 ? bytes : null;
    return true;
  };
}
