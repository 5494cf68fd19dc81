// Finds a query's words in a text, whatever their case and accents.
import { forSearch } from '../../core/text/clean';

export interface Match {
  start: number;
  end: number;
}

export interface SearchableText {
  original: string;
  plain: string;
  /** Where each character of `plain` is in `original`. Their lengths can differ, as with "ß" and "ss". */
  offsets: number[];
}

/** A capital after a small letter also starts a word, so that "crm" finds "ZohoCRM". */
const WORD_START = /(?<![\p{L}\p{N}\p{M}])|(?![\p{L}\p{N}])|(?<=\p{Ll})(?=\p{Lu})/uy;

const toPlain = (text: string) => forSearch(text).replace(/[‘’]/g, "'");

/** Quotes and a sentence's punctuation are left out, since a pasted message or a question brings them along. */
export function wordsOf(query: string): string[] {
  const words = toPlain(query)
    .split(/[\s"“”`,;?!]+/)
    .map((word) => word.replace(/[.:]{1,3}$/, ''));
  return [...new Set(words)].filter(Boolean);
}

export function searchable(original: string): SearchableText {
  const offsets: number[] = [];
  let plain = '';
  let offset = 0;
  for (const character of original) {
    plain += toPlain(character);
    while (offsets.length < plain.length) offsets.push(offset);
    offset += character.length;
  }
  return { original, plain, offsets };
}

/** Only at the start of a word, so that "lock" finds "locked" but not "clock". */
export function findWord({ original, plain, offsets }: SearchableText, word: string): Match[] {
  const matches: Match[] = [];
  for (let at = plain.indexOf(word); at >= 0; at = plain.indexOf(word, at + 1)) {
    const start = offsets[at] ?? 0;
    WORD_START.lastIndex = start;
    if (WORD_START.test(original)) matches.push({ start, end: offsets[at + word.length] ?? original.length });
  }
  return matches;
}

/** In the order of the text. Matches that overlap, or have only a space between them, become one. */
export function findWords(text: SearchableText, words: string[]): Match[] {
  const inOrder = words.flatMap((word) => findWord(text, word)).sort((a, b) => a.start - b.start);
  const merged: Match[] = [];
  for (const match of inOrder) {
    const last = merged.at(-1);
    if (last && ['', ' '].includes(text.original.slice(last.end, match.start)))
      last.end = Math.max(last.end, match.end);
    else merged.push(match);
  }
  return merged;
}
