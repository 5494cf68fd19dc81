import { constants } from 'node:os';
import { isatty } from 'node:tty';
import spawn from 'cross-spawn';
import { accessVariables, type AccessJson } from '../../core/formats';
import { readArguments } from '../arguments';
import { UsageError, warn } from '../output';
import { fetchToken, FRESHNESS_OPTIONS } from './token';

const FROM_KEYBOARD: NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];
const SIGNALS: NodeJS.Signals[] = [...FROM_KEYBOARD, 'SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2'];

export async function run(args: string[]): Promise<number> {
  const split = args.indexOf('--');
  const [command, ...commandArgs] = split < 0 ? [] : args.slice(split + 1);
  if (!command) throw new UsageError('Give the command after --, as in: ztm exec NAME -- npm test');
  const { values, positionals } = readArguments(args.slice(0, split), FRESHNESS_OPTIONS, ['NAME']);
  const access = JSON.parse(await fetchToken(positionals[0] ?? '', 'json', values)) as AccessJson;

  for (const signal of SIGNALS) {
    // A terminal sends its own signals to the command too, and a second Ctrl+C makes many programs skip their cleanup.
    process.on(signal, () => (FROM_KEYBOARD.includes(signal) && isatty(0)) || child.kill(signal));
  }
  // cross-spawn also runs the .cmd files, such as npm, that Windows needs a shell for.
  const child = spawn(command, commandArgs, { stdio: 'inherit', env: { ...process.env, ...accessVariables(access) } });
  return new Promise((resolve) => {
    // The exit codes are the ones that a shell would give.
    child.on('error', ({ code }: NodeJS.ErrnoException) => {
      warn(`ztm: Could not run ${command}: ${code === 'ENOENT' ? 'no such command' : code}.`);
      resolve(code === 'ENOENT' ? 127 : 126);
    });
    child.on('exit', (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? 1)));
  });
}
