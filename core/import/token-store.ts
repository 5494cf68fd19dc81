// Knows the header of the SDKs' token store, in any generation, for the CSV reader.
import { cleanPasted } from '../text/clean';
import { meaningOf } from './interpret/keys';
import type { Source } from './tree';
import { unreadable } from './types';

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN_LINES = 50;

const fieldsOf = (cells: string[]) =>
  cells.map((cell) => (/[=:(]|\d{4}/.test(cell) ? undefined : meaningOf(cell)?.field));
const isHeader = (cells: string[]) =>
  cells.length < 100 && ['clientId', 'refreshToken'].every((field) => fieldsOf(cells).some((found) => found === field));

function isCutOff(header: string[], cells: string[]): boolean {
  const lastSecret = fieldsOf(header).findLastIndex((field) => field === 'refreshToken' || field === 'accessToken');
  return cells.length <= lastSecret + 1 && !/\.[0-9a-f]{32}$/.test(cleanPasted(cells.at(-1) ?? ''));
}

/** Null if the text has no such header. */
export async function readTokenStore(text: string): Promise<Source | null> {
  // Excel may write its separator on a line of its own.
  const top = text.split('\n', HEADER_WITHIN_LINES).map((line) => line.replace(/^"?sep=."?$/i, ''));
  for (const [start, line] of top.entries()) {
    const delimiter =
      line.length < 2000 &&
      !/^\s*(#|\/\/)|[=({[]/.test(line) &&
      DELIMITERS.find((candidate) => isHeader(line.split(candidate)));
    // In source code, such a line is a list of arguments.
    if (!delimiter || /[({[,]\s*$/.test(top[start - 1]?.replace(/,{2,}\s*$/, '') ?? '')) continue;
    const source = (await import('./syntax/csv')).readCsv(text.split('\n'), { start, delimiter, isHeader, isCutOff });
    if (source.root.children.length > 0) return source;
    throw unreadable(
      'The token store has a header but no rows.',
      'Import the file that the SDK has written its tokens to.',
    );
  }
  return null;
}
