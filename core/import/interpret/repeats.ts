// A flat file may give the same names again for each environment or customer.
import { isCredential, type Fact } from './facts';
import { bucketed, distinct, has, hasToken, newGroup, uniqueWord, usable, type Group } from './group';
import { CREDENTIALS, TOKENS } from './shapes';

const isSet = (fact: Fact) => (isCredential(fact.field) || fact.field === 'looseSecret') && !fact.unusable;

function slotOf({ field, label }: Fact): string {
  if (field === 'location') return label;
  return field === 'looseSecret' ? 'clientSecret' : field;
}

/** Starts a new run at each name that the present run has already. */
function runsOf(facts: Fact[]): Fact[][] {
  const runs: Fact[][] = [];
  let taken = new Set<string>();
  for (const fact of facts) {
    if (runs.length === 0 || taken.has(slotOf(fact))) {
      runs.push([]);
      taken = new Set();
    }
    taken.add(slotOf(fact));
    runs.at(-1)?.push(fact);
  }
  return runs;
}

/** By paragraph, if that leaves no name twice in one. Paragraphs with no credentials are shared by all. */
function blocksOf(facts: Fact[]): { blocks: Fact[][]; shared: Fact[] } | null {
  const paragraphs = bucketed(facts, ({ paragraph }) => paragraph);
  const blocks = paragraphs.filter((block) => block.some(isSet));
  if (blocks.length < 2 || blocks.some((block) => runsOf(block.filter(isSet)).length > 1)) return null;
  return { blocks, shared: paragraphs.filter((block) => !block.some(isSet)).flat() };
}

const asRow = (facts: Fact[]): Group => ({
  ...newGroup(facts),
  words: [uniqueWord()],
  label: facts.find(isSet)?.paragraph?.title,
});

/** Runs that all start alike, and each have their client whole, are one block written several times. */
function asRepeatedBlocks(facts: Fact[]): Group[] | null {
  const lead = facts.findIndex(isSet);
  const runs = runsOf(facts);
  const firsts = new Set(runs.map((run) => run.find(isSet)).map((fact) => fact && slotOf(fact)));
  const secrets = new Set(runs.map((run) => run.some((fact) => slotOf(fact) === 'clientSecret' && isSet(fact))));
  if (firsts.size > 1 || secrets.size > 1 || !runs.every((run) => has({ facts: run }, 'clientId'))) return null;
  // A setting that stands once, above or below all the blocks, is shared.
  const counts = new Map<string, number>();
  for (const fact of facts) counts.set(slotOf(fact), (counts.get(slotOf(fact)) ?? 0) + 1);
  const shared = new Set(facts.slice(0, lead).filter((fact) => counts.get(slotOf(fact)) === 1));
  return [newGroup([...shared]), ...runs.map((run) => asRow(run.filter((fact) => !shared.has(fact))))];
}

/** Each client and each token on its own, which leaves their pairing to be asked about. */
function asLooseValues(facts: Fact[]): Group[] {
  const ids = usable(facts, 'clientId');
  const secrets = facts.filter((fact) => slotOf(fact) === 'clientSecret' && isSet(fact));
  const kind = TOKENS.find((field) => has({ facts }, field));
  return [
    newGroup(facts.filter((fact) => !isSet(fact) && !fact.unusable)),
    ...ids.map((id, index) => ({
      ...asRow([id, ...(secrets.length === ids.length ? secrets.slice(index, index + 1) : [])]),
      label: undefined,
    })),
    ...(kind ? usable(facts, kind).map((token) => newGroup([token])) : []),
  ];
}

/** `cells` are the same facts as `facts`, parted by the other words of their names. */
export function splitRepeats(cells: Fact[][], facts: Fact[]): Group[] {
  const repeats = (cell: Fact[]) => cell.length > 1 && CREDENTIALS.some((field) => distinct(cell, field).length > 1);
  if (!cells.some(repeats)) return cells.filter((cell) => cell.length > 0).map((cell) => newGroup(cell));

  const byParagraph = blocksOf(facts);
  const blocks = byParagraph?.blocks.map(asRow) ?? [];
  const shared = newGroup(byParagraph?.shared);
  if (distinct(facts, 'clientId').length > 1) {
    if (blocks.length > 0 && blocks.every((block) => has(block, 'clientId'))) return [shared, ...blocks];
    // Where blank lines part a client from its token, they must do so in every block.
    const repeated = asRepeatedBlocks(facts);
    const isEven = blocks.length === 0 || new Set(repeated?.slice(1).map(hasToken)).size === 1;
    return (
      (isEven ? repeated : null) ??
      (blocks.length > 0
        ? [shared, ...blocks.map((block) => (has(block, 'clientId') ? block : { ...block, words: [] }))]
        : asLooseValues(facts))
    );
  }
  // With one client, a repeated name overrides, unless headings set the tokens apart.
  const tokens = blocks.filter(hasToken);
  if (tokens.length < 2 || new Set(tokens.map(({ label }) => label)).size < tokens.length) return [newGroup(facts)];
  const isClient = ({ field }: Fact) => /^(clientId|clientSecret|looseSecret)$/.test(field);
  const common = [
    ...blocks.filter((block) => !hasToken(block)).flatMap((block) => block.facts),
    ...tokens.flatMap((block) => block.facts.filter(isClient)),
  ];
  return [newGroup([...shared.facts, ...common]), ...tokens];
}
