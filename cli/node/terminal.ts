import { createReadStream, readdirSync, writeSync } from 'node:fs';
import { isReaderGone, outputNotWritten } from '../commands/output-errors';
import type { Terminal } from '../commands/terminal';
import { systemCode } from '../../core/errors';
import { folderEntry } from '../../core/import/types';
import { startedWithUtf8 } from './original-bytes';

let consoleWritten: Promise<unknown> | undefined;

/** Resolves once all output has been written. */
export const flushConsole = () => consoleWritten;

const isTerminal = (descriptor: number) => process.getBuiltinModule('node:tty').isatty(descriptor);

/** A Windows console reads raw bytes in its own code page; Node's streams give it Unicode. */
const isWindowsConsole = (descriptor: number) => process.platform === 'win32' && isTerminal(descriptor);

/** Writes straight to the descriptor: setting up process.stdout is a noticeable share of a run. */
function writeBytes(descriptor: 1 | 2, bytes: Uint8Array): void {
  let rest = bytes;
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      if (systemCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function writeText(descriptor: 1 | 2, text: string): void {
  try {
    writeBytes(descriptor, Buffer.from(text));
  } catch (error) {
    // A failure of standard error has nowhere to be reported.
    if (descriptor === 1 && !isReaderGone(error)) throw outputNotWritten();
  }
}

export const nodeTerminal: Terminal = {
  write(stream, text) {
    const descriptor = stream === 'output' ? 1 : 2;
    if (!isWindowsConsole(descriptor)) return writeText(descriptor, text);
    const written = new Promise((done) => (descriptor === 1 ? process.stdout : process.stderr).write(text, done));
    consoleWritten = Promise.all([consoleWritten, written]);
  },
  async writeBytes(bytes) {
    if (!isWindowsConsole(1)) return writeBytes(1, bytes);
    nodeTerminal.write('output', new TextDecoder().decode(bytes));
  },
  outputIsTerminal: () => isTerminal(1),
  argumentsAreUtf8: () => startedWithUtf8('cmdline'),
  async *stream(path) {
    yield* (path === null ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>;
  },
  async read(path, limit) {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of nodeTerminal.stream(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > limit) break;
    }
    return Buffer.concat(chunks);
  },
  list: async (folder) => readdirSync(folder, { withFileTypes: true }).map(folderEntry),
  variable: async (name) => process.env[name],
  async run(words, variables) {
    const { hasChangedVariables, runProgram } = await import('./run-program');
    if (hasChangedVariables())
      writeText(2, 'ztm: An environment variable is not UTF-8. The command gets U+FFFD in place of those bytes.\n');
    return runProgram(words, variables);
  },
};
