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

function readRule(root: string, text: string): Rule[] {
  const [, resource = '', needs = '', calls = ''] = /^(.+?)=>(.+?):(.+)$/s.exec(text) ?? [];
  const alternatives = needs.split('|').map((alternative) => ({
    needs: alternative.replace('?', '').trim().split(/\s+/),
    guess: alternative.includes('?'),
  }));
  return calls.split(',').flatMap((call) => {
    const [letters = '', ...below] = call.trim().split(/\s+/);
    const methods = letters === 'any' ? 'RCUPD' : letters;
    return expand(`${root}/(${resource.replace(/\s/g, '')})/(${below.join('')})`).map((path) => ({
      methods,
      segments: segmentsOf(path),
      alternatives,
    }));
  });
}

const read = new Map<string, Rule[]>();

/** The rules under one root. They are read on first use, since a call concerns only a few of all the products. */
export function rulesUnder(product: Product, root: string): Rule[] {
  const key = `${product.id} ${root}`;
  const rules =
    read.get(key) ??
    (product.api?.calls[root] ?? '').split(';').flatMap((text) => (text.trim() ? readRule(root, text) : []));
  read.set(key, rules);
  return rules;
}
