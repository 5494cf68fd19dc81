import { readFileSync } from 'node:fs';

/**
 * Node turns bytes that are not UTF-8 into U+FFFD. Once that character has been seen in the arguments or the
 * environment, this tells whether it was really given. Where the system does not tell, the answer is no.
 */
export function startedWithUtf8(part: 'cmdline' | 'environ'): boolean {
  // Windows hands over text, not bytes.
  if (process.platform === 'win32') return true;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(`/proc/self/${part}`));
    return true;
  } catch {
    return false;
  }
}
