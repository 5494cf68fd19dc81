// Which other groups a group may take a missing value from.
import type { Group } from './group';

/** A group with all that its ancestors say of it. */
export interface Placed {
  group: Group;
  parent: Placed | null;
  depth: number;
  words: Set<string>;
  hints: Set<string>;
}

const joined = (outer: Set<string> | undefined, own: string[]) =>
  own.length === 0 && outer ? outer : new Set([...(outer ?? []), ...own]);

export function placeAll(group: Group, parent: Placed | null = null, all: Placed[] = []): Placed[] {
  const placed = {
    group,
    parent,
    depth: (parent?.depth ?? 0) + 1,
    words: joined(parent?.words, group.words),
    hints: joined(parent?.hints, group.hints),
  };
  all.push(placed);
  for (const child of group.children) placeAll(child, placed, all);
  return all;
}

export function ancestorsOf({ parent }: Placed): Placed[] {
  const ancestors: Placed[] = [];
  for (let next = parent; next; next = next.parent) ancestors.push(next);
  return ancestors;
}

export const isWithin = (inner: Set<string>, outer: Set<string>) =>
  inner.size <= outer.size && [...inner].every((word) => outer.has(word));
const shared = (a: Set<string>, b: Set<string>) => [...a].filter((word) => b.has(word)).length;

/** More than this many equally likely groups settle nothing, and looking at all would take quadratic time. */
const MOST_CONSIDERED = 40;

/** Finds the groups whose place does not contradict another's, among many. */
export class Neighbors {
  private readonly byWord = new Map<string, Placed[]>();
  private readonly byRarestWord = new Map<string, Placed[]>();
  private readonly members: Set<Placed>;

  constructor(readonly all: Placed[]) {
    const file = (index: Map<string, Placed[]>, word: string, placed: Placed) =>
      index.get(word)?.push(placed) ?? index.set(word, [placed]);
    this.members = new Set(all);
    for (const placed of all) for (const word of placed.words) file(this.byWord, word, placed);
    for (const placed of all) file(this.byRarestWord, this.rarest(placed.words), placed);
  }

  /** Those in the same place or a wider one, as the file's top is to `production`. */
  wider(of: Placed): Placed[] {
    const nearby = ['', ...of.words].flatMap((word) => this.byRarestWord.get(word)?.slice(0, MOST_CONSIDERED) ?? []);
    const all = new Set([...ancestorsOf(of).filter((ancestor) => this.members.has(ancestor)), ...nearby]);
    return [...all].filter((other) => other !== of && isWithin(other.words, of.words));
  }

  /** Those in a narrower place, as `production` is to the file's top. */
  narrower(of: Placed): Placed[] {
    const nearby = of.words.size === 0 ? this.all : (this.byWord.get(this.rarest(of.words)) ?? []);
    return nearby
      .slice(0, MOST_CONSIDERED)
      .filter((other) => other.words.size > of.words.size && isWithin(of.words, other.words));
  }

  private rarest(words: Set<string>): string {
    const count = (word: string) => this.byWord.get(word)?.length ?? 0;
    return [...words].reduce((best, word) => (best === '' || count(word) < count(best) ? word : best), '');
  }
}

/** The nearest: by the words that they share, and then by how low in the tree their paths part. */
export function nearest(of: Placed, others: Placed[]): Placed[] {
  if (others.length < 2) return others;
  const own = new Set([of, ...ancestorsOf(of)]);
  const scores = others.map((other) => {
    const meeting = [other, ...ancestorsOf(other)].find((place) => own.has(place));
    return (
      shared(other.words, of.words) * 1e6 +
      shared(other.hints, of.hints) * 1e3 +
      (meeting?.depth ?? 0) * 2 +
      (meeting === other ? 1 : 0)
    );
  });
  const best = Math.max(...scores);
  return others.filter((_other, index) => scores[index] === best);
}
