import { decode } from 'ini';
import { treeOf, type Branch, type Source } from '../tree';

const PLAIN_LINE = /^(\[[^\]]*\]|[;#].*|[\w.-][\w .-]{0,99}[=:].*|)$/;

/** Null unless every line is a section, a comment or one setting, and no section comes twice. */
export function readIni(text: string): Source | null {
  const lines = text.split('\n').map((line) => line.trim());
  const sections = lines.filter((line) => line.startsWith('['));
  if (!lines.every((line) => PLAIN_LINE.test(line)) || new Set(sections).size < sections.length) return null;
  // Python's dialect also allows a colon.
  const settings = lines.map((line) => line.replace(/^([\w .-]+):(?![\w.:-]{1,100} ?=)/, '$1=')).join('\n');
  // Without bracketed arrays, a repeated name keeps each of its values.
  return { format: 'INI', root: treeOf('', decode(settings, { bracketedArray: false })) as Branch };
}
