// What every syntax is read into: named values with their places. Nothing here knows of Zoho.
import { AppError } from '../errors';
import { LIMITS } from '../limits';

/** A run of lines between blank ones, with the comment or heading above it. */
export interface Paragraph {
  title?: string;
}

export interface Leaf {
  /** Empty for an item of a list, an argument or a line of prose. */
  name: string;
  value: string;
  /** What the syntax itself says of the value. */
  state?: 'reference' | 'encrypted' | 'disabled';
  paragraph?: Paragraph;
}

export interface Branch {
  name: string;
  children: Tree[];
  /** Its children are rows, which do not belong together. */
  list?: boolean;
  /** What it calls itself, as in a `name` field. */
  label?: string;
  /** A document, command, request or function: its name says what it does rather than whose it is. */
  incidental?: boolean;
  /** Such as "Line 3", to start a note with. */
  place?: string;
  /** Why it cannot be read. */
  fault?: string;
}

export type Tree = Leaf | Branch;

export interface Source {
  format: string;
  root: Branch;
}

export const isBranch = (tree: Tree): tree is Branch => 'children' in tree;
export const isLeaf = (tree: Tree): tree is Leaf => !('children' in tree);

/** A name without its case and separators. */
export const squash = (name: string) => name.toLowerCase().replace(/[^a-z0-9]/g, '');

export const childNamed = ({ children }: Branch, names: RegExp) =>
  children.find(({ name }) => name.length < 30 && names.test(squash(name)));

export function textNamed(branch: Branch, names: RegExp): string | undefined {
  const child = childNamed(branch, names);
  return child && isLeaf(child) ? child.value : undefined;
}

export function* leavesOf({ children }: Branch): Generator<Leaf> {
  for (const child of children) {
    if (isLeaf(child)) yield child;
    else yield* leavesOf(child);
  }
}

export const tooDeep = () =>
  new AppError('limit', {
    message: `It is nested deeper than the limit of ${LIMITS.nesting}.`,
    next: 'Import only the part with the credentials.',
  });

export function assertDepth(depth: number): void {
  if (depth > LIMITS.nesting) throw tooDeep();
}

/** The tree of what a parser gives as plain objects, arrays and values. */
export function treeOf(name: string, value: unknown, depth = 1): Tree {
  if (value instanceof Date) return { name, value: value.toISOString() };
  if (typeof value !== 'object' || value === null) return { name, value: String(value as string | null) };
  assertDepth(depth);
  const list = Array.isArray(value);
  return {
    name,
    list,
    children: Object.entries(value).map(([key, child]) => treeOf(list ? '' : key, child, depth + 1)),
  };
}
