import { toProblem } from '../../core/errors';
import { asksForHelp, isHelpFlag, readInput } from './arguments';
import { COMMAND_NAMES, loadCommand } from './catalog';
import type { Command } from './command';
import { EXIT, Session, UsageError } from './session';
import type { AppLink, Terminal } from './terminal';

async function findCommand(name: string): Promise<Command> {
  const command = await loadCommand(name);
  if (command) return command;
  const { unknownWord } = await import('./typos');
  if (name.startsWith('-')) throw unknownWord('option', name, ['--help', '--version']);
  if (name === 'version') throw unknownWord('command', name, ['--version']);
  throw unknownWord('command', name, [...COMMAND_NAMES, 'help']);
}

/** One command's help, or else the overview. */
async function printHelp(ztm: Session, name = 'help'): Promise<number> {
  const { commandHelp, overview } = await import('./help');
  const isGeneral = name === 'help' || isHelpFlag(name);
  ztm.print(isGeneral ? await overview() : commandHelp(name, await findCommand(name)));
  return EXIT.ok;
}

/** Bytes that are not UTF-8 arrive as U+FFFD. Going on would name another file, or send Zoho other data. */
function assertUtf8(terminal: Terminal, argv: string[]): void {
  const position = argv.findIndex((word) => word.includes('\uFFFD'));
  if (position < 0 || terminal.argumentsAreUtf8()) return;
  throw new UsageError(`Argument ${position + 1} is not UTF-8. Convert it, or put it in a file or a script.`);
}

async function dispatch(ztm: Session, argv: string[]): Promise<number> {
  assertUtf8(ztm.terminal, argv);
  const [name = 'help', ...words] = argv;
  if (name === '--version' || name === '-v') {
    ztm.print([APP_VERSION]);
    return EXIT.ok;
  }
  if (name === 'help') return printHelp(ztm, words[0]);
  if (isHelpFlag(name)) return printHelp(ztm);
  const command = await findCommand(name);
  if (asksForHelp(command, words)) return printHelp(ztm, name);
  return command.run(ztm, await readInput(command, words));
}

/** Runs one command line, and returns its exit code. */
export async function runCommand(argv: string[], terminal: Terminal, app: AppLink): Promise<number> {
  const ztm = new Session(terminal, app);
  try {
    return await dispatch(ztm, argv);
  } catch (error) {
    if (error instanceof UsageError) {
      const [name = ''] = argv;
      ztm.warn(`ztm: ${error.message}`, COMMAND_NAMES.includes(name) ? `See ztm ${name} --help.` : 'See ztm --help.');
      return EXIT.usage;
    }
    const { code, message, next } = toProblem(error);
    ztm.warn(`ztm: ${message} [${code}]`, next);
    return EXIT.failed;
  }
}
