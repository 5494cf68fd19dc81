// Names a calling program from its ancestors' command lines. Only program and script names are kept: arguments may hold secrets.
import { oneLine, shorten } from '../../core/text/clean';

export interface Process {
  parent: number;
  words: string[];
}

const SHELL = /^(?:(?:ba|da|z|k|fi|a)?sh|cmd|pwsh|powershell)$/;
const INTERPRETER = /^(?:python|pypy|py|node|nodejs|ruby|perl|php|lua|java|deno|bun|tsx|rscript)[\d.]*w?$/;
/** These run a command for someone else, who is the more useful name. */
const GO_BETWEEN = /^(?:env|timeout|xargs|nohup|nice|time|sudo|setsid|flock|npx|ztm)$/;
const INLINE_CODE = /^(?:-[a-z]*[ce]|-[mpr]|\/[ck]|--(?:eval|print)|-(?:encoded)?command)$/i;
const SCRIPT_ENDING = /\.(?:py|[cm]?[jt]s|rb|pl|php|lua|jar|r|(?:ba|z)?sh|ps1|bat|cmd)$/i;
const PLAIN_NAME = /^[\p{L}\p{M}\p{N}_.+ -]+$/u;
const LIKE_A_SECRET = /[0-9a-f]{20}|[a-z0-9]{28}/i;
const ANCESTORS = 8;

function fileName(path: string): string {
  const name = oneLine(path.split(/[\\/]/).pop() ?? '');
  return PLAIN_NAME.test(name) && !LIKE_A_SECRET.test(name) ? shorten(name, 60) : '';
}

function describe([path = '', ...args]: string[]): { label: string; goBetween: boolean } {
  // A login shell's name starts with a dash.
  const program = fileName(path).replace(/^-|\.exe$/gi, '');
  const kind = program.toLowerCase();
  if (!SHELL.test(kind) && !INTERPRETER.test(kind)) return { label: program, goBetween: GO_BETWEEN.test(kind) };

  const at = args.findIndex((word) => !/^(?:-|\/\w$)/.test(word) && word !== 'run');
  if ((at < 0 ? args : args.slice(0, at)).some((word) => INLINE_CODE.test(word)))
    return { label: program, goBetween: SHELL.test(kind) };
  // After an option, a word may be its value and not a script.
  const word = args[at] ?? '';
  const script = at === 0 || SCRIPT_ENDING.test(word) ? fileName(word) : '';
  return { label: `${program} ${script}`.trim(), goBetween: /^(?:ztm|npx)(?:\.|$)/.test(script) };
}

/** Such as "python3 nightly.py". Null if the system does not tell. */
export function callerName(pid: number, find: (pid: number) => Process | undefined): string | null {
  let nearest: string | null = null;
  for (let step = 0, process = find(pid); process && step < ANCESTORS; step++) {
    const { label, goBetween } = describe(process.words);
    if (label && !goBetween) return label;
    nearest ??= label || null;
    process = process.parent > 1 ? find(process.parent) : undefined;
  }
  return nearest;
}

/** The output of `ps -o pid=,ppid=,args=`, or the same from PowerShell. Only quotes keep a path with spaces whole. */
export function parseProcessTable(text: string): Map<number, Process> {
  return new Map(
    [...text.matchAll(/^ *(\d+) +(\d+) +(.+)$/gm)].map(([, pid, parent, line = '']) => [
      Number(pid),
      { parent: Number(parent), words: [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word) },
    ]),
  );
}
