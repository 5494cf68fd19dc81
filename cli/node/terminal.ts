import { createReadStream, readdirSync, writeSync } from 'node:fs';
import type { Terminal } from '../commands/terminal';
import { systemCode } from '../../core/errors';
import { folderEntry } from '../../core/import/types';

let consoleWritten: Promise<unknown> | undefined;
let consoleDecoder: InstanceType<typeof TextDecoder> | undefined;

/** Resolves once all output has been written. */
export const flushConsole = () => consoleWritten;

/** A Windows console reads raw bytes in its own code page; Node's streams give it Unicode. */
const isWindowsConsole = (descriptor: number) =>
  process.platform === 'win32' && process.getBuiltinModule('node:tty').isatty(descriptor);

/** Writes straight to the descriptor: setting up process.stdout is a noticeable share of a run. */
function writeBytes(descriptor: 1 | 2, bytes: Uint8Array): void {
  let rest = bytes;
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      // The reader has gone, as with `| head`. Windows calls that EOF.
      if (['EPIPE', 'EOF'].includes(systemCode(error))) return;
      if (systemCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

export const nodeTerminal: Terminal = {
  write(stream, text) {
    const descriptor = stream === 'output' ? 1 : 2;
    if (!isWindowsConsole(descriptor)) return writeBytes(descriptor, Buffer.from(text));
    const written = new Promise((done) => (descriptor === 1 ? process.stdout : process.stderr).write(text, done));
    consoleWritten = Promise.all([consoleWritten, written]);
  },
  async writeBytes(bytes) {
    if (!isWindowsConsole(1)) return writeBytes(1, bytes);
    nodeTerminal.write('output', (consoleDecoder ??= new TextDecoder()).decode(bytes, { stream: true }));
  },
  async *stream(path) {
    yield* (path === null ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>;
  },
  async read(path, limit) {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of nodeTerminal.stream(path)) {
      chunks.push(chunk);
      if ((size += chunk.length) > limit) break;
    }
    return Buffer.concat(chunks);
  },
  list: async (folder) => readdirSync(folder, { withFileTypes: true }).map(folderEntry),
  variable: async (name) => process.env[name],
  run: async (words, variables) => (await import('./run-program')).runProgram(words, variables),
};
