// Opens up what a tree holds in packed form: lists of settings, arguments, addresses, and whole documents in a value.
import { AppError, hasCode } from '../../errors';
import { readingsOf } from '../syntax/index';
import { namedWords } from '../syntax/shell';
import { isBranch, isLeaf, type Branch, type Leaf, type Tree } from '../tree';
import { resolveReferences } from './references';
import { asSetting, flattenSingles } from './settings';
import { fromBase64, rearranged } from './stores';

/** Far more than 1 MiB can hold, unless aliases or references multiply it. */
const MOST_VALUES = 600_000;
const MOST_CHARACTERS = 8 * 1024 * 1024;
const DOCUMENTS_WITHIN_DOCUMENTS = 3;

const FORM = /^[?&]?[\w.[\]-]{1,100}=[^\s]*$/;
const ADDRESS = /^([^\s?#]{1,500})[?#](\S*=\S*)$/;
const ADDRESS_IN_WORDS = /(https?:\/\/[^\s?]{1,500})\?(\S{1,5000}?)[.,)>"']?(?=\s|$)/;
const DOCUMENT = /^\s{0,100}[{[<]|[=:].*\n|\n.*[=:]|\w=\S+ |--?\w[\w-]* /;

export interface Interest {
  /** Whether a value is worth parsing. Most are not, and parsing each would be slow. */
  mayHold: (text: string) => boolean;
}

class Unfolder {
  private values = 0;
  private characters = 0;

  constructor(private readonly interest: Interest) {}

  async unfold(root: Branch, level: number): Promise<Branch> {
    const tidy = resolveReferences(this.tidied(root) as Branch);
    await this.openValues(tidy, level);
    return tidy;
  }

  private count({ value }: Pick<Leaf, 'value'>): void {
    this.values += 1;
    this.characters += value.length;
    if (this.values > MOST_VALUES || this.characters > MOST_CHARACTERS)
      throw new AppError('limit', {
        message: 'With its aliases and references filled in, it is far over the limit of 1 MiB.',
        next: 'Import only the part with the credentials.',
      });
  }

  private tidied(tree: Tree, isRoot = true): Tree {
    this.count(isLeaf(tree) ? tree : { value: '' });
    if (isLeaf(tree)) return tree;
    const setting = isRoot ? null : asSetting(tree);
    if (setting) return isLeaf(setting) ? this.tidied(setting) : this.tidied(setting, true);
    const words = tree.children.flatMap((child) => (isLeaf(child) && !child.name ? child.value : []));
    if (tree.list && words.length > 0 && words.length === tree.children.length) {
      const children = namedWords(words, tree.name);
      for (const child of children) this.count(child);
      return children.every(({ name }) => name === tree.name) && /scope/i.test(tree.name)
        ? { name: tree.name, value: words.join() }
        : {
            name: '',
            children,
            incidental: false,
            list: false,
            ...(children.some(({ name }) => name !== tree.name) && { name: tree.name }),
          };
    }
    const branch = rearranged(flattenSingles(tree));
    return { ...branch, children: branch.children.map((child) => this.tidied(child, false)) };
  }

  private async openValues(branch: Branch, level: number): Promise<void> {
    const children: Tree[] = [];
    for (const child of branch.children) {
      if (isBranch(child)) await this.openValues(child, level);
      // Awaited only where there is something to open, as a file may have half a million values.
      const opening = isLeaf(child) && !child.state && child.value.length >= 16 ? this.opened(child, level) : null;
      for (const tree of (opening && (await opening)) ?? [child]) children.push(tree);
    }
    branch.children = children;
  }

  private opened(leaf: Leaf, level: number): Promise<Tree[] | null> | Tree[] | null {
    const value = leaf.value.trim();
    const decoded = value.length % 4 === 0 || value.includes('\n') ? fromBase64(value) : null;
    const text = decoded ?? value;
    if (level >= DOCUMENTS_WITHIN_DOCUMENTS || !this.interest.mayHold(text)) return null;
    const [, address, query = FORM.test(text) ? text : ''] = ADDRESS.exec(text) ?? [];
    if (query) return this.parameters(leaf, address, query, level);
    const [mentioned = '', mentionedAddress, mentionedQuery] =
      (!text.includes('\n') && !leaf.name && ADDRESS_IN_WORDS.exec(text)) || [];
    if (mentionedQuery)
      return this.parameters(leaf, mentionedAddress, mentionedQuery, level).then((found) => [
        { ...leaf, value: text.replace(mentioned, '') },
        ...found,
      ]);
    if (DOCUMENT.test(text.slice(0, 4000))) return this.document(leaf, text, level);
    return decoded ? [{ ...leaf, value: decoded }] : null;
  }

  private async parameters(leaf: Leaf, address: string | undefined, query: string, level: number): Promise<Tree[]> {
    const { paragraph } = leaf;
    const found = Array.from(new URLSearchParams(query.replace(/^&/, '').replaceAll('#', '&')), ([name, value]) => ({
      name,
      value,
      paragraph,
    }));
    const children: Tree[] = [...(address ? [{ ...leaf, value: address }] : []), ...found];
    const branch = { name: leaf.name, incidental: true, children };
    await this.openValues(branch, level + 1);
    return [branch];
  }

  private async document(leaf: Leaf, text: string, level: number): Promise<Tree[] | null> {
    this.count({ value: text });
    for await (const read of readingsOf(text)) {
      try {
        const { children } = await this.unfold(read().root, level + 1);
        const [only] = children;
        if (children.length === 1 && only && isLeaf(only) && (!only.name || leaf.name)) return null;
        return [{ name: leaf.name.replace(/\.(env|json|ya?ml|toml|ini|properties|conf|xml|txt)$/i, ''), children }];
      } catch (error) {
        if (!hasCode(error, 'unreadable')) throw error;
      }
    }
    return null;
  }
}

export const unfold = (root: Branch, interest: Interest) => new Unfolder(interest).unfold(root, 0);
