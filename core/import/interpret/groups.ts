// Sorts a tree's facts into groups: the values that stand together, and so belong to one token or client.
import { isBranch, textNamed, type Branch, type Leaf } from '../tree';
import { factsOf, type Fact } from './facts';
import { bucketed, hasCredentials, newGroup, uniqueWord, type Group } from './group';
import { meaningOf } from './keys';
import { mergeUp } from './merge';
import { splitRepeats } from './repeats';
import { screen, type Findings, type Surroundings } from './screen';
import { couldHoldSecret } from './shapes';
import { canonical, isOtherService, isProduct, isStage, tellingWords, titleOf, wordsOf } from './words';

function placeNamed(words: string[], { soft = false, shown = true }): Group {
  const telling = tellingWords(words);
  const group = newGroup();
  group.words = telling.filter((word) => !soft || isStage(word)).map(canonical);
  group.hints = soft ? telling : [];
  if (shown) group.title = titleOf(telling);
  return group;
}

function within(outer: Surroundings, words: string[], soft = false): Surroundings {
  const zoho = words.includes('zoho');
  const setsApart = !soft && tellingWords(words).some((word) => !isProduct(word) && !isStage(word));
  return {
    saysZoho: zoho || (outer.saysZoho && !setsApart),
    withinZoho: zoho || outer.withinZoho,
    otherService: !zoho && (outer.otherService || words.some(isOtherService)),
  };
}

/** `new OAuthToken(id, secret, token, TokenType.REFRESH)` says the token's kind in an argument of its own. */
function withStatedKind(facts: Fact[], leaves: Leaf[]): Fact[] {
  const stated = leaves.map(({ value }) => /TokenType\W+(REFRESH|GRANT)/i.exec(value.slice(0, 100))?.[1]).find(Boolean);
  const field = stated?.toUpperCase() === 'GRANT' ? 'grantCode' : 'refreshToken';
  return stated ? facts.map((fact) => (fact.field === 'bareToken' ? { ...fact, field } : fact)) : facts;
}

/** In "Here is the new client ID", an unknown word is more likely chatter than a customer. */
const isProse = ({ name = '' }: Fact) => name.trim().includes(' ') && !name.includes('_');

/** The rest of a flat name, as the BOOKS of ZOHO_BOOKS_CLIENT_ID, is a place as much as a section is. */
function groupsOfLeaves(leaves: Leaf[], around: Surroundings, findings: Findings): Group[] {
  const found = leaves.flatMap(factsOf);
  if (found.length === 0) return [];
  const facts = found.some(({ field }) => field === 'bareToken') ? withStatedKind(found, leaves) : found;
  return bucketed(facts, ({ qualifier }) => tellingWords(qualifier).map(canonical).sort().join()).map((sharing) => {
    const [first] = sharing as [Fact];
    const group = placeNamed(first.qualifier, {
      soft: isProse(first),
      shown: !couldHoldSecret(first.name ?? ''),
    });
    const cells = bucketed(sharing, ({ qualifier }) => qualifier.join()).map((cell) =>
      screen(cell, within(around, cell[0]?.qualifier ?? []), findings),
    );
    const kept = new Set(cells.flat());
    group.children = splitRepeats(
      cells,
      sharing.filter((fact) => kept.has(fact)),
    );
    return mergeUp(group);
  });
}

function groupOf(branch: Branch, outer: Surroundings, findings: Findings): Group {
  const text = `${branch.name} ${branch.label ?? ''}`;
  const words = wordsOf(text);
  const kind = wordsOf(textNamed(branch, /^(type|provider|service|sourcetype|sourcename|vendor)$/) ?? '');
  const around = within(within(outer, words, branch.incidental), kind, true);
  const group = placeNamed(words, { soft: branch.incidental, shown: !branch.label && !couldHoldSecret(text) });
  Object.assign(group, {
    label: branch.label,
    incidental: branch.incidental,
    place: branch.place,
    fault: branch.fault,
  });
  if (branch.fault) return group;

  // Under `refresh_tokens`, a value named `books` is the refresh token of Books. A call's arguments are not its result.
  const kindOfValues = branch.incidental ? undefined : /^(refresh|access).?tokens?$/i.exec(branch.name)?.[1];
  const leaves = branch.children
    .filter((child): child is Leaf => !isBranch(child))
    .map((leaf) =>
      kindOfValues && !meaningOf(leaf.name) ? { ...leaf, name: `${leaf.name}_${kindOfValues}_token` } : leaf,
    );
  const inner = branch.children.filter(isBranch).map((child) => groupOf(child, around, findings));
  const kept = inner.filter(({ facts, children, place }) => facts.length > 0 || children.length > 0 || place);
  // Rows are each other's strangers, even where nothing names them.
  const rows = branch.list ? kept.filter((row) => !row.incidental) : [];
  for (const row of rows) {
    if (row.words.length === 0 && (rows.length > 1 || row.place)) row.words = [uniqueWord()];
    else if (!hasCredentials(row)) row.facts = row.facts.filter(({ trusted }) => trusted);
  }
  group.children = [...groupsOfLeaves(leaves, around, findings), ...kept].filter(
    ({ facts, children, place }) => facts.length > 0 || children.length > 0 || place,
  );
  return mergeUp(group);
}

export const groupTree = (root: Branch, findings: Findings) =>
  groupOf(root, { saysZoho: false, withinZoho: false, otherService: false }, findings);
