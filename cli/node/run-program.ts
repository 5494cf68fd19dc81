import { constants } from 'node:os';
import { isatty } from 'node:tty';
import spawn from 'cross-spawn';

const FROM_KEYBOARD: NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];
const SIGNALS: NodeJS.Signals[] = [...FROM_KEYBOARD, 'SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2'];

/** Passes signals on, and resolves with the exit code that a shell would give. */
export function runProgram([program = '', ...args]: string[], variables: Record<string, string>): Promise<number> {
  for (const signal of SIGNALS) {
    // A terminal sends its own signals to the program too, and a second Ctrl+C makes many programs skip their cleanup.
    process.on(signal, () => (FROM_KEYBOARD.includes(signal) && isatty(0)) || child.kill(signal));
  }
  // cross-spawn also runs the .cmd files, such as npm, that Windows needs a shell for.
  const child = spawn(program, args, { stdio: 'inherit', env: { ...process.env, ...variables } });
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? 1)));
  });
}
