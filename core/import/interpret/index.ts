// Finds the Zoho credentials in any tree.
import { LIMITS } from '../../limits';
import type { Branch } from '../tree';
import { tooManyTokens, type Candidate, type ClientChoice } from '../types';
import { candidateOf, damageIn, regionsIn } from './candidate';
import { hasToken, has } from './group';
import { groupTree } from './groups';
import { locator } from './locations';
import { nameOf } from './naming';
import { placeAll } from './nearness';
import { pairAll, type Client, type Pairing } from './pairing';
import type { Findings } from './screen';

export interface Interpretation {
  /** Each with what is to be said of it. */
  entries: { candidate: Candidate; notes: string[]; place?: string }[];
  /** Why each entry that cannot be used was left out. */
  skips: string[];
  findings: Findings;
}

/** An API's reply may list apps by their client IDs. One that is not called a client ID, and stands alone, is no credential. */
const isListedId = ({ home, client }: Pairing) =>
  client?.id.label === '' && !client.secret && !hasToken(home.group) && !client.id.saysZoho;

export function interpret(root: Branch): Interpretation {
  const findings: Findings = new Set();
  const places = placeAll(groupTree(root, findings));
  const order = new Map(places.map((place, index) => [place, index]));
  const pairings = pairAll(places).sort((a, b) => (order.get(a.home) ?? 0) - (order.get(b.home) ?? 0));
  if (pairings.length > LIMITS.tokens) throw tooManyTokens();
  const locationsOf = locator(places);
  const skips = places.flatMap(({ group }) =>
    group.place && !hasToken(group) && !has(group, 'clientId') && group.children.length === 0
      ? `${group.place} was skipped: ${group.fault ?? 'it holds no credentials'}.`
      : [],
  );

  const choices = new Map<Client, ClientChoice>();
  function choiceOf(client: Client): ClientChoice {
    const choice = choices.get(client) ?? {
      clientId: client.id.value,
      clientSecret: client.secret?.value,
      name: nameOf(client.home, { clientSecret: client.secret?.value }, true),
      regions: regionsIn(locationsOf({ home: client.home, client, choices: [], inDoubt: false })),
    };
    choices.set(client, choice);
    return choice;
  }

  const entries = pairings.flatMap((pairing) => {
    const { home, inDoubt } = pairing;
    const { place } = home.group;
    if (isListedId(pairing)) {
      findings.add('lone-id');
      return [];
    }
    const damage = damageIn(pairing);
    if (damage) {
      skips.push(
        `${place ?? (pairings.length > 1 ? nameOf(home, {}, true) : null) ?? 'An entry'} was skipped: ${damage}.`,
      );
      return [];
    }
    const { candidate, notes } = candidateOf(pairing, locationsOf(pairing));
    const clientChoices = pairing.choices.filter(({ id, secret }) => !id.damage && !secret?.damage).map(choiceOf);
    Object.assign(
      candidate,
      { name: nameOf(home, candidate, pairings.length > 1) },
      clientChoices.length > 0 && { clientChoices, inDoubt },
    );
    return { candidate, notes, place };
  });
  return { entries, skips, findings };
}
