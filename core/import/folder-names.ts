// Proposes names for the tokens in a folder of customers, from the folders that hold them.
import { LIMITS } from '../limits';
import { nameKey } from '../tokens';
import { shorten } from '../text/clean';
import type { Candidate } from './types';

/** Folders whose names say nothing about whose token is inside. */
const GENERIC_FOLDER =
  /^(\..*|apps?|bin|cache|clients|conf|configs?|credentials|customers|data|docs?|env|etc|lib|logs?|resources|scripts?|secrets|settings|src|tests?|tmp|tokens?|zoho)$/i;

/** A token may be in several files. The one nearest the top is most likely its home. */
function foldersOf({ files = [] }: Candidate): string[] {
  const [nearest = []] = files.map((path) => path.split('/').slice(0, -1)).sort((a, b) => a.length - b.length);
  return nearest.filter((folder) => !GENERIC_FOLDER.test(folder));
}

function countEach(names: (string | null | undefined)[]): (name: string) => number {
  const counts = new Map<string, number>();
  for (const name of names) if (name) counts.set(nameKey(name), (counts.get(nameKey(name)) ?? 0) + 1);
  return (name) => counts.get(nameKey(name)) ?? 0;
}

/** One name for each candidate. Two may still be the same, and are numbered later. */
export function namesFromFolders(candidates: Candidate[], rootName: string): string[] {
  const allFolders = candidates.map(foldersOf);
  const places = new Set(allFolders.map((folders) => folders.join('/')));
  const countOfFolder = countEach(allFolders.flatMap((folders) => [...new Set(folders)]));
  const isInEveryPath = (folder: string) => places.size > 1 && countOfFolder(folder) === candidates.length;
  const telling = allFolders.map((folders) => folders.filter((folder) => !isInEveryPath(folder)));
  const countOfTop = countEach(telling.map(([top]) => top));
  const countOfPlace = countEach(telling.map((folders) => folders.join('/') || '/'));

  return candidates.map(({ name: ownName }, position) => {
    const folders = telling[position] ?? [];
    const [top] = folders;
    if (top === undefined) return ownName ?? shorten(rootName, LIMITS.nameLength);
    const parts = countOfTop(top) === 1 ? [top] : folders;
    const sharesItsFolder = countOfPlace(folders.join('/')) > 1;
    const words = ownName && sharesItsFolder ? [...parts, ownName] : parts;
    return shorten(words.join(' '), LIMITS.nameLength);
  });
}
