import { writeSync } from 'node:fs';
import { CONTROLS } from '../core/text';

/** A wrong call, as opposed to a failure. */
export class UsageError extends Error {}

export const EXIT = { ok: 0, failed: 1, usage: 2, unknown: 3 };

/** Spells out the characters that a terminal would obey. The spelling is JSON's, so JSON stays valid. */
const inert = (text: string) =>
  text.replace(CONTROLS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Writes straight to the descriptor: setting up process.stdout is a noticeable share of a run. */
function write(descriptor: 1 | 2, text: string): void {
  let rest = Buffer.from(text);
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has gone, as with `| head`.
      if (code === 'EPIPE') return;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

const asText = (lines: string[]) => lines.map((line) => `${inert(line)}\n`).join('');

export const print = (lines: string[]) => write(1, asText(lines));
export const warn = (...lines: string[]) => write(2, asText(lines));
export const printJson = (value: unknown) => print(JSON.stringify(value, null, 2).split('\n'));

export function printTable(rows: string[][]): void {
  const cells = rows.map((row) => row.map(inert));
  const widths = (cells[0] ?? []).map((_cell, column) =>
    Math.min(60, Math.max(...cells.map((row) => row[column]?.length ?? 0))),
  );
  print(
    cells.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    ),
  );
}
