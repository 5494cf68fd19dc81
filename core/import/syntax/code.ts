// Finds the literals in source code, and the names that they are given. Nothing is run.
import { straightenQuotes } from '../../text/shell';
import { assertDepth, type Branch, type Leaf, type Source, type Tree } from '../tree';
import { itemsOf, type Atom, type Item } from './code-items';

type Brackets = Extract<Atom, { kind: 'brackets' }>;

const ASSIGNS = /^(=|:=|=>|\?\?=|\|\|=)$/;
const OR_ELSE = /^(\|\||\?\?|\?:|\?|:|or|if|else)$/;
const LOOKS_UP = /env|config|setting|propert|secret|^get$|\.get$|fetch|getvalue|getstring|input/i;
/** In `refresh_token = exchange("1000.…")`, the argument is not the refresh token. Only these give back what they get. */
const WRAPS = /str|secure|trim|\bsome$|\bof$/i;
const TOKEN_START = /^\d{4}\.[0-9a-f]{32}\./;
const NAMED_FOR_ITS_RESULT = /^(get|fetch|request|generate|create|make|new|obtain|retrieve|renew|refresh_?access)/i;
const BLOCK_WORD = /^(class|def|if|elif|else|with|try|except|for|while|async)$/;
const NAME = /^[\w$.:-]{1,100}$/;

const isBrackets = (atom?: Atom): atom is Brackets => atom?.kind === 'brackets';
const filled = (items: Item[]) => items.filter(({ atoms }) => atoms.length > 0);
const signAt = (atoms: Atom[], signs: RegExp) =>
  atoms.findIndex(({ kind, text }) => kind === 'sign' && signs.test(text));
const bareName = (word: string) => word.replace(/^(\$env:|[$@:])?((this|self|static|cls)(\.|->|::))?\$?/i, '');

function soleText(item?: Item): string | undefined {
  const [atom, ...rest] = item?.atoms ?? [];
  return atom?.kind === 'text' && rest.length === 0 ? atom.text : undefined;
}

/** Literals joined to each other and to variables, which are written as ${name}. Null for anything else. */
function joined(atoms: Atom[]): string | null {
  const [first, second] = atoms;
  if (isBrackets(first) && first.text === '(' && atoms.length === 1) return joined(filled(first.items)[0]?.atoms ?? []);
  // As in getenv("NAME", "default") and String("value").
  if (first?.kind === 'word' && isBrackets(second) && second.text === '(' && atoms.length === 2) {
    const args = filled(second.items);
    const last = args.at(-1)?.atoms ?? [];
    // The name of a variable has no such run of digits and letters, so this is a value that is merely wrapped.
    const literal = args.length === 1 ? (soleText(args[0]) ?? '') : '';
    if (TOKEN_START.test(literal)) return LOOKS_UP.test(first.text) || WRAPS.test(first.text) ? literal : null;
    if (/^(\d{4}\.|[0-9a-f]{32})/.test(literal)) return literal;
    if (LOOKS_UP.test(first.text))
      return args.length === 2 && last.at(-1)?.kind === 'text' ? (last.at(-1)?.text ?? null) : null;
    if (args.length === 0) return `\${${first.text}}`;
    return args.length === 1 && /str|secure|uri|url/i.test(first.text) ? joined(last) : null;
  }
  if (first?.kind === 'word' && second?.kind === 'text' && /-/.test(first.text)) return second.text;
  const parts = atoms.map(({ kind, text }) => {
    if (kind === 'text' || (kind === 'word' && /^(\d|https?:)/.test(text))) return text;
    if (kind === 'word') return `\${${/^\$env:/i.test(text) ? text.slice(1) : bareName(text)}}`;
    return /^[+.&]$/.test(text) ? '' : null;
  });
  // What follows a literal, such as `as const` or `.freeze`, does not change it.
  if (
    first?.kind === 'text' &&
    /^(as|satisfies)$|^\.$/.test(second?.text ?? '') &&
    !atoms.slice(1).some(({ kind, text }) => kind === 'text' || text.startsWith('$'))
  )
    return first.text;
  return parts.length > 0 && !parts.includes(null) ? parts.join('') : null;
}

