import { AppError } from '../errors';
import { LIMITS } from '../limits';

export const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
/** Characters that can move a cursor, break a line or reverse the text around them. */
export const CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
export const QUOTES = '"\'`‘’‚‛“”„‟«»‹›';

/** Like trim(), for the given characters. A regular expression would take quadratic time on a long run of them. */
export function trimCharacters(text: string, characters: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && characters.includes(text.charAt(start))) start++;
  while (end > start && characters.includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/**
 * An id, secret or code without the line breaks, quotes and invisible characters that pasting adds, and with no
 * full-width letters. A space within it stays: closing that up could glue a secret onto a client ID.
 */
export const cleanPasted = (text: string) =>
  trimCharacters(
    text
      .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
      .replace(INVISIBLE, '')
      .split(/[\r\n\u0085\u2028\u2029]/)
      .map((line) => line.replace(/[\s\p{Cc}]+/gu, ' ').trim())
      .join(''),
    `${QUOTES},; `,
  );

/** Letters that Unicode does not treat as a plain letter with an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ı: 'i',
  þ: 'th',
};

/** In lower case and without accents, so that "muller" finds "Müller". */
export function forSearch(text: string): string {
  const lower = text.toLowerCase();
  if (/^[ -~]*$/.test(lower)) return lower;
  return lower
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøłđðıþ]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

export const oneLine = (text: string) => text.replace(CONTROLS, ' ').replace(/\s+/g, ' ').trim();

export function cleanName(text: string): string {
  // Joiners and variation selectors stay: emoji and several scripts need them.
  const name = oneLine(text.replace(/[\u00ad\u200b\u2060\ufeff]/g, '')).normalize();
  if (name.length > 2 * LIMITS.nameLength || Array.from(name).length > LIMITS.nameLength) {
    throw new AppError('limit', {
      message: `A name can have at most ${LIMITS.nameLength} characters.`,
      next: 'Shorten it.',
      field: 'name',
    });
  }
  return name;
}

export function shorten(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 2 * length + 2));
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

export function assertInputSize(input: string | Uint8Array): void {
  const over = (size: number) => size > LIMITS.inputBytes;
  if (over(input.length) || (typeof input === 'string' && over(new TextEncoder().encode(input).length))) {
    throw new AppError('limit', {
      message: 'That is over the limit of 1 MiB.',
      next: 'Use a smaller file or paste less.',
    });
  }
}

export const plural = (count: number, noun: string) =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

/** The first few names, and how many more there are. */
export function listSome(names: string[], most: number): string {
  const listed = names.slice(0, most).join(', ');
  return names.length > most ? `${listed} and ${(names.length - most).toLocaleString('en-US')} more` : listed;
}

const NAMES_QUOTED = 5;

export function quoteSome(names: string[]): string {
  const quoted = names.map((name) => `“${name}”`);
  return listSome(quoted, NAMES_QUOTED);
}
