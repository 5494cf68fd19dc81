import { isCredential, type Fact } from './facts';
import type { Field } from './keys';
import { TOKENS } from './shapes';

/** Values that stand together, in a tree of such groups. */
export interface Group {
  facts: Fact[];
  children: Group[];
  /** The words that set it apart from its siblings. A group with none is part of its parent, unless they conflict. */
  words: string[];
  /** Words that may tell which of several groups is nearest, but rule none out. */
  hints: string[];
  /** For its name. */
  title?: string;
  label?: string;
  incidental?: boolean;
  place?: string;
  fault?: string;
}

export const newGroup = (facts: Fact[] = []): Group => ({ facts, children: [], words: [], hints: [] });

export const usable = (facts: Fact[], field: Field) => facts.filter((fact) => fact.field === field && !fact.unusable);
export const distinct = (facts: Fact[], field: Field) => [...new Set(usable(facts, field).map(({ value }) => value))];
export const has = ({ facts }: Pick<Group, 'facts'>, field: Field) =>
  facts.some((fact) => fact.field === field && !fact.unusable);
export const hasToken = (group: Pick<Group, 'facts'>) => TOKENS.some((field) => has(group, field));
export const hasCredentials = ({ facts }: Pick<Group, 'facts'>) =>
  facts.some(({ field, unusable }) => isCredential(field) && !unusable);

/** A client with nothing but a code, if that, is waiting for the token that the code gave. */
export const isFreeClient = (group: Pick<Group, 'facts'>) =>
  has(group, 'clientId') && !has(group, 'refreshToken') && !has(group, 'accessToken');

let rowsNamed = 0;
/** A word that no other group has. */
export const uniqueWord = () => `#${rowsNamed++}`;

export function bucketed<T>(items: T[], keyOf: (item: T) => unknown): T[][] {
  const buckets = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const bucket = buckets.get(key) ?? [];
    buckets.set(key, bucket);
    bucket.push(item);
  }
  return [...buckets.values()];
}
