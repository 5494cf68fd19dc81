#!/usr/bin/env node
import { AppError } from '../core/errors';
import * as token from './commands/token';
import { EXIT, print, UsageError, warn } from './output';

type Command = { run(args: string[]): number | Promise<number> };

// The other commands load only when they are run, which keeps `ztm token` close to a bare `node`.
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['list', () => import('./commands/list')],
  ['token', async () => token],
  ['exec', () => import('./commands/exec')],
  ['revoke', () => import('./commands/revoke')],
  ['import', () => import('./commands/import')],
  ['can', () => import('./commands/can')],
  ['scopes', () => import('./commands/scopes')],
  ['socket', () => import('./commands/socket')],
]);

async function main(argv: string[]): Promise<number> {
  const [name = '', ...args] = argv;
  const own = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
  if (name === '--version' || name === '-v') {
    print([APP_VERSION]);
    return EXIT.ok;
  }
  if (name === 'help' || own.includes('--help') || own.includes('-h')) {
    print((await import('./help')).HELP.trimEnd().split('\n'));
    return EXIT.ok;
  }
  const load = COMMANDS.get(name);
  if (!load) throw new UsageError(`Choose a command: ${[...COMMANDS.keys()].join(', ')}.`);
  return (await load()).run(args);
}

function report(error: unknown): number {
  if (error instanceof UsageError) {
    warn(`ztm: ${error.message}`, 'See ztm --help.');
    return EXIT.usage;
  }
  const { code, message, next } = (error instanceof AppError ? error : new AppError('internal')).problem;
  warn(`ztm: ${message} [${code}]`, next);
  return EXIT.failed;
}

void main(process.argv.slice(2))
  .catch(report)
  // Output is written synchronously, so nothing is left to wait for.
  .then((code) => process.exit(code));
