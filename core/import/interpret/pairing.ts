// Gives each token its client, where the file's structure says which.
import { distinct, has, hasToken, isFreeClient, usable } from './group';
import type { Fact } from './facts';
import { ancestorsOf, nearest, Neighbors, type Placed } from './nearness';
import { isStage } from './words';

export interface Client {
  home: Placed;
  id: Fact;
  secret?: Fact;
}

export interface Pairing {
  home: Placed;
  client?: Client;
  /** The clients that it may belong to, when it has none. */
  choices: Client[];
  /** It must belong to one of the choices, and nothing says which. */
  inDoubt: boolean;
}

const MOST_CHOICES = 20;

export const secretOf = ({ group: { facts } }: Placed) =>
  usable(facts, 'clientSecret').at(-1) ?? usable(facts, 'looseSecret').at(-1);
const stagesOf = ({ words }: Placed) => [...words].filter(isStage).sort().join();

function eachOnce(clients: Client[]): Client[] {
  const byId = new Map<string, Client>();
  for (const client of clients) if (!byId.get(client.id.value)?.secret) byId.set(client.id.value, client);
  return [...byId.values()];
}

function clientsIn(places: Placed[]): Map<Placed, Client> {
  const homes = places.filter(({ group }) => has(group, 'clientId'));
  const clients = homes.map((home): Client => ({
    home,
    id: usable(home.group.facts, 'clientId').at(-1) as Fact,
    secret: secretOf(home),
  }));
  // A secret stands apart from its ID in a Kubernetes Secret, say. It is taken only where it can be no other's.
  const secretsById = new Map<string, Map<string, Fact>>();
  for (const { id, secret } of clients) {
    const secrets = secretsById.get(id.value) ?? new Map<string, Fact>();
    secretsById.set(id.value, secret ? secrets.set(secret.value, secret) : secrets);
  }
  const strays = new Neighbors(
    places.filter((place) => secretOf(place) && !has(place.group, 'clientId') && !hasToken(place.group)),
  );
  for (const client of clients) {
    if (client.secret || client.home.group.facts.some(({ field }) => field === 'clientSecret')) continue;
    const known = secretsById.get(client.id.value);
    const near = nearest(client.home, strays.wider(client.home)).filter(
      ({ words }) => secretsById.size === 1 || (words.size > 0 && words.size === client.home.words.size),
    );
    client.secret =
      known?.size === 1 ? [...known.values()][0] : near.length === 1 && near[0] ? secretOf(near[0]) : undefined;
  }
  return new Map(clients.map((client) => [client.home, client]));
}

export function pairAll(places: Placed[]): Pairing[] {
  const clients = clientsIn(places);
  const neighbors = new Neighbors([...clients.keys()]);
  const clientsAt = (homes: Placed[]) => eachOnce(homes.flatMap((home) => clients.get(home) ?? []));

  function pair(home: Placed): Pairing {
    const own = clients.get(home);
    // An ID that is kept elsewhere is still its own, so it takes no other.
    if (own || home.group.facts.some(({ field }) => field === 'clientId'))
      return { home, client: own, choices: [], inDoubt: false };
    const ancestors = new Set(ancestorsOf(home));
    const lends = (other: Placed) =>
      ancestors.has(other) ||
      isFreeClient(other.group) ||
      other.words.size < home.words.size ||
      (other.parent === home.parent && !other.group.incidental && !home.group.incidental);
    const wider = clientsAt(nearest(home, neighbors.wider(home).filter(lends)));
    const choices = wider.length > 0 ? wider : clientsAt(neighbors.narrower(home));
    const [only] = choices;
    if (choices.length === 1 && only && (wider.length > 0 || isFreeClient(only.home.group))) {
      // A token's own secret goes with the ID that it borrows, as the two differ between data centers.
      return { home, client: { ...only, secret: secretOf(home) ?? only.secret }, choices: [], inDoubt: false };
    }
    return { home, choices: choices.slice(0, MOST_CHOICES), inDoubt: choices.length > 1 };
  }

  const tokens = places.filter(({ group }) => hasToken(group)).map(pair);
  // A code beside a client was spent on the token that took that client.
  const lenders = new Set(
    tokens.flatMap(({ home, client }) =>
      client && client.home !== home && client.home.words.size === home.words.size && isFreeClient(client.home.group)
        ? client.home
        : [],
    ),
  );
  const used = new Set(tokens.flatMap(({ client }) => client?.id.value ?? []));
  const spare = eachOnce([...clients.values()].filter(({ id, home }) => !used.has(id.value) && !hasToken(home.group)));
  const offered = eachOnce([...spare, ...clients.values()]).slice(0, MOST_CHOICES);

  for (const token of tokens) {
    if (token.client || token.inDoubt || token.home.group.facts.some(({ field }) => field === 'clientId')) continue;
    const rivals = spare
      .slice(0, MOST_CHOICES)
      .filter(({ home }) => !stagesOf(home) || !stagesOf(token.home) || stagesOf(home) === stagesOf(token.home));
    token.inDoubt = rivals.length > 1 && !token.home.group.place;
    token.choices = token.inDoubt ? rivals : offered;
  }
  // An access token works without its client, so there is nothing to ask.
  for (const token of tokens)
    token.inDoubt &&=
      distinct(token.home.group.facts, 'refreshToken').length > 0 || !has(token.home.group, 'accessToken');
  const askedAbout = new Set(
    tokens.flatMap(({ inDoubt, choices }) => (inDoubt ? choices.map(({ id }) => id.value) : [])),
  );
  const isSpoken = ({ id, home }: Client) => askedAbout.has(id.value) || (hasToken(home.group) && !lenders.has(home));
  const asksByItself = ({ home }: Client) =>
    usable(home.group.facts, 'grantType').at(-1)?.value === 'client_credentials' && !hasToken(home.group);
  const alone = new Set(
    [...spare, ...[...clients.values()].filter(asksByItself)].filter((client) => !isSpoken(client)),
  );
  return [
    ...tokens.filter(
      ({ home }) =>
        !lenders.has(home) && !(askedAbout.has(clients.get(home)?.id.value ?? '') && isFreeClient(home.group)),
    ),
    ...[...alone].map((client) => ({ home: client.home, client, choices: [], inDoubt: false })),
  ];
}
