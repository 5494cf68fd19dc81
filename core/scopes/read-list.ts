import { AppError } from '../errors';
import { LIMITS } from '../limits';
import { assertInputSize, CONTROLS, INVISIBLE, QUOTES, trimCharacters } from '../text/clean';

const ENTRY = new RegExp(`[^\\s,;，、；+|()[\\]{}${QUOTES}]+`, 'g');
const LABEL = /(?:^|[\s?&{"'_])scopes?["']?\s{0,8}[=:]([^&]*)/i;

const decodeEscapes = (text: string) =>
  text.replace(/%(?:25)?([0-7][0-9a-f])/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** The entries of a scope list, however it was separated, quoted, labeled or encoded. */
export function listEntries(text: string): string[] {
  assertInputSize(text);
  const decoded = decodeEscapes(text).replace(CONTROLS, ' ').replace(INVISIBLE, '');
  // In a URL or query, only the scope parameter counts.
  const list = /[?&]/.test(decoded) ? (LABEL.exec(decoded)?.[1] ?? decoded) : decoded;
  const entries: string[] = [];
  for (const [word] of list.matchAll(ENTRY)) {
    const entry = trimCharacters(word.replace(/^(\w{0,30}_)?scopes?([=:]|$)/i, ''), '.。:=•-\\');
    if (!entry) continue;
    entries.push(entry);
    if (entries.length > LIMITS.scopes) {
      throw new AppError('limit', {
        message: 'A list can have at most 2,000 scopes.',
        next: 'Shorten it. One wide scope, such as ZohoCRM.modules.ALL, can replace many.',
        field: 'scopes',
      });
    }
  }
  return entries;
}

/** The same without repeats. */
export function splitScopes(text: string): string[] {
  const firstSpellings = new Map<string, string>();
  for (const entry of listEntries(text))
    if (!firstSpellings.has(entry.toLowerCase())) firstSpellings.set(entry.toLowerCase(), entry);
  return [...firstSpellings.values()];
}
