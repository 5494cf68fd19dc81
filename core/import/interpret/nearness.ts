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

/** The lowest place that holds both. */
function meetingPlace(one: Placed, other: Placed): Placed | undefined {
  const own = new Set([one, ...ancestorsOf(one)]);
  return [other, ...ancestorsOf(other)].find((place) => own.has(place));
}

/** Each measures how near another place is. A later rule decides only among those that tie under the earlier ones. */
const NEARNESS_RULES = {
  /** ZOHO_BOOKS_REFRESH_TOKEN takes ZOHO_BOOKS_CLIENT_ID before ZOHO_CLIENT_ID. */
  sharesMoreOfItsName: (of: Placed, other: Placed) => shared(other.words, of.words),
  /** A token in the request "Refresh Books token" takes the client in "Get Books token". */
  sharesMoreOfItsTitle: (of: Placed, other: Placed) => shared(other.hints, of.hints),
  /** A token in a nested section takes the client of the section beside it before one at the top of the file. */
  meetsItLowerInTheFile: (of: Placed, other: Placed) => meetingPlace(of, other)?.depth ?? 0,
  /** A token takes the client of the section that it is in before that of a section beside it. */
  holdsIt: (of: Placed, other: Placed) => (meetingPlace(of, other) === other ? 1 : 0),
};

/** More than one is left if no rule tells them apart, and then the user is asked. */
export function nearest(of: Placed, others: Placed[]): Placed[] {
  let left = others;
  for (const measure of Object.values(NEARNESS_RULES)) {
    if (left.length < 2) break;
    const measures = left.map((other) => measure(of, other));
    const best = Math.max(...measures);
    left = left.filter((_other, index) => measures[index] === best);
  }
  return left;
}
