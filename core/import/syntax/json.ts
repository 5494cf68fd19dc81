import { createScanner, visit } from 'jsonc-parser';
import { unreadable } from '../types';
import { assertDepth, type Branch, type Tree } from '../tree';

// jsonc-parser's SyntaxKind is a const enum, which cannot be imported as a value.
const OPEN_BRACE = 1;
const CLOSE_BRACE = 2;
const OPEN_BRACKET = 3;
const CLOSE_BRACKET = 4;
const END = 17;

/** The quotes of a word processor, then those of a printed Python dict. Each keeps the text's length. */
const MENDS = [
  (text: string) => text,
  (text: string) => text.replace(/[“”„]/g, '"'),
  (text: string) =>
    text
      .replace(/[“”„'‘’]/g, '"')
      .replace(/: (None|True|False)\b/g, (word) => word.toLowerCase().replace('none', 'null')),
];

/** Where the object or list that opens at `start` closes, or the end of the text. */
export function endOfJson(text: string, start: number): number {
  const scanner = createScanner(text, true);
  scanner.setPosition(start);
  for (let depth = 0; ;) {
    const kind: number = scanner.scan();
    if (kind === OPEN_BRACE || kind === OPEN_BRACKET) assertDepth(++depth);
    if (kind === END || ((kind === CLOSE_BRACE || kind === CLOSE_BRACKET) && --depth <= 0))
      return scanner.getPosition();
  }
}

/** The tree, or the offset of the first error. */
function parseStrictly(text: string): Tree | number {
  const top: Branch = { name: '', children: [] };
  const open = [top];
  let name = '';
  let errorAt = -1;
  function add(tree: Tree) {
    open.at(-1)?.children.push(tree);
    name = '';
  }
  const enter = (list: boolean) => () => {
    const branch = { name, children: [], list };
    add(branch);
    assertDepth(open.push(branch) - 1);
  };
  const leave = () => void open.pop();
  visit(
    text,
    {
      onObjectBegin: enter(false),
      onArrayBegin: enter(true),
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty: (key) => {
        name = key;
      },
      // A number is kept as written, since a secret of digits alone is too long for one.
      onLiteralValue: (value: unknown, offset, length) => {
        const written = value === null ? '' : text.slice(offset, offset + length);
        add({ name, value: typeof value === 'string' ? value : written });
      },
      onError: (_code, offset) => {
        if (errorAt < 0) errorAt = offset;
      },
    },
    { allowTrailingComma: true },
  );
  return errorAt < 0 && top.children[0] ? top.children[0] : Math.max(0, errorAt);
}

/** One document, which may have comments and trailing commas. */
export function readJson(text: string, firstLine: number): Tree {
  let furthest = 0;
  for (const attempt of new Set(MENDS.map((mend) => mend(text)))) {
    const result = parseStrictly(attempt);
    if (typeof result !== 'number') return result;
    furthest = Math.max(furthest, result);
  }
  throw unreadable(
    `The JSON is broken or cut off at line ${firstLine + text.slice(0, furthest).split('\n').length - 1}.`,
    /\P{ASCII}/u.test(text)
      ? 'If it is in a legacy encoding such as Shift JIS, save it as UTF-8. Otherwise copy it again, whole.'
      : 'Download or copy it again, whole.',
  );
}
