import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AppError, systemCode } from '../../core/errors';
import {
  isPrivateDirectory,
  profileDirectory,
  scratchDirectory,
  shortHash,
  type Machine,
} from '../../core/contracts/profile';
import { installedAppNote } from '../../core/contracts/socket';
import { startInBackground } from '../launcher/open-app';

const WAIT_MS = 45_000;
const POLL_MS = 50;

const notStarted = (message: string) =>
  new AppError('app_unreachable', { message, next: 'Run zoho-token-manager to open it and see why.' });

function isAbandoned(lock: string): boolean {
  try {
    if (Date.now() - statSync(lock).mtimeMs > WAIT_MS) return true;
    const pid = Number(readFileSync(lock, 'utf8'));
    // Signal 0 only asks whether the process exists. An empty file is one that is being written.
    return pid > 0 && !process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) === 'ESRCH';
  }
}

/** Spares the machine twenty Electrons at once. The app's own single-instance lock is what makes it safe. */
function takeTurn(lock: string): boolean {
  if (isAbandoned(lock)) rmSync(lock, { force: true });
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch {
    return false;
  }
}

function installedApp(machine: Machine): string | undefined {
  const note = installedAppNote(machine);
  const executable = existsSync(note) ? readFileSync(note, 'utf8') : '';
  return executable && existsSync(executable) ? executable : undefined;
}

/** Starts the app without a window, and repeats `attempt` until the app answers it. */
export async function startAppFor<T>(machine: Machine, attempt: () => Promise<T | null>): Promise<T> {
  const scratch = scratchDirectory(machine);
  mkdirSync(scratch, { recursive: true, mode: 0o700 });
  if (!isPrivateDirectory(lstatSync(scratch), machine)) throw notStarted(`${scratch} is not private to you.`);
  const lock = join(scratch, `${shortHash(profileDirectory(machine))}.starting`);
  let ourTurn = false;
  let started: { exitCode: number | null; signalCode: string | null } | undefined;
  let deadline = Date.now() + WAIT_MS;
  try {
    while (Date.now() < deadline) {
      ourTurn ||= takeTurn(lock);
      const reply = await attempt();
      if (reply) return reply;
      if (started?.exitCode || started?.signalCode) throw notStarted('The app was started, but ended at once.');
      // Exit code 0 means that another instance held the lock; it may have been on its way out.
      if (ourTurn && (!started || started.exitCode === 0)) {
        const first = !started;
        started = await startInBackground(installedApp(machine)).catch((error: Error) =>
          Promise.reject(notStarted(error.message)),
        );
        // A first run may have spent its time downloading.
        if (first) deadline = Date.now() + WAIT_MS;
      }
      await sleep(POLL_MS);
    }
  } finally {
    if (ourTurn) rmSync(lock, { force: true });
  }
  throw notStarted(`The app did not answer within ${WAIT_MS / 1000} seconds.`);
}
