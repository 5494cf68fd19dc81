// @ts-check
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/setup.js';
import { rootFlags, runtime } from '../tests/support/app.js';
import { memoryOfGroup, processesOfGroup, procFile } from '../tests/support/processes.js';

/** @typedef {Awaited<ReturnType<typeof start>>} Running */

/**
 * Starts an Electron under the probe, and resolves once it has painted.
 * @param {string} entry
 * @param {string} selector
 * @param {NodeJS.ProcessEnv} env
 */
async function start(entry, selector, env) {
  const startedAt = Date.now();
  const child = spawn(runtime.executable, [join(root, 'bench/probe'), ...rootFlags], {
    env: { ...process.env, ...env, PROBE_ENTRY: join(root, entry), PROBE_SELECTOR: selector },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    detached: true,
  });
  const [{ paintedAt }] = await once(child, 'message');
  /** @param {string} pid */
  const threadNanoseconds = (pid) =>
    readdirSync(`/proc/${pid}/task`).map((thread) => parseInt(procFile(pid, `task/${thread}/schedstat`)) || 0);
  return {
    paintedAt,
    launchMs: paintedAt - startedAt,
    memoryMib: () => memoryOfGroup(child.pid),
    cpuMs: () =>
      processesOfGroup(child.pid)
        .flatMap(threadNanoseconds)
        .reduce((a, b) => a + b, 0) / 1e6,
    /**
     * @param {string} command
     * @param {unknown} [input]
     */
    async ask(command, input) {
      child.send({ command, input });
      return (await once(child, 'message'))[0].result;
    },
    async stop() {
      child.kill();
      await once(child, 'exit');
    },
  };
}

/** @param {{ env: NodeJS.ProcessEnv }} profile */
export const startApp = (profile) => start('dist/main/index.cjs', '.row', profile.env);
/** @param {NodeJS.ProcessEnv} [env] */
export const startEmpty = (env) =>
  start('bench/probe/empty.cjs', 'button', { ZTM_HOME: join(homedir(), 'empty'), ...env });

/**
 * @template T
 * @param {Promise<Running>} starting
 * @param {(running: Running) => Promise<T>} work
 */
export async function using(starting, work) {
  const running = await starting;
  try {
    return await work(running);
  } finally {
    await running.stop();
  }
}
