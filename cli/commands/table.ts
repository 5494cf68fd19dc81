import { eastAsianWidth } from 'get-east-asian-width';
import { escapeControls, type Session } from './session';

/** Room for the longest name of a token, in wide characters. A wider cell pushes only its own row out of line. */
const WIDEST_COLUMN = 200;
const ASCII = /^[ -~]*$/;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\uFE0F/u;
const INVISIBLE = /^[\p{Mn}\p{Me}\p{Cf}]+$/u;

let segmenter: Intl.Segmenter | undefined;

function characterWidth(character: string): number {
  if (INVISIBLE.test(character)) return 0;
  return EMOJI.test(character) ? 2 : eastAsianWidth(character.codePointAt(0) ?? 0);
}

/** The columns that a terminal gives to a text. */
function displayWidth(text: string): number {
  if (ASCII.test(text)) return text.length;
  segmenter ??= new Intl.Segmenter();
  let width = 0;
  for (const { segment } of segmenter.segment(text)) {
    width += characterWidth(segment);
    if (width > WIDEST_COLUMN) break;
  }
  return width;
}

function measure(content: string) {
  const text = escapeControls(content);
  return { text, width: displayWidth(text) };
}

export function printTable(ztm: Session, rows: string[][]): void {
  const measured = rows.map((row) => row.map(measure));
  const widths: number[] = [];
  for (const row of measured) {
    for (const [column, { width }] of row.entries())
      if (width <= WIDEST_COLUMN) widths[column] = Math.max(width, widths[column] ?? 0);
  }
  const lines = measured.map((row) => {
    const padded = row.map(({ text, width }, column) => text + ' '.repeat(Math.max(0, (widths[column] ?? 0) - width)));
    return padded.join('  ').trimEnd();
  });
  ztm.print(lines);
}
