import { ENVIRONMENTS, type Environment, type Region } from '../../zoho/regions';
import { splitScopes } from '../../scopes/read-list';
import { lifetimeMs } from '../../zoho/token-reply';
import type { Candidate, CandidateKind } from '../types';
import type { Fact } from './facts';
import { distinct, hasToken, usable } from './group';
import type { Field } from './keys';
import { ancestorsOf } from './nearness';
import type { Pairing } from './pairing';
import { couldHoldSecret, CREDENTIAL_LABELS, CREDENTIALS, TOKENS, USUAL, type Unusable } from './shapes';

const LEFT_OUT: Record<Unusable, string> = {
  placeholder: 'is a placeholder',
  reference: 'refers to a variable that is kept elsewhere',
  encrypted: 'is encrypted',
  disabled: 'is disabled',
  empty: 'is empty',
};

const isScope = (text: string) =>
  /^([a-z][\w-]{0,60}(\.[\w-]{1,60}){1,6}|openid|email|profile|phone)$/i.test(text) && !couldHoldSecret(text);

/** Epoch milliseconds or seconds, or ISO 8601 with a zone. Anything else, such as a spreadsheet's rounding, is unknown. */
function readTime(text = ''): number | null {
  if (/^\d{10}(\.\d+)?$/.test(text)) return Math.round(Number(text) * 1000);
  if (/^\d{13}(\.0+)?$/.test(text)) return Number(text);
  const isIso = /^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:?\d\d)$/.test(text);
  return (isIso && Date.parse(text)) || null;
}

const KIND_OF_TOKEN: Partial<Record<Field, CandidateKind>> = {
  refreshToken: 'refresh-token',
  accessToken: 'access-token',
  grantCode: 'grant-code',
};

export function regionsIn(rings: Fact[][]): Region[] {
  const regions = (ring: Fact[]) => [...new Set(ring.flatMap(({ located }) => located?.region ?? []))];
  return rings.map(regions).find((found) => found.length > 0) ?? [];
}

function environmentIn(rings: Fact[][], regions: Region[], stated = ''): Environment {
  const fitting = rings.flat().filter(({ located }) => located && regions.includes(located.region));
  const telling =
    fitting.find(({ label }) => label === 'apidomain') ?? fitting.find(({ located }) => located?.environment);
  return telling?.located?.environment ?? ENVIRONMENTS.find((name) => name === stated.toLowerCase()) ?? 'production';
}

/** Why an entry cannot be used, if it cannot. A damaged value that would not be used anyway is no reason. */
export function damageIn({ home, client }: Pairing): string | undefined {
  const token = TOKENS.map((field) => usable(home.group.facts, field).at(-1)).find(Boolean);
  return [client?.id, client?.secret, token].find((fact) => fact?.damage)?.damage;
}

function notesOn({ home }: Pairing, candidate: Candidate, rings: Fact[][]): string[] {
  const { facts } = home.group;
  const { kind, regions, clientSecret, clientGrant, expiresAt } = candidate;
  const matters = (field: Field) =>
    field === 'clientId' ||
    field === 'clientSecret' ||
    kind === 'client' ||
    (field === 'refreshToken' && kind !== 'refresh-token');
  const notes = CREDENTIALS.flatMap((field) => {
    const cause =
      !candidate[field] &&
      matters(field) &&
      facts.find((fact) => fact.field === field && fact.unusable !== 'empty')?.unusable;
    if (cause) return `The ${CREDENTIAL_LABELS[field]} ${LEFT_OUT[cause]}, so it was left out.`;
    const overridden =
      candidate[field] && (field !== 'accessToken' || kind === 'access-token') && distinct(facts, field).length > 1;
    return overridden ? `The ${CREDENTIAL_LABELS[field]} is set more than once; the last value was taken.` : [];
  });
  const isUnusual =
    TOKENS.some((field) => !USUAL.token.test(candidate[field] ?? '') && candidate[field]) ||
    (clientSecret && !/^[0-9a-f]{32,64}$/.test(clientSecret));
  const isStray = ({ located, label, value }: Fact) =>
    !located && !value.includes('{') && (/zoho/i.test(value) || /dc|region|datacent|account|apidomain/.test(label));
  const more = [
    regions.length > 1 && `It names conflicting data centers (${regions.join(', ')}), so you must choose one.`,
    rings[0]?.some(isStray) && 'A data center or address in it is not one of Zoho’s, and was ignored.',
    isUnusual && 'Some values do not have Zoho’s usual shape. Check that they are whole, and are Zoho’s.',
    kind === 'client' &&
      !clientGrant &&
      'It holds a client but no code or token. Once the client is saved, use Add token with a code or with Client credentials.',
    kind === 'access-token' &&
      expiresAt === null &&
      'An access token’s age is not known, so it may expire sooner than its countdown says.',
  ];
  return [...notes, ...more.filter((note) => typeof note === 'string')];
}

export function candidateOf(pairing: Pairing, rings: Fact[][]): { candidate: Candidate; notes: string[] } {
  const { home, client } = pairing;
  const own = (field: Field) => usable(home.group.facts, field).findLast(({ damage }) => !damage);
  const token = TOKENS.map(own).find(Boolean);
  // A deadline or lifetime is about the value that it stands beside.
  const beside = (field: Field) =>
    usable(home.group.facts, field).findLast(({ origin }) => origin === token?.origin)?.value;
  const sharers = [...(client ? [client.home] : []), ...ancestorsOf(home)].filter(
    (place) => place === home || !hasToken(place.group) || place === client?.home,
  );
  const shared = (field: Field, places = sharers) =>
    (own(field) ?? places.map(({ group }) => usable(group.facts, field).at(-1)).find(Boolean))?.value;

  const [refreshToken, accessToken, code] = TOKENS.map((field) => own(field)?.value);
  // Another token's scopes are not this one's, but those of the code that it came from are.
  const scopeSharers = sharers.filter(
    ({ group }) => distinct(group.facts, 'refreshToken').length + distinct(group.facts, 'accessToken').length === 0,
  );
  const scopes = splitScopes(shared('scopes', scopeSharers) ?? '').filter(isScope);
  const orgId = /^([a-z]{1,30}\.)?\d{1,19}$/i.exec(shared('orgId', scopeSharers) ?? '')?.[0];
  const clientGrant =
    own('grantType')?.value === 'client_credentials' && client && scopes.length > 0 && !refreshToken
      ? { orgId: orgId ?? '' }
      : undefined;
  const kind = (!clientGrant && token && KIND_OF_TOKEN[token.field]) || 'client';
  const regions = regionsIn(rings);
  const candidate: Candidate = {
    kind,
    name: null,
    clientId: client?.id.value ?? null,
    clientSecret: client ? client.secret?.value : (own('clientSecret') ?? own('looseSecret'))?.value,
    // A code that sits beside tokens has been spent on them.
    grantCode: kind === 'grant-code' ? code : undefined,
    refreshToken,
    accessToken,
    redirectUri: shared('redirectUri'),
    clientGrant,
    orgId: clientGrant ? undefined : orgId?.replace(/^\w+\./, ''),
    regions,
    environment: environmentIn(
      rings,
      regions,
      usable(home.group.facts, 'environment').findLast(({ trusted }) => trusted)?.value,
    ),
    scopes,
    expiresAt: kind === 'grant-code' || (kind === 'access-token' && !code) ? readTime(beside('expiresAt')) : null,
    lifetimeMs: lifetimeMs({ expires_in: beside('expiresIn'), expires_in_sec: beside('expiresInSec') }),
  };
  return { candidate, notes: notesOn(pairing, candidate, rings) };
}
