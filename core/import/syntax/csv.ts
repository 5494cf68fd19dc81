import Papa from 'papaparse';
import { tooManyTokens } from '../types';
import { LIMITS } from '../../limits';
import type { Branch, Source } from '../tree';

export interface Table {
  /** The index of the header's line. */
  start: number;
  delimiter: string;
  isHeader: (cells: string[]) => boolean;
  /** Whether a row that is shorter than the header lost something, as some tools drop only empty cells. */
  isCutOff: (header: string[], cells: string[]) => boolean;
}

export function readCsv(lines: string[], { start, delimiter, isHeader, isCutOff }: Table): Source {
  const body = lines.slice(start);
  if (body.filter((line) => /\w/.test(line)).length > LIMITS.tokens + 1) throw tooManyTokens();
  const whole = Papa.parse<string[]>(body.join('\n'), { delimiter, newline: '\n' });
  // The SDKs do not quote, so a stray quote in one row must not swallow the rows after it.
  const [header = [], ...rows] = whole.errors.length === 0 ? whole.data : body.map((row) => row.split(delimiter));

  function rowOf(cells: string[], index: number): Branch | [] {
    if (!cells.some((cell) => /\w/.test(cell)) || cells[0]?.trim().startsWith('#') || isHeader(cells)) return [];
    const misshapen =
      cells.findLastIndex((cell) => cell.trim()) >= header.length ||
      (cells.length < header.length && isCutOff(header, cells));
    return {
      name: '',
      place: `Line ${start + index + 2}`,
      children: header.map((name, column) => ({ name, value: (cells[column] ?? '').replace(/^="(.*)"$/, '$1') })),
      ...(misshapen && { fault: `it has ${cells.length} columns where the header has ${header.length}` }),
    };
  }
  return { format: 'SDK token store', root: { name: '', list: true, children: rows.flatMap(rowOf) } };
}
