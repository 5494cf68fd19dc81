// Who is on the other end of a socket. ztm says which process started it, and the system says what that is.
import { execFile } from 'node:child_process';
import { readFileSync, readlinkSync } from 'node:fs';
import type { Socket } from 'node:net';
import { callerName, parseProcessTable, type Process } from '../platform/caller-name';
import type { Caller } from '../tokens/service';
import { rememberNames } from './remember-names';

const LOOKUP_MS = 5000;
const WINDOWS_QUERY =
  '[Console]::OutputEncoding = [Text.Encoding]::UTF8; Get-CimInstance Win32_Process | ' +
  "ForEach-Object { '{0} {1} {2}' -f $_.ProcessId, $_.ParentProcessId, $_.CommandLine }";

function linuxProcess(pid: number): Process | undefined {
  try {
    const [first = '', ...args] = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0');
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    // A program that sets its own title may have put its arguments in it.
    const program = /\s/.test(first) ? readlinkSync(`/proc/${pid}/exe`) : first;
    return { parent: Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2]), words: [program, ...args] };
  } catch {
    return undefined;
  }
}

let listing: Promise<Map<number, Process>> | undefined;

async function listProcesses(): Promise<Map<number, Process>> {
  const [program, ...args] =
    process.platform === 'win32'
      ? [
          `${process.env.SystemRoot}\\System32\\WindowsPowerShell\\v1.0\\powershell.exe`,
          '-NoProfile',
          '-Command',
          WINDOWS_QUERY,
        ]
      : ['/bin/ps', '-axww', '-o', 'pid=,ppid=,args='];
  const output = await new Promise<string>((resolve) => {
    const options = { timeout: LOOKUP_MS, maxBuffer: 2 ** 24, windowsHide: true };
    execFile(program, args, options, (_error, printed) => resolve(printed));
  });
  return parseProcessTable(output);
}

/** Callers share a listing that is under way, so that a busy script starts one program at a time. */
function sharedListing(): Promise<Map<number, Process>> {
  listing ??= listProcesses().finally(() => {
    listing = undefined;
  });
  return listing;
}

async function nameFromListing(pid: number): Promise<string | null> {
  const table = await sharedListing().catch(() => new Map<number, Process>());
  return callerName(pid, (wanted) => table.get(wanted));
}

/** Listing every process is slow, and a script in a loop would keep PowerShell running. Linux needs no listing. */
const rememberedName = rememberNames(nameFromListing);

async function nameOf(parent: string | undefined): Promise<string> {
  if (!parent || !/^\d{1,10}$/.test(parent)) return 'A program on the socket';
  const pid = Number(parent);
  const name = process.platform === 'linux' ? callerName(pid, linuxProcess) : await rememberedName(pid);
  return name ?? 'ztm';
}

/** `parent` is the process ID that the program gave, if any. The system is asked only if the name is wanted. */
export function programOn(socket: Socket, parent: string | undefined, sayWaiting: () => void): Caller {
  let name: Promise<string> | undefined;
  return {
    get name() {
      name ??= nameOf(parent);
      return name;
    },
    program: {
      sayWaiting,
      whenGone: (listener) => (socket.destroyed ? listener() : void socket.once('close', listener)),
    },
  };
}
