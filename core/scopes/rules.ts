// Reads the rules that core/products/product.ts describes.
import type { Product } from '../products/product';

export interface Rule {
  /** The letters of its methods. */
  methods: string;
  /** From the host on. */
  segments: string[];
  /** Each is a list of scopes as written, and whether it is a guess. */
  alternatives: { needs: string[]; guess: boolean }[];
}

/** Every text that a pattern of `(a|b)` and `[a]` stands for. */
export function expand(pattern: string): string[] {
  let at = 0;
  /** From the character just read up to the next mark. */
  function literal(): string {
    const start = at - 1;
    while (at < pattern.length && !'()[]|'.includes(pattern.charAt(at))) at++;
    return pattern.slice(start, at);
  }
  function choices(): string[] {
    const all: string[] = [];
    let texts = [''];
    for (let character; (character = pattern[at++]) && !')]'.includes(character);) {
      if (character === '|') {
        all.push(...texts);
        texts = [''];
      } else {
        const endings = character === '(' ? choices() : character === '[' ? ['', ...choices()] : [literal()];
        texts = texts.flatMap((text) => endings.map((ending) => text + ending));
      }
    }
    return [...all, ...texts];
  }
  return choices();
}

export const segmentsOf = (path: string) => path.split('/').filter(Boolean);

function readRules(root: string, resource: string, needs: string, calls: string): Rule[] {
  const alternatives = needs.split('|').map((alternative) => ({
    needs: alternative.replace('?', '').trim().split(/\s+/),
    guess: alternative.includes('?'),
  }));
  return calls.split(',').flatMap((call) => {
    const [letters = '', ...below] = call.trim().split(/\s+/);
    const methods = letters === 'any' ? 'RCUPD' : letters;
    return expand(`${root}/(${resource})/(${below.join('')})`).map((path) => ({
      methods,
      segments: segmentsOf(path),
      alternatives,
    }));
  });
}

/** One resource's rules, which are read on first use: a call concerns only a few of them all. */
interface Group {
  /** The first segment of each of its forms, in lowercase, or null if one of them is not a plain name. */
  names: string[] | null;
  rules: () => Rule[];
}

function readGroup(root: string, text: string): Group {
  const [, written = '', needs = '', calls = ''] = /^(.+?)=>(.+?):(.+)$/s.exec(text) ?? [];
  const resource = written.replace(/\s/g, '');
  const names = expand(resource.toLowerCase()).map((form) => segmentsOf(form)[0] ?? '');
  let rules: Rule[] | undefined;
  return {
    names: names.every((name) => /^[\w.-]+$/.test(name)) ? names : null,
    rules: () => (rules ??= readRules(root, resource, needs, calls)),
  };
}

const read = new Map<string, Group[]>();

/** The rules under one root, or with a call's lowercase segments only those that might fit it. */
export function rulesUnder(product: Product, root: string, segments?: string[]): Rule[] {
  const key = `${product.id} ${root}`;
  const groups =
    read.get(key) ??
    (product.api?.calls[root] ?? '').split(';').flatMap((text) => (text.trim() ? readGroup(root, text) : []));
  read.set(key, groups);
  return groups
    .filter(({ names }) => !segments || !names || names.some((name) => segments.includes(name)))
    .flatMap(({ rules }) => rules());
}
