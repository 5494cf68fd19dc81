import Papa from 'papaparse';
import { AppError } from '../errors';
import { LIMITS } from '../limits';
import { cleanPasted } from '../text';
import { meaningOf } from './keys';
import { unreadable, type Sheet, type Source } from './types';

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN_LINES = 50;

const parseRows = (text: string, delimiter: string) => Papa.parse<string[]>(text, { delimiter, newline: '\n' });
const fieldsOf = (cells: string[]) => cells.map((cell) => (/[=:]/.test(cell) ? undefined : meaningOf(cell)?.field));
const isHeader = (cells: string[]) =>
  ['clientId', 'refreshToken'].every((field) => fieldsOf(cells).some((found) => found === field));

function sheetOf(header: string[], cells: string[], line: number): Sheet {
  const filled = cells.findLastIndex((cell) => cell.trim()) + 1;
  // Some tools drop empty cells from the end of a row, but a row that stops inside a token was cut off.
  const lastSecret = fieldsOf(header).findLastIndex((field) => field === 'refreshToken' || field === 'accessToken');
  const cutOff =
    cells.length <= lastSecret + 1 &&
    cells.length < header.length &&
    !/\.[0-9a-f]{32}$/.test(cleanPasted(cells.at(-1) ?? ''));
  return {
    place: `Line ${line}`,
    entries: header.map((key, column) => ({ key, value: (cells[column] ?? '').replace(/^="(.*)"$/, '$1') })),
    ...((filled > header.length || cutOff) && {
      fault: `it has ${cells.length} columns where the header has ${header.length}`,
    }),
  };
}

/** Any generation of the SDKs' token store. Null if the text has no such header. */
export function readCsv(text: string): Source | null {
  const lines = text.split('\n');
  for (const [start, line] of lines.slice(0, HEADER_WITHIN_LINES).entries()) {
    const delimiter = line.length < 2000 && DELIMITERS.find((candidate) => isHeader(line.split(candidate)));
    if (!delimiter || /^\s*(#|\/\/)/.test(line)) continue;
    if (lines.filter((other) => /\w/.test(other)).length > LIMITS.tokens + start + 1) {
      throw new AppError('limit', {
        message: 'The file has more rows than the limit of 5,000 tokens.',
        next: 'Split it.',
      });
    }
    const body = lines.slice(start);
    const whole = parseRows(body.join('\n'), delimiter);
    // The SDKs do not quote, so a stray quote in one row must not swallow the rows after it.
    const [header = [], ...rows] = whole.errors.length === 0 ? whole.data : body.map((row) => row.split(delimiter));
    const isData = (cells: string[]) =>
      cells.some((cell) => /\w/.test(cell)) && !cells[0]?.trim().startsWith('#') && !isHeader(cells);
    if (!rows.some(isData))
      throw unreadable(
        'The token store has a header but no rows.',
        'Import the file that the SDK has written its tokens to.',
      );
    return {
      format: 'SDK token store',
      sheets: rows.flatMap((cells, index) => (isData(cells) ? sheetOf(header, cells, start + index + 2) : [])),
    };
  }
  return null;
}
