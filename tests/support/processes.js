import { readdirSync, readFileSync } from 'node:fs';

export function killQuietly(pid) {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

export function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** The live processes with this text in their environment or arguments. Chromium writes its arguments over the former. */
export const processesWith = (text) =>
  readdirSync('/proc')
    .filter((pid) => /^\d+$/.test(pid))
    .filter((pid) => `${procFile(pid, 'environ')}${procFile(pid, 'cmdline')}`.includes(text))
    .map(Number);
