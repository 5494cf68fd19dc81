// Runs ztm's commands inside the test, against a World. Only the terminal is a stand-in.
import { readdirSync, readFileSync } from 'node:fs';
import { runCommand } from '../../cli/commands/index';
import { folderEntry } from '../../core/import/types';
import { linkWithinApp } from '../../main/relay/link-within-app';

/** Resolves with what the command printed, and its exit code. Text is split at spaces. */
export async function ztm(world, words, { input = '', variables = {}, caller = 'script.sh', isTerminal = false } = {}) {
  const printed = { output: '', errors: '' };
  const read = async (path) => (path === null ? Buffer.from(input) : readFileSync(path));
  const terminal = {
    write: (stream, text) => void (printed[stream] += text),
    writeBytes: async (bytes) => void (printed.output += Buffer.from(bytes)),
    async *stream(path) {
      yield await read(path);
    },
    read,
    list: async (folder) => readdirSync(folder, { withFileTypes: true }).map(folderEntry),
    variable: async (name) => variables[name],
    isTerminal: () => isTerminal,
  };
  const link = linkWithinApp({
    service: world?.service,
    callerFor: (sayWaiting) => ({ name: Promise.resolve(caller), program: { sayWaiting, whenGone() {} } }),
    setAdviceIfLost() {},
    fromDemo: false,
  });
  const code = await runCommand(Array.isArray(words) ? words : words.split(' '), terminal, link);
  return { code, stdout: printed.output, stderr: printed.errors };
}
