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

export const processesOfGroup = (group) =>
  readdirSync('/proc').filter((pid) => /^\d+$/.test(pid) && groupOf(pid) === group);

export const groupOf = (pid) => Number(procFile(pid, 'stat').split(') ')[1]?.split(' ')[2]);

/** The memory that only this process group's own processes hold, in MiB. Other programs do not move it. */
export function privateMemoryOfGroup(group) {
  const kib = processesOfGroup(group).map((pid) => /^Private_Dirty:\s+(\d+)/m.exec(procFile(pid, 'smaps_rollup'))?.[1]);
  return kib.reduce((sum, size) => sum + Number(size ?? 0), 0) / 1024;
}

/** The proportional set size of a process group, in MiB. */
export const memoryOfGroup = (group) =>
  processesOfGroup(group).reduce(
    (sum, pid) => sum + Number(/^Pss:\s+(\d+)/m.exec(procFile(pid, 'smaps_rollup'))?.[1] ?? 0),
    0,
  ) / 1024;
