import { AppError } from '../errors';
import { LIMITS } from '../limits';
import { assertInputSize, CONTROLS, INVISIBLE, QUOTES, trimCharacters } from '../text';

const ENTRY = new RegExp(`[^\\s,;，、；+|()[\\]{}${QUOTES}]+`, 'g');
const LABEL = /(?:^|[\s?&{"'_])scopes?["']?\s{0,8}[=:]([^&]*)/i;

const decodeEscapes = (text: string) =>
  text.replace(/%(?:25)?([0-7][0-9a-f])/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** The entries of a scope list, however it was separated, quoted, labeled or encoded. Repeats are dropped. */
export function splitScopes(text: string): string[] {
  assertInputSize(text);
  const decoded = decodeEscapes(text).replace(CONTROLS, ' ').replace(INVISIBLE, '');
  // In a URL or query, only the scope parameter counts.
  const list = /[?&]/.test(decoded) ? (LABEL.exec(decoded)?.[1] ?? decoded) : decoded;
  const entries = new Map<string, string>();
  let count = 0;
  for (const [word] of list.matchAll(ENTRY)) {
    const entry = trimCharacters(word.replace(/^(\w{0,30}_)?scopes?([=:]|$)/i, ''), '.。:=•-\\');
    if (!entry) continue;
    if (++count > LIMITS.scopes) {
      throw new AppError('limit', {
        message: 'A list can have at most 2,000 scopes.',
        next: 'Shorten it; a group scope covers many.',
        field: 'scopes',
      });
    }
    if (!entries.has(entry.toLowerCase())) entries.set(entry.toLowerCase(), entry);
  }
  return [...entries.values()];
}
