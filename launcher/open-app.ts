import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { appRoot } from './paths';
import { ensureRuntime } from './runtime';
import { ELECTRON_PACKAGES, ensureSystemPackages } from './system-packages';

/** The command line that runs the app here, with everything that it needs installed. */
async function prepareCommand(flags: string[]): Promise<[string, ...string[]]> {
  const { env } = process;
  const headless = process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY;
  const background = flags.includes('--background');
  const realSecrets = !flags.includes('--demo') && !env.ZTM_SIMULATOR;
  const optedIn = env.ZTM_ALLOW_FALLBACK === '1';

  await ensureSystemPackages([...ELECTRON_PACKAGES, ...(headless ? ['xvfb', 'xauth'] : [])]);
  const runtime = await ensureRuntime({ retryDownload: realSecrets && !background && !optedIn });
  const args = [appRoot, ...flags];
  if (realSecrets && !runtime.official && !optedIn) {
    const reason = `the official Electron could not be downloaded and the fallback (${runtime.version}) is old and unofficial; set ZTM_ALLOW_FALLBACK=1 to use it for real tokens.`;
    if (background) throw new Error(`Not starting: ${reason}`);
    console.error(`Opening the demo: ${reason}`);
    args.push('--demo');
  }
  // Chromium refuses to start as root with its sandbox on.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  if (!headless) return [runtime.executable, ...args];
  console.error('There is no display, so the app is starting on a virtual one (Xvfb).');
  return ['xvfb-run', '-a', '-s', '-screen 0 1440x900x24', runtime.executable, ...args];
}

function runToEnd([command, ...args]: [string, ...string[]]): Promise<number> {
  const { ELECTRON_RUN_AS_NODE: _setByEditors, ...env } = process.env;
  // xvfb-run does not pass signals on, so they go to its whole process group.
  const ownGroup = command === 'xvfb-run';
  const child = spawn(command, args, { stdio: ['ignore', 'inherit', 'inherit'], env, detached: ownGroup });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => (ownGroup && child.pid ? process.kill(-child.pid, signal) : child.kill(signal)));
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? 1)));
  });
}

export async function openApp(flags: string[]): Promise<void> {
  try {
    process.exitCode = await runToEnd(await prepareCommand(flags));
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
