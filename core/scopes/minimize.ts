import { isListed, knownOperations, knownResource, spell, widerResources } from './catalog';
import { checkScope } from './check';
import { familyOf, fewestOperations, OPERATIONS, parseScope, type Operation, type Scope } from './grammar';
import { Granted } from './granted';
import { resourceKey } from './prefixes';

/** Scopes that may be merged with each other: those of one resource, but never a listed one with one that is not. */
const groupOf = (scope: Scope) => `${resourceKey(scope.resource)} ${isListed(scope)}`;

/**
 * The shortest list that grants exactly the same. Entries that cannot be understood are left as they are. Zoho may refuse
 * a scope that is not listed, so no listed scope is dropped for such a one.
 */
export function minimizeScopes(scopes: string[]): string[] {
  const parsed = scopes.map((text) => ({
    text,
    scope: checkScope(text).verdict === 'invalid' ? null : parseScope(text),
  }));
  const byAll = new Granted(parsed.flatMap(({ text, scope }) => (scope ? [text] : [])));
  const byListed = new Granted(parsed.flatMap(({ text, scope }) => (scope && isListed(scope) ? [text] : [])));
  const written = new Map<string, Operation[]>();
  for (const { scope } of parsed) {
    if (scope) written.set(groupOf(scope), [...(written.get(groupOf(scope)) ?? []), scope.operation]);
  }

  const done = new Set<string>();
  return parsed.flatMap(({ text, scope }) => {
    const key = scope ? groupOf(scope) : text.toLowerCase();
    if (done.has(key)) return [];
    done.add(key);
    if (!scope) return [text];

    const { resource } = scope;
    const own = written.get(key) ?? [];
    const listed = isListed(scope);
    const granted = listed ? byListed : byAll;
    const givenByOthers = [...granted.inherited(resource), ...(listed ? [] : byListed.direct(resource))];
    const needed = granted.direct(resource).filter((right) => !givenByOthers.includes(right));
    const asWritten = withoutImplied(own, needed);
    // Not every scope has ALL or WRITE, so only an operation that the catalog lists for it is ever brought in.
    const offered = listed ? knownOperations(resource).filter((operation) => isListed({ resource, operation })) : [];
    const merged = fewestOperations(needed, granted.on(resource), [...new Set([...own, ...offered])]);
    return (merged && merged.length < asWritten.length ? merged : asWritten).map((operation) =>
      spell(resource, operation),
    );
  });
}

/** The operations that add something needed, and that no other among them includes. */
function withoutImplied(operations: Operation[], needed: string[]): Operation[] {
  const useful = [...new Set(operations)].filter((operation) =>
    OPERATIONS[operation].some((right) => needed.includes(right)),
  );
  const includes = (wide: Operation, narrow: Operation) =>
    wide !== narrow && OPERATIONS[narrow].every((right) => OPERATIONS[wide].some((held) => held === right));
  return useful.filter((operation) => !useful.some((other) => includes(other, operation)));
}

export interface WiderOffer {
  scope: string;
  replaces: number;
}

const OFFER_FROM = 4;

/** Group scopes that would stand in for many entries. They grant more, so they are only ever offered. */
export function widerOffers(scopes: string[]): WiderOffer[] {
  const counts = new Map<string, number>();
  for (const { resource, operation } of minimizeScopes(scopes).flatMap((text) => parseScope(text) ?? [])) {
    const group = knownResource(familyOf(resource));
    const covers = group && widerResources(resource).certain.includes(group.toLowerCase());
    if (!covers || !knownResource(resource) || !isListed({ resource: group, operation })) continue;
    counts.set(spell(group, operation), (counts.get(spell(group, operation)) ?? 0) + 1);
  }
  return [...counts].filter(([, replaces]) => replaces >= OFFER_FROM).map(([scope, replaces]) => ({ scope, replaces }));
}
