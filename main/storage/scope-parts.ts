// A scope list that is too long for its token's keychain item is kept beside it, compressed and in parts.
import { gunzipSync, gzipSync } from 'node:zlib';

const PART_LENGTH = 1900;

export function toParts(grantId: string, scopes: string[]): string[] {
  const text = gzipSync(JSON.stringify({ grantId, scopes })).toString('base64');
  return Array.from({ length: Math.ceil(text.length / PART_LENGTH) }, (_, part) =>
    text.slice(part * PART_LENGTH, (part + 1) * PART_LENGTH),
  );
}

/** Null for parts of another grant, or of two writes, which gzip's checksum tells. */
export function fromParts(grantId: string, parts: string[]): string[] | null {
  try {
    const text = gunzipSync(Buffer.from(parts.join(''), 'base64')).toString();
    const stored = JSON.parse(text) as { grantId: string; scopes: string[] };
    return stored.grantId === grantId ? stored.scopes : null;
  } catch {
    return null;
  }
}