/** Each literal that an expression may come to, or a reference if there is none. */
function valuesOf(name: string, atoms: Atom[]): Leaf[] {
  const choices: Atom[][] = [[]];
  for (const atom of atoms) {
    if (atom.kind !== 'text' && OR_ELSE.test(atom.text)) choices.push([]);
    else choices.at(-1)?.push(atom);
  }
  const values = choices.map(joined).filter((value) => value !== null);
  const literals = values.filter((value) => !value.startsWith('${') && value !== '');
  const taken =
    choices.length > 1 ? literals : values.map((value) => value.replace(/^\$\{(null|none|nil|undefined)\}$/i, ''));
  return taken.length > 0 ? taken.map((value) => ({ name, value })) : [{ name, value: '', state: 'reference' }];
}

/** The name on the left of an assignment: `a.b`, `"a"`, `a["b"]`, `a: Type` or `Type a`. */
function nameIn(atoms: Atom[]): string {
  const colon = signAt(atoms, /^:$/);
  const target = colon > 0 ? atoms.slice(0, colon) : atoms;
  const start = Math.max(
    0,
    target.findLastIndex(({ kind }) => kind !== 'brackets'),
  );
  const [owner, ...subscripts] = target.slice(start);
  const keys = subscripts.map((atom) => (isBrackets(atom) ? (soleText(filled(atom.items)[0]) ?? '') : ''));
  const written = owner?.kind === 'text' ? owner.text : bareName(owner?.text ?? '');
  const own = isBrackets(owner) ? (soleText(filled(owner.items)[0]) ?? '') : written;
  return [own, ...keys].filter(Boolean).join('.');
}

/** `refreshToken(x)` and `tokenFromGrantCode(x)` name their argument, but `getAccessToken(x)` does not. */
function nameOfArgument(method: string): string {
  const afterFrom = /(?:From|By|With|Using|_from_|_by_|_with_|_using_)(\w+)$/.exec(method)?.[1];
  return afterFrom ?? (NAMED_FOR_ITS_RESULT.test(method) ? '' : method);
}

/** What a call's arguments name: `put("name", value)`, `name(value)`, or whatever they hold. */
function readCall(callee: string, brackets: Brackets, depth: number): Tree[] {
  const args = filled(brackets.items);
  const [first, second] = args;
  const method = /\w*$/.exec(callee)?.[0] ?? '';
  const key = soleText(first);
  if (key && second && args.length <= 3 && NAME.test(key) && /^[A-Za-z_]/.test(key) && brackets.text !== '[') {
    const owner = /^(put|set|add|append)/i.test(method) ? bareName(callee.slice(0, -method.length)) : '';
    return readValue(`${owner}${key}`, second.atoms, depth);
  }
  if (first && args.length === 1 && method && signAt(first.atoms, /^[=:]/) < 0 && !first.atoms.some(isBrackets))
    return LOOKS_UP.test(method) && !/^(set|with|client)/i.test(method)
      ? []
      : valuesOf(nameOfArgument(method), first.atoms).filter(({ state }) => !state);
  return [{ name: '', incidental: true, children: readItems(args, depth + 1) }];
}

function readBrackets(name: string, atoms: Atom[], depth: number): Tree[] {
  return atoms.flatMap((atom, index): Tree[] => {
    if (!isBrackets(atom)) return [];
    const before = atoms[index - 1];
    const callee = before?.kind === 'word' ? before.text : '';
    if (atom.text === '(' && !/^(array|dict|map\.of|object\.freeze)$/i.test(callee))
      return readCall(callee, atom, depth);
    const items = filled(atom.items);
    // A subscript looks a value up.
    if (
      atom.text === '[' &&
      (isBrackets(before) || !/^(|invokeurl|return|default|in)$/i.test(callee)) &&
      items.length === 1
    )
      return [];
    // Map.of("a", 1, "b", 2), and C#'s { "a", 1 }.
    const inPairs =
      (/^map\.of$/i.test(callee) || (atom.text === '{' && items.length === 2)) && soleText(items[0]) !== undefined;
    const children = inPairs
      ? items.flatMap((item, at) => (at % 2 ? readValue(soleText(items[at - 1]) ?? '', item.atoms, depth) : []))
      : readItems(items, depth + 1);
    const isData =
      name !== '' && !atoms.some(({ kind, text }) => kind !== 'text' && /^(=>|function|invokeurl)$/i.test(text));
    const list = atom.text === '[' && children.every((child) => !child.name);
    return [{ name: '', children, list, incidental: !isData && !list && index > 0 }];
  });
}

