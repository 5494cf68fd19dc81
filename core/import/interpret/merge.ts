// Sections that only wrap values, such as [client] and [tokens], are folded into their parent.
import type { Fact } from './facts';
import { distinct, has, hasCredentials, hasToken, isFreeClient, type Group } from './group';

function conflict(groups: Group[]): boolean {
  if (groups.length < 2) return false;
  const differ = (valuesOf: (facts: Fact[]) => string[]) =>
    new Set(groups.map(({ facts }) => valuesOf(facts).join()).filter(Boolean)).size > 1;
  const fields = ['clientId', 'clientSecret', 'refreshToken'] as const;
  // Beside a refresh token, codes are spent and access tokens do not matter.
  const shortLived = groups.some((group) => has(group, 'refreshToken')) ? [] : (['accessToken', 'grantCode'] as const);
  return (
    [...fields, ...shortLived].some((field) => differ((facts) => distinct(facts, field).slice(-1))) ||
    (groups.filter((group) => has(group, 'clientId')).length > 1 &&
      differ((facts) => [...new Set(facts.flatMap(({ located, trusted }) => (trusted && located?.region) || []))]))
  );
}

/** A download, its reply, the next download and its reply: each token follows its client. */
function pairedInTurn(groups: Group[]): Group[] {
  const alternate =
    groups.length % 2 === 0 &&
    groups.every((group, index) => (index % 2 ? hasToken(group) && !has(group, 'clientId') : isFreeClient(group)));
  if (!alternate || !groups.every(({ incidental }) => incidental)) return groups;
  return groups.flatMap((group, index) =>
    index % 2
      ? []
      : {
          ...group,
          facts: [...group.facts, ...(groups[index + 1]?.facts ?? [])],
          children: [...group.children, ...(groups[index + 1]?.children ?? [])],
        },
  );
}

export function mergeUp(parent: Group): Group {
  const wrappers = parent.children.filter(({ words }) => words.length === 0);
  const holders = wrappers.filter(hasCredentials);
  const apart = conflict(holders) ? pairedInTurn(holders) : [];
  // Among conflicting documents, one that is named for what it does may be any one's, and so stays apart too.
  const stays = (group: Group) =>
    group.words.length > 0 || (apart.length > 0 && (hasCredentials(group) || group.hints.length > 0));
  const children = parent.children.filter(
    (group) => stays(group) && !(apart.length > 0 && group.words.length === 0 && hasCredentials(group)),
  );
  const merged = parent.children.filter((group) => !stays(group));
  const labeled = merged.filter(({ label }) => label);

  for (const group of merged) {
    const isOwn = group.hints.length === 0 || hasCredentials(group);
    for (const fact of group.facts) if (isOwn || fact.trusted || fact.field !== 'location') parent.facts.push(fact);
    for (const child of group.children) children.push(child);
  }
  const source = labeled.find(hasCredentials) ?? (labeled.length === 1 ? labeled[0] : undefined);
  parent.label ??= source?.label;
  parent.children = [...apart, ...children];
  return parent;
}
