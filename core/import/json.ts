import { parseTree, visit, type Node, type ParseError } from 'jsonc-parser';
import { AppError } from '../errors';
import { LIMITS } from '../limits';
import { meaningOf, squash } from './keys';
import { unreadable, type Entry, type Sheet, type Source } from './types';

function assertShallow(text: string): void {
  let depth = 0;
  const enter = () => {
    if (++depth > LIMITS.jsonDepth) {
      throw new AppError('limit', {
        message: `The JSON is nested deeper than the limit of ${LIMITS.jsonDepth}.`,
        next: 'Import only the part with the credentials.',
      });
    }
  };
  const leave = () => {
    depth--;
  };
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave });
}

/** Allows comments and trailing commas, and the quotes of a word processor or a printed Python dict. */
function parseLeniently(text: string, firstLine: number): Node {
  const straight = text.replace(/[“”„]/g, '"');
  let offset: number | undefined;
  for (const attempt of new Set([
    text,
    straight,
    straight
      .replace(/['‘’]/g, '"')
      .replace(/: (None|True|False)\b/g, (word) => word.toLowerCase().replace('none', 'null')),
  ])) {
    assertShallow(attempt);
    const errors: ParseError[] = [];
    const tree = parseTree(attempt, errors, { allowTrailingComma: true });
    if (tree && errors.length === 0) return tree;
    offset = Math.max(offset ?? 0, errors[0]?.offset ?? 0);
  }
  const line = firstLine + text.slice(0, offset).split('\n').length - 1;
  throw unreadable(
    `The JSON is broken or cut off at line ${line}.`,
    /\P{ASCII}/u.test(text)
      ? 'If it is in a legacy encoding such as Shift JIS, save it as UTF-8. Otherwise copy it again, whole.'
      : 'Download or copy it again, whole.',
  );
}

const membersOf = (node: Node) =>
  node.type === 'object'
    ? (node.children ?? []).flatMap(({ children: [key, value] = [] }) =>
        key && value ? [{ key: String(key.value), value }] : [],
      )
    : [];
const member = (node: Node, ...names: string[]) =>
  membersOf(node).findLast(({ key }) => names.includes(squash(key)))?.value;

function textOf(node: Node | undefined, source: string): string {
  if (node?.type === 'array') return (node.children ?? []).map((child) => textOf(child, source)).join();
  // As written, since a secret of digits alone is too long for a number.
  if (node?.type === 'number') return source.slice(node.offset, node.offset + node.length);
  return node?.type === 'string' || node?.type === 'boolean' ? String(node.value) : '';
}

/** Objects that only wrap credentials, and so do not set them apart from those beside them. */
const WRAPPER = /^(tokens?|credentials?|auth|data|config|response|client|env)$/i;

function entriesOf(node: Node, source: string, section = ''): Entry[] {
  return membersOf(node).flatMap(({ key, value }) => {
    const inner = (suffix: string) => `${section}${WRAPPER.test(key) ? '' : key.slice(0, 50)}${suffix}`;
    if (value.type === 'object') return entriesOf(value, source, inner(''));
    if (value.children?.some(({ type }) => type === 'object'))
      return value.children.flatMap((child, index) => entriesOf(child, source, inner(String(index + 1))));
    return [{ key, value: textOf(value, source), section }];
  });
}

function readPostman(environment: Node, values: Node[], source: string): Source {
  const read = (node: Node, name: string) => textOf(member(node, name), source);
  const all = values.map((node) => ({
    key: read(node, 'key'),
    value: read(node, 'value'),
    off: /^(false|0|no)$/i.test(read(node, 'enabled').trim()) || read(node, 'disabled') === 'true',
  }));
  const ignored = all.filter(({ key, off }) => off && meaningOf(key)).length;
  return {
    format: 'Postman environment',
    sheets: [{ name: read(environment, 'name'), entries: all.filter(({ off }) => !off) }],
    notes: ignored > 0 ? [`Values that are disabled in Postman were left out (${ignored}).`] : [],
  };
}

export function readJson(text: string, firstLine: number): Source {
  const parsed = parseLeniently(text, firstLine);
  const root = parsed.type === 'array' && parsed.children?.length === 1 ? (parsed.children[0] ?? parsed) : parsed;
  const wrapped = member(root, 'environment');
  const environment = wrapped?.type === 'object' ? wrapped : root;
  const values = member(environment, 'values', 'variable');
  if (values?.type === 'array') return readPostman(environment, values.children ?? [], text);
  if (member(root, 'error') && !member(root, 'accesstoken', 'refreshtoken', 'clientid')) {
    throw unreadable(
      'This is an error reply from Zoho. It holds no token.',
      'Generate a new grant code and use Add token, which explains any error.',
    );
  }

  const sheetOf = (node: Node, place?: string): Sheet => ({
    place,
    name: textOf(member(node, 'name'), text),
    entries: entriesOf(node, text),
  });
  const format = member(root, 'code') ? 'Self Client file' : member(root, 'tokentype') ? 'token reply' : 'JSON file';
  return {
    format,
    sheets:
      root.type === 'array'
        ? (root.children ?? []).map((node, index) => sheetOf(node, `Entry ${index + 1}`))
        : [sheetOf(root)],
  };
}
