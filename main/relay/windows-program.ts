// Windows starts a program from a path and one line of text. Both are worked out here, to keep them out of the C.
import { win32 } from 'node:path';
import { batchArgument, batchCommand } from 'cross-spawn/lib/util/escape';
import type { Terminal } from '../../cli/commands/terminal';

type Caller = Pick<Terminal, 'list' | 'variable'>;

const RUNNABLE = ['.com', '.exe', '.bat', '.cmd'];
const failure = (code: string) => Object.assign(new Error(code), { code });

/** One word as C runtimes read it: backslashes are doubled only before a quote. */
const quoted = (word: string) =>
  /^[^\s"]+$/.test(word)
    ? word
    : `"${word.replace(/(\\*)("|$)/g, (_all, slashes: string, quote: string) => `${slashes}${slashes}${quote && '\\"'}`)}"`;

/** Looks where cmd.exe does: in the working folder, then along the Path. */
async function findProgram(caller: Caller, name: string): Promise<string> {
  const { dir, base, ext } = win32.parse(name);
  const along = ((await caller.variable('PATH')) ?? '').replaceAll('"', '').split(';').filter(Boolean);
  const wanted = (RUNNABLE.includes(ext.toLowerCase()) ? [''] : RUNNABLE).map((end) => `${base}${end}`.toLowerCase());
  for (const folder of dir ? [dir] : ['.', ...along]) {
    const entries = (await caller.list(folder).catch(() => [])).filter(({ kind }) => kind !== 'folder');
    const [found] = wanted.flatMap((file) => entries.find((entry) => entry.name.toLowerCase() === file) ?? []);
    if (found) return win32.join(folder, found.name);
  }
  throw failure('ENOENT');
}

export async function windowsProgram(caller: Caller, [name = '', ...args]: string[]): Promise<[string, string]> {
  const program = await findProgram(caller, name);
  if (!/\.(bat|cmd)$/i.test(program)) return [program, [program, ...args].map(quoted).join(' ')];
  // cmd.exe would run what follows a line break as a command of its own.
  if (args.some((word) => /[\r\n]/.test(word))) throw failure('EINVAL');
  const shell = (await caller.variable('ComSpec')) ?? (await findProgram(caller, 'cmd.exe'));
  const line = [batchCommand(program), ...args.map((word) => batchArgument(word))].join(' ');
  return [shell, `${quoted(shell)} /d /e:on /v:off /s /c "${line}"`];
}
