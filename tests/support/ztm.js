// Runs ztm's commands inside the test, against a World. Only the terminal is replaced.
import { readdirSync, readFileSync } from 'node:fs';
import { runCommand } from '../../cli/commands/index';
import { folderEntry } from '../../core/import/types';
import { linkWithinApp } from '../../main/relay/link-within-app';

/**
 * Resolves with what the command printed, and its exit code. Text is split at spaces.
 * `onBytes` sees each piece of an API reply, and may throw as a write would. `run` takes the place of starting a program.
 */
export async function ztm(world, words, options = {}) {
  const { input = '', variables = {}, caller = 'script.sh', isTerminal = false, onBytes, run } = options;
  const printed = { output: [], errors: [] };
  const read = async (path) => (path === null ? Buffer.from(input) : readFileSync(path));
  const terminal = {
    write: (stream, text) => void printed[stream].push(Buffer.from(text)),
    async writeBytes(bytes) {
      onBytes?.(bytes);
      printed.output.push(bytes);
    },
    async *stream(path) {
      yield await read(path);
    },
    read,
    list: async (folder) => readdirSync(folder, { withFileTypes: true }).map(folderEntry),
    variable: async (name) => variables[name],
    outputIsTerminal: () => isTerminal,
    argumentsAreUtf8: () => true,
    run,
  };
  const onExit = [];
  const whenGone = (listener) => onExit.push(listener);
  const link = linkWithinApp({
    service: world?.service,
    callerFor: (sayWaiting) => ({ name: Promise.resolve(caller), program: { sayWaiting, whenGone } }),
    setAdviceIfLost() {},
    fromDemo: false,
  });
  const code = await runCommand(Array.isArray(words) ? words : words.split(' '), terminal, link);
  for (const listener of onExit) listener();
  return { code, stdout: Buffer.concat(printed.output).toString(), stderr: Buffer.concat(printed.errors).toString() };
}
