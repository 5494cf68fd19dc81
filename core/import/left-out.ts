// Whatever the readers made of a file, no value with a token's shape goes missing without a word.
import { listSome } from '../text/clean';
import type { Candidate } from './types';

const TOKEN = /(?<!\d)\d{4}\.[0-9a-f]{32}\.[0-9a-f]{32}(?![0-9a-f])/g;
const LINES_NAMED = 5;

/** A note that names the lines of such values, or none. A row that was skipped has a note already. */
export function leftOutNotes(text: string, candidates: Candidate[], skips: string[] = []): string[] {
  const skippedLines = new Set(skips.map((skip) => /^Line (\d+) /.exec(skip)?.[1]));
  const accounted = new Set(
    candidates.flatMap(({ refreshToken, accessToken, grantCode }) => [refreshToken, accessToken, grantCode]),
  );
  const lineNumbers = new Set<string>();
  for (const [index, line] of text.split('\n').entries()) {
    for (const token of line.match(TOKEN) ?? []) {
      if (!accounted.has(token) && !skippedLines.has(String(index + 1))) lineNumbers.add(String(index + 1));
      accounted.add(token);
    }
  }
  if (lineNumbers.size === 0) return [];
  const lines = `${lineNumbers.size === 1 ? 'line' : 'lines'} ${listSome([...lineNumbers], LINES_NAMED)}`;
  return [
    `A value with a token’s shape was left out (${lines}). It was used already, is in a comment, or has a name like ZOHO_TOKEN, which does not tell its kind. If you need it, name it ZOHO_REFRESH_TOKEN, ZOHO_ACCESS_TOKEN or ZOHO_GRANT_CODE.`,
  ];
}