function readValue(name: string, atoms: Atom[], depth: number): Tree[] {
  const values = valuesOf(name, atoms);
  if (!values[0]?.state) return values;
  const inner = readBrackets(name, atoms, depth);
  const [only] = inner;
  if (inner.length === 1 && only && 'children' in only) return [{ ...only, name }];
  return [...values, ...(inner.length > 0 ? [{ name, incidental: true, children: inner }] : [])];
}

function readItem({ atoms }: Item, depth: number): Tree[] {
  const assignsAt = signAt(atoms, ASSIGNS);
  const colonAt = signAt(atoms, /^:$/);
  const at = colonAt === 1 && (assignsAt < 0 || atoms[assignsAt]?.text === '=>') ? colonAt : assignsAt;
  if (at > 0 && !atoms.slice(0, at).some((atom) => isBrackets(atom) && atom.text !== '['))
    return readValue(nameIn(atoms.slice(0, at)), atoms.slice(at + 1), depth);
  if (!atoms.some(isBrackets)) {
    const value = joined(atoms);
    return value === null
      ? atoms.flatMap(({ kind, text }) => (kind === 'text' || text.includes('://') ? { name: '', value: text } : []))
      : [{ name: '', value }];
  }
  const inner = readBrackets('', atoms, depth);
  const keyword = atoms.findIndex(({ text }) => /^(class|function|def|func|module|variable|enum|object)$/.test(text));
  const name = keyword < 0 ? '' : (atoms[keyword + 1]?.text ?? '');
  const [body] = inner;
  const children = inner.length === 1 && body && 'children' in body && !body.name ? body.children : inner;
  return name ? [{ name, children, incidental: /^(function|def|func)$/.test(atoms[keyword]?.text ?? '') }] : inner;
}

/** `a, b = "1", "2"` becomes two assignments. */
function withTuplesUnpacked(items: Item[]): Item[] {
  const unpacked = [...items];
  items.forEach(({ atoms: [last, sign, ...value], column }, at) => {
    if (column !== undefined || !last || sign?.text !== '=') return;
    const start =
      items.slice(Math.max(0, at - 8), at).findLastIndex((item) => item.column !== undefined) + Math.max(0, at - 8);
    const names = items.slice(start, at);
    const values = items.slice(at + 1, 2 * at - start + 1);
    if (
      items[start]?.column === undefined ||
      names.length !== values.length ||
      ![...names, ...values].every(({ atoms }) => atoms.length === 1)
    )
      return;
    const sources = [value, ...values.map(({ atoms }) => atoms)];
    for (const [index, name] of [...names.map(({ atoms }) => atoms), [last]].entries())
      unpacked[start + index] = { ...items[start + index], atoms: [...name, sign, ...(sources[index] ?? [])] };
    unpacked.fill({ atoms: [] }, at + 1, at + 1 + values.length);
  });
  return filled(unpacked);
}

/** Python's blocks end by indentation. */
function readItems(items: Item[], depth: number): Tree[] {
  const top: Tree[] = [];
  const blocks: { branch: Branch; column: number }[] = [];
  for (const item of withTuplesUnpacked(filled(items))) {
    const { atoms, column } = item;
    while (column !== undefined && column <= (blocks.at(-1)?.column ?? -1)) blocks.pop();
    const into = blocks.at(-1)?.branch.children ?? top;
    if (column !== undefined && BLOCK_WORD.test(atoms[0]?.text ?? '') && atoms.at(-1)?.text === ':') {
      // A condition is named after what it compares with, as in `if env == "production":`.
      const name =
        (
          atoms.find(({ kind }) => kind === 'text') ??
          (/^(class|def)$/.test(atoms[0]?.text ?? '') ? atoms[1] : undefined)
        )?.text ?? '';
      // Beside a named arm, an unnamed one would pass for the settings that all arms share.
      const isOtherArm = !name && /^(else|elif)$/.test(atoms[0]?.text ?? '') && Boolean(into.at(-1)?.name);
      const branch = isOtherArm
        ? { name: 'other', children: [] }
        : { name, children: [], incidental: atoms[0]?.text !== 'class' };
      into.push(branch);
      assertDepth(depth + blocks.push({ branch, column }));
    } else for (const tree of readItem(item, depth + blocks.length)) into.push(tree);
  }
  return top;
}

export const readCode = (text: string): Source => ({
  format: 'source code',
  root: { name: '', children: readItems(itemsOf(straightenQuotes(text)), 0) },
});
