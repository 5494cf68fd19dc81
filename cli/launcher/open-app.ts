import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { constants, homedir } from 'node:os';
import { resolve } from 'node:path';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { FROM_LAUNCHER_FLAG, RESTART_EXIT_CODE } from '../../core/contracts/launcher';
import { administratorWarning } from './administrator';
import { ensureLibraries } from './libraries';
import { assertSupportedNode } from './node-version';
import { filterNoise } from './filter-chromium-log';
import { whenNpmEnds } from './npm-watch';
import { appRoot } from './paths';
import { ensureRuntime } from './runtime';
import { assertSandboxCanStart } from './sandbox';
import { ensureSystemPackages } from './system-packages';

type Command = [executable: string, ...args: string[]];

/** This package's app on a runtime that may be trusted with what it is asked to do. */
async function ownApp(flags: string[]): Promise<Command> {
  const background = flags.includes('--background');
  const needsOfficial =
    !flags.includes('--demo') && !process.env.ZTM_SIMULATOR && process.env.ZTM_ALLOW_FALLBACK !== '1';
  assertSupportedNode();
  const runtime = await ensureRuntime({ retryDownload: needsOfficial && !background });
  await ensureLibraries(runtime.executable);
  assertSandboxCanStart(runtime.executable);
  if (runtime.official || !needsOfficial) return [runtime.executable, appRoot, ...flags];

  const reason = `the official Electron could not be downloaded and the fallback (${runtime.version}) is old and unofficial; set ZTM_ALLOW_FALLBACK=1 to use it for real tokens.`;
  if (background) throw new Error(`The app was not started: ${reason}`);
  console.error(`Opening the demo: ${reason}`);
  return [runtime.executable, appRoot, ...flags, '--demo'];
}

async function forThisMachine(command: Command): Promise<Command> {
  const warning = administratorWarning(process.platform);
  if (warning) console.error(warning);
  // Chromium refuses to start as root with its sandbox on.
  if (process.getuid?.() === 0) command.push('--no-sandbox');
  if (process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return command;
  await ensureSystemPackages(['xvfb', 'xauth']);
  console.error('There is no display, so the app is starting on a virtual one (Xvfb).');
  return ['xvfb-run', '-a', '-s', '-screen 0 1440x900x24', ...command, '--virtual-display'];
}

function appEnvironment(): NodeJS.ProcessEnv {
  // Editors built on Electron set this in their terminals, and it would turn the app into plain Node.
  const { ELECTRON_RUN_AS_NODE: _dropped, ...env } = process.env;
  return env.ZTM_HOME ? { ...env, ZTM_HOME: resolve(env.ZTM_HOME) } : env;
}

async function runToEnd([command, ...args]: Command): Promise<number> {
  // The app quits when its input closes, which works through xvfb-run and even if this process is killed. On Windows,
  // Node ends its children itself.
  const tied = process.platform !== 'win32';
  const child = spawn(command, [...args, FROM_LAUNCHER_FLAG, ...(tied ? ['--end-with-input'] : [])], {
    stdio: [
      tied ? 'pipe' : 'ignore',
      'inherit',
      args.some((arg) => arg.startsWith('--enable-logging')) ? 'inherit' : 'pipe',
    ],
    env: appEnvironment(),
    // So that Ctrl+C does not take the display away before the app has ended.
    detached: command === 'xvfb-run',
  });
  const explainCrash = child.stderr && filterNoise(child.stderr);
  const stop = () => (child.stdin ? child.stdin.destroy() : child.kill());
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, stop);
  whenNpmEnds(stop);
  const [code, signal] = (await once(child, 'exit')) as [number, NodeJS.Signals | null];
  // A browser or clipboard helper that the app started may hold the pipe for long after.
  await Promise.race([child.stderr && finished(child.stderr), sleep(200)]).catch(() => {});
  child.stderr?.destroy();
  if (code !== 0 && code !== RESTART_EXIT_CODE) explainCrash?.();
  return signal ? 128 + constants.signals[signal] : code;
}

export async function openApp(flags: string[]): Promise<void> {
  try {
    let code = await runToEnd(await forThisMachine(await ownApp(flags)));
    // The user asked for the restart in the window, so the window comes back.
    const withWindow = flags.filter((flag) => flag !== '--background');
    while (code === RESTART_EXIT_CODE) code = await runToEnd(await forThisMachine(await ownApp(withWindow)));
    process.exitCode = code;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}

/** Starts the app, or an installed copy of it, with no window and free of this process. */
export async function startInBackground(installed?: string): Promise<ChildProcess> {
  const [command, ...args] = await forThisMachine(
    installed ? [installed, '--background'] : await ownApp(['--background']),
  );
  const child = spawn(command, args, { stdio: 'ignore', env: appEnvironment(), cwd: homedir(), detached: true });
  await once(child, 'spawn');
  child.unref();
  return child;
}
