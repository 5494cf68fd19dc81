import { readFileSync } from 'node:fs';

/** The shell block of a page that holds this text, exactly as written. */
export function documented(page, text) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```sh\n(.*?)^```/gms)].map(([, block]) => block);
  const block = blocks.find((candidate) => candidate.includes(text));
  if (!block) throw new Error(`${page} has no shell block with "${text}".`);
  return block;
}
