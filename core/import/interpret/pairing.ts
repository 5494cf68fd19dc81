// Gives each token its client, where the file's structure says which.
import { has, hasToken, isFreeClient, usable } from './group';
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

const namesAClient = ({ group }: Placed) => group.facts.some(({ field }) => field === 'clientId');

/** A secret stands apart from its ID in a Kubernetes Secret, say. It is taken only where it can be no other's. */
function findSecretsApart(clients: Client[], places: Placed[]): void {
  const secretsById = new Map<string, Map<string, Fact>>();
  for (const { id, secret } of clients) {
    const secrets = secretsById.get(id.value) ?? new Map<string, Fact>();
    if (secret) secrets.set(secret.value, secret);
    secretsById.set(id.value, secrets);
  }
  const strays = new Neighbors(
    places.filter((place) => secretOf(place) && !has(place.group, 'clientId') && !hasToken(place.group)),
  );
  for (const client of clients) {
    if (client.secret || client.home.group.facts.some(({ field }) => field === 'clientSecret')) continue;
    const [ofSameId, ...rivals] = secretsById.get(client.id.value)?.values() ?? [];
    const isNamedAlike = ({ words }: Placed) => words.size > 0 && words.size === client.home.words.size;
    const [near, ...asNear] = nearest(client.home, strays.wider(client.home)).filter(
      (stray) => secretsById.size === 1 || isNamedAlike(stray),
    );
    if (ofSameId && rivals.length === 0) client.secret = ofSameId;
    else if (near && asNear.length === 0) client.secret = secretOf(near);
  }
}

function clientsIn(places: Placed[]): Map<Placed, Client> {
  const clients = places.flatMap((home): Client | [] => {
    const id = usable(home.group.facts, 'clientId').at(-1);
    return id ? { home, id, secret: secretOf(home) } : [];
  });
  findSecretsApart(clients, places);
  return new Map(clients.map((client) => [client.home, client]));
}

/** A token with no client of its own may take another place's if any of these holds. */
const SHARING_RULES = {
  /** `client_id` at the top, and `refresh_token` under `acme:`. */
  itHoldsTheToken: (token: Placed, other: Placed) => ancestorsOf(token).includes(other),
  /** A self_client.json, and below it the reply that its code brought. */
  itHasNoTokenYet: (_token: Placed, other: Placed) => isFreeClient(other.group),
  /** ZOHO_CLIENT_ID with its ZOHO_REFRESH_TOKEN, and beside them ZOHO_BOOKS_REFRESH_TOKEN. */
  itsNameIsMoreGeneral: (token: Placed, other: Placed) => other.words.size < token.words.size,
  /** Two sections of settings side by side. Two requests or functions share nothing in this way. */
  bothAreSettings: (token: Placed, other: Placed) =>
    other.parent === token.parent && !other.group.incidental && !token.group.incidental,
};

function pairOne(home: Placed, clients: Map<Placed, Client>, neighbors: Neighbors): Pairing {
  // An ID that is kept elsewhere is still its own, so it takes no other.
  if (namesAClient(home)) return { home, client: clients.get(home), choices: [], inDoubt: false };

  const clientsAt = (homes: Placed[]) => eachOnce(homes.flatMap((place) => clients.get(place) ?? []));
  const mayShare = (other: Placed) => Object.values(SHARING_RULES).some((holds) => holds(home, other));
  const wider = clientsAt(nearest(home, neighbors.wider(home).filter(mayShare)));
  const choices = wider.length > 0 ? wider : clientsAt(neighbors.narrower(home));
  const [only] = choices;
  if (choices.length === 1 && only && (wider.length > 0 || isFreeClient(only.home.group))) {
    // A token's own secret goes with the ID that it takes, as the two differ between data centers.
    return { home, client: { ...only, secret: secretOf(home) ?? only.secret }, choices: [], inDoubt: false };
  }
  return { home, choices: choices.slice(0, MOST_CHOICES), inDoubt: choices.length > 1 };
}

/** A token that found no client is in doubt if several unused ones could be its own. `production` is no rival for `development`. */
function withChoices(token: Pairing, unused: Client[], offered: Client[]): Pairing {
  const { home } = token;
  if (token.client || token.inDoubt || namesAClient(home)) return token;
  const mayBeSameStage = (other: Placed) => !stagesOf(other) || !stagesOf(home) || stagesOf(other) === stagesOf(home);
  const rivals = unused.slice(0, MOST_CHOICES).filter((client) => mayBeSameStage(client.home));
  const inDoubt = rivals.length > 1 && !home.group.place;
  return { home, inDoubt, choices: inDoubt ? rivals : offered };
}

/** An access token works without its client, so there is nothing to ask. */
const needsItsClient = ({ group }: Placed) => has(group, 'refreshToken') || !has(group, 'accessToken');

/** A code beside a client was spent on the token that took that client. */
function placesOfSpentCodes(tokens: Pairing[]): Set<Placed> {
  return new Set(
    tokens.flatMap(({ home, client }) => {
      const isFromBeside = client && client.home !== home && client.home.words.size === home.words.size;
      return isFromBeside && isFreeClient(client.home.group) ? client.home : [];
    }),
  );
}

const usesClientCredentials = ({ home }: Client) =>
  usable(home.group.facts, 'grantType').at(-1)?.value === 'client_credentials' && !hasToken(home.group);

/** Each token with its client, and then each client that no token took or may take. */
export function pairAll(places: Placed[]): Pairing[] {
  const clientByPlace = clientsIn(places);
  const clients = [...clientByPlace.values()];
  const neighbors = new Neighbors([...clientByPlace.keys()]);
  const paired = places.filter(({ group }) => hasToken(group)).map((home) => pairOne(home, clientByPlace, neighbors));

  const usedIds = new Set(paired.flatMap(({ client }) => client?.id.value ?? []));
  const unused = eachOnce(clients.filter(({ id, home }) => !usedIds.has(id.value) && !hasToken(home.group)));
  const offered = eachOnce([...unused, ...clients]).slice(0, MOST_CHOICES);
  const tokens = paired
    .map((token) => withChoices(token, unused, offered))
    .map((token) => ({ ...token, inDoubt: token.inDoubt && needsItsClient(token.home) }));

  const idsInQuestion = new Set(
    tokens.flatMap(({ inDoubt, choices }) => (inDoubt ? choices.map(({ id }) => id.value) : [])),
  );
  const spentCodes = placesOfSpentCodes(paired);
  const mayBeSpent = (home: Placed) =>
    isFreeClient(home.group) && idsInQuestion.has(clientByPlace.get(home)?.id.value ?? '');
  const alone = new Set(
    [...unused, ...clients.filter(usesClientCredentials)].filter(({ id }) => !idsInQuestion.has(id.value)),
  );
  return [
    ...tokens.filter(({ home }) => !spentCodes.has(home) && !mayBeSpent(home)),
    ...[...alone].map((client) => ({ home: client.home, client, choices: [], inDoubt: false })),
  ];
}
