// Parts source code into statements and brackets, in a way that suits PHP, Python, JavaScript, Java, C#, Go, Ruby,
// PowerShell and Deluge alike. It needs no valid program, so that a pasted fragment reads too.
import { assertDepth } from '../tree';

export type Atom = { kind: 'text' | 'word' | 'sign'; text: string } | { kind: 'brackets'; text: string; items: Item[] };

/** A statement, an argument or an entry. */
export interface Item {
  atoms: Atom[];
  /** Set for one that starts a line. */
  column?: number;
}

const TOKEN = new RegExp(
  [
    /(?<newline>\n[ \t]*)/,
    /(?<skip>[ \t]+|\\\n|`\n|<\?php|\?>|\/\*[^]*?(?:\*\/|$)|<#[^]*?(?:#>|$)|\/\/.*|#.*)/,
    /(?<text>[rRbBuUfF$@]{0,2}(?:"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:[^"\\\n]|\\.){0,50000}"?|'(?:[^'\\\n]|\\.){0,50000}'?)|`[^`]*`?)/,
    /(?<word>https?:\/\/[^\s"'`,;)]+|\$env:\w+|(?:[$@]|(?<![\w"')\]]):(?=[a-z_]\w* *=>))?\w+(?:(?:\.|->|::|-(?=[A-Za-z]))\$?\w+){0,50})/,
    /(?<sign>[=!]==?|=>|->|::|:=|[<>+?|.]=|\|\||\?[?:]|[^])/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'giy',
);
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const CARRIES_ON = /^(?:[+.=?]|=>|:=|\|\||\?\?|->)$/;
const ESCAPES: Record<string, string> = { n: '\n', r: '', t: '\t' };

function textOf(literal: string): string {
  const [opening = '', quote = ''] = /^[a-z$@]*("""|'''|["'`])/i.exec(literal) ?? [];
  const body = literal.slice(
    opening.length,
    literal.length > opening.length && literal.endsWith(quote) ? -quote.length : undefined,
  );
  const plain = body.replace(/\\(.)/g, (_escape, character: string) => ESCAPES[character] ?? character);
  // Python's f"{name}" and C#'s $"{name}" are written as the others write them.
  return /^r?[f$]/i.test(opening) ? plain.replace(/\{([\w.]{1,100})\}/g, '${$1}') : plain;
}

export function itemsOf(code: string): Item[] {
  const top: Item[] = [{ atoms: [], column: 0 }];
  const open = [{ items: top, closer: '' }];
  let lineStart: number | undefined;
  for (const { groups = {} } of code.matchAll(TOKEN)) {
    const { newline, skip, text, word, sign = '' } = groups;
    if (newline) lineStart = newline.length - 1;
    if (newline || skip) continue;
    const { items, closer } = open.at(-1) ?? { items: top, closer: '' };
    const last = items.at(-1)?.atoms.at(-1);
    // A brace on its own line belongs to the line above, as does Deluge's bracket after invokeurl.
    const joins =
      (last?.kind === 'sign' &&
        (CARRIES_ON.test(last.text) || (last.text === ':' && closer !== '' && !/^\w+:$/.test(word ?? '')))) ||
      /^(?:[+.?{]|->|\|\||\?\?)$/.test(sign) ||
      (sign === '[' && /^invokeurl$/i.test(last?.text ?? '')) ||
      (closer === ')' && last?.kind === 'text' && text !== undefined);
    if (lineStart !== undefined && !joins) items.push({ atoms: [], column: lineStart });
    lineStart = undefined;
    const atoms = items.at(-1)?.atoms ?? [];
    const opened = CLOSERS[sign];
    if (text !== undefined) atoms.push({ kind: 'text', text: textOf(text) });
    else if (word) atoms.push({ kind: 'word', text: word });
    else if (sign === ',' || sign === ';') items.push({ atoms: [] });
    else if (sign === closer) open.pop();
    else if (opened) {
      const inner: Item[] = [{ atoms: [] }];
      atoms.push({ kind: 'brackets', text: sign, items: inner });
      assertDepth(open.push({ items: inner, closer: opened }) - 1);
    } else atoms.push({ kind: 'sign', text: sign });
  }
  return top;
}
