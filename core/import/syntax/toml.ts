import { parse } from 'smol-toml';
import { LIMITS } from '../../limits';
import { tooDeep, treeOf, type Branch, type Source } from '../tree';

/** Null if the text is not TOML. */
export function readToml(text: string): Source | null {
  let table: unknown;
  try {
    table = parse(text, { integersAsBigInt: true, maxDepth: LIMITS.nesting });
  } catch (error) {
    // Only its first line: the rest quotes the file.
    if (/excessively nested/.test(String(error).split('\n')[0] ?? '')) throw tooDeep();
    return null;
  }
  return { format: 'TOML', root: treeOf('', table) as Branch };
}
