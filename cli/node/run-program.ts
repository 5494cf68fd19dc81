import { constants } from 'node:os';
import spawn from 'cross-spawn';
import { watchGroupSignals } from './group-signals';
import { startedWithUtf8 } from './original-bytes';

const FROM_KEYBOARD: NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];
const OTHER_SIGNALS: NodeJS.Signals[] = ['SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2'];

/** Node cannot pass on a variable that is not UTF-8. The program may never read it, so it is no reason to stop. */
export function hasChangedVariables(): boolean {
  const hasReplacement = Object.values(process.env).some((value) => value?.includes('\uFFFD'));
  return hasReplacement && !startedWithUtf8('environ');
}

/** Programs such as timeout start a group of their own, which the terminal's signals do not reach. */
function leadsOwnGroup(pid: number | undefined): boolean {
  if (!pid || process.platform === 'win32') return false;
  try {
    // Signal 0 only asks whether the group exists.
    return process.kill(-pid, 0);
  } catch {
    return false;
  }
}

/** A shell stops its script only if the command itself died of SIGINT. Exit code 130 is not enough. */
function endByInterrupt(): void {
  process.removeAllListeners('SIGINT');
  process.kill(process.pid, 'SIGINT');
}

/** Passes signals on, and resolves with the exit code that a shell would give. */
export function runProgram([program = '', ...args]: string[], variables: Record<string, string>): Promise<number> {
  const wasSentToGroup = watchGroupSignals();
  let wasInterrupted = false;
  async function passOnOnce(signal: NodeJS.Signals): Promise<void> {
    if (signal === 'SIGINT') wasInterrupted = true;
    // A second Ctrl+C makes many programs skip their cleanup.
    const hasItAlready = (await wasSentToGroup()) && !leadsOwnGroup(child.pid);
    if (!hasItAlready) child.kill(signal);
  }
  for (const signal of FROM_KEYBOARD) process.on(signal, () => void passOnOnce(signal));
  for (const signal of OTHER_SIGNALS) process.on(signal, () => child.kill(signal));

  // cross-spawn also runs the .cmd files, such as npm, that Windows needs a shell for.
  const child = spawn(program, args, { stdio: 'inherit', env: { ...process.env, ...variables } });
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (code, signal) => {
      if (signal === 'SIGINT' && wasInterrupted) endByInterrupt();
      resolve(signal ? 128 + constants.signals[signal] : (code ?? 1));
    });
  });
}
