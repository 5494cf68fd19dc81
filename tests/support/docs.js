import { readFileSync } from 'node:fs';

/** A page's code blocks in one language, exactly as written. */
export const blocksOf = (page, language) =>
  [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(
    ([, block]) => block,
  );

/** The block of a page that holds this text. */
export function documented(page, text, language = 'sh') {
  const block = blocksOf(page, language).find((candidate) => candidate.includes(text));
  if (!block) throw new Error(`${page} has no ${language} block with "${text}".`);
  return block;
}
