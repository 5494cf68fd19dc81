import { toProblem } from '../../core/errors';
import { LEND_OPTIONS, splitAtProgram } from './arguments';
import { EXIT, Session, UsageError } from './session';
import type { AppLink, Terminal } from './terminal';
import * as token from './token';

type Command = { run(ztm: Session, args: string[]): number | Promise<number> };

// The other commands load only when they are run, which keeps `ztm token` close to a bare `node`.
const COMMANDS = new Map<string, () => Promise<Command> | Command>([
  ['list', () => import('./list')],
  ['token', () => token],
  ['exec', () => import('./exec')],
  ['api', () => import('./api')],
  ['lend', () => import('./lend')],
  ['loans', () => import('./loans')],
  ['revoke', () => import('./revoke')],
  ['import', () => import('./import')],
  ['can', () => import('./can')],
  ['scopes', () => import('./scopes')],
  ['activity', () => import('./activity')],
  ['lock', () => import('./lock')],
  ['socket', () => import('./socket')],
  ['completion', () => import('./completion')],
]);

/** The words that are ztm's own. What follows may be another program's, with a --help of its own. */
function ownWords(name: string, args: string[]): string[] {
  if (name === 'exec' || name === 'lend')
    return splitAtProgram(args, name === 'exec' ? token.FRESHNESS_OPTIONS : LEND_OPTIONS).own;
  return args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
}

async function dispatch(ztm: Session, [name = '', ...args]: string[]): Promise<number> {
  if (name === '--version' || name === '-v') {
    ztm.print([APP_VERSION]);
    return EXIT.ok;
  }
  if (name === 'help' || [name, ...ownWords(name, args)].some((word) => word === '--help' || word === '-h')) {
    ztm.print((await import('./help')).helpFor(name === 'help' ? (args[0] ?? '') : name));
    return EXIT.ok;
  }
  const load = COMMANDS.get(name);
  if (!load) throw new UsageError(`Choose a command: ${[...COMMANDS.keys()].join(', ')}.`);
  return (await load()).run(ztm, args);
}

/** Runs one command line, and returns its exit code. */
export async function runCommand(argv: string[], terminal: Terminal, app: AppLink): Promise<number> {
  const ztm = new Session(terminal, app);
  try {
    return await dispatch(ztm, argv);
  } catch (error) {
    if (error instanceof UsageError) {
      ztm.warn(`ztm: ${error.message}`, `See ztm ${COMMANDS.has(argv[0] ?? '') ? `${argv[0]} ` : ''}--help.`);
      return EXIT.usage;
    }
    const { code, message, next } = toProblem(error);
    ztm.warn(`ztm: ${message} [${code}]`, next);
    return EXIT.failed;
  }
}
