// Starts the built app in a real Electron. Needs the private desktop of scripts/desktop.js.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron, chromium } from '@playwright/test';
import { root } from '../../scripts/setup.js';
import { killQuietly } from './processes.js';
import { freePort } from './zoho.js';

if (!process.env.TEST_RUNTIME)
  throw new Error('Run this through npm, which gives it a display and a keyring of its own.');
export const runtime = JSON.parse(process.env.TEST_RUNTIME);
export const rootFlags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
export const { Simulator, ORG_ID } = createRequire(import.meta.url)('../../dist/simulator/index.cjs');

export async function launchApp(env, flags = []) {
  const electron = await _electron.launch({
    executablePath: runtime.executable,
    args: [root, ...flags, ...rootFlags],
    env: { ...process.env, ...env },
    chromiumSandbox: rootFlags.length === 0,
    colorScheme: null,
  });
  const child = electron.process();
  const exited = once(child, 'exit');
  const app = { electron, exited, output: '', quit: () => electron.close(), kill: () => (killTree(child), exited) };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (app.output += chunk));
  app.page = await electron.firstWindow();
  await app.page.locator('main').waitFor();
  return app;
}

/** Starts any command that opens the app, and drives its window through Chromium's debugging port. */
export async function attachToCommand([command, ...args], env) {
  const port = await freePort();
  const child = spawn(command, [...args, `--remote-debugging-port=${port}`], {
    env: { ...process.env, ...env },
    detached: true,
  });
  const exited = once(child, 'exit');
  const app = {
    pid: child.pid,
    exited,
    output: '',
    kill: () => (killTree(child), exited),
    quit: () => (child.kill(), exited),
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (app.output += chunk));
  while (!app.output.includes('DevTools listening')) {
    if (child.exitCode !== null) throw new Error(`It ended at once: ${app.output}`);
    await sleep(50);
  }
  const [context] = (await chromium.connectOverCDP(`http://127.0.0.1:${port}`)).contexts();
  app.page = context.pages()[0] ?? (await context.waitForEvent('page'));
  await app.page.locator('main').waitFor();
  return app;
}

function killTree({ pid, exitCode }) {
  if (process.platform !== 'win32') return killQuietly(-pid);
  // Windows has no process groups to signal, and soon gives an ended process's ID to another.
  if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
}

export const clipboardText = () =>
  spawnSync('xclip', ['-o', '-selection', 'clipboard'], { encoding: 'utf8', timeout: 5000 }).stdout;

export async function setClipboard(text) {
  const xclip = spawn('xclip', ['-selection', 'clipboard'], { stdio: ['pipe', 'ignore', 'ignore'] });
  xclip.stdin.end(text);
  await once(xclip, 'exit');
}

/** The secrets of every item that keytar has stored, as another program sees them. */
export const keychainDump = () =>
  execFileSync('secret-tool', ['search', '--all', 'xdg:schema', 'org.freedesktop.Secret.Generic'], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });
