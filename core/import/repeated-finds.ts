import type { Candidate } from './types';

const identityOf = ({ kind, refreshToken, accessToken, grantCode, clientId, clientGrant, scopes }: Candidate) =>
  kind === 'client'
    ? `${clientId} ${clientGrant ? `${clientGrant.orgId} ${scopes.join()}` : ''}`
    : (refreshToken ?? accessToken ?? grantCode ?? '');

const asChoice = ({ clientId, clientSecret, name, regions }: Candidate) =>
  clientId ? [{ clientId, clientSecret, name, regions }] : [];

/** What two finds of one token say together. If they name different clients, that is for the user to settle. */
function combined(first: Candidate, other: Candidate): Candidate {
  const [base, extra] = first.clientId || !other.clientId ? [first, other] : [other, first];
  const regions = [...new Set([...first.regions, ...other.regions])];
  const isContested =
    first.inDoubt && first.clientChoices?.every(({ clientId }) => clientId !== other.clientId) === true;
  if (extra.clientId ? extra.clientId !== base.clientId : isContested && other.clientId) {
    const clientChoices = [...(first.clientChoices ?? asChoice(first)), ...asChoice(other)].slice(0, 20);
    return { ...first, clientId: null, clientSecret: undefined, regions, clientChoices, inDoubt: true };
  }
  return {
    ...base,
    name: first.name ?? other.name,
    clientSecret: base.clientSecret ?? extra.clientSecret,
    accessToken: base.accessToken ?? extra.accessToken,
    regions,
    environment: base.environment === 'production' ? extra.environment : base.environment,
    scopes: base.scopes.length > 0 ? base.scopes : extra.scopes,
  };
}

/** Each token once, however often it was found, and no client or access token that another find already holds. */
export function eachFindOnce<Find extends { candidate: Candidate }>(finds: Find[]): Find[] {
  const byIdentity = new Map<string, Find>();
  for (const find of finds) {
    const identity = identityOf(find.candidate);
    const first = byIdentity.get(identity);
    byIdentity.set(identity, first ? { ...first, candidate: combined(first.candidate, find.candidate) } : find);
  }
  const all = [...byIdentity.values()];
  const secrets = new Map(
    all.flatMap(({ candidate }) =>
      candidate.clientSecret ? [[candidate.clientId, candidate.clientSecret] as const] : [],
    ),
  );
  const withTokens = all
    .filter(({ candidate }) => candidate.kind !== 'client' || candidate.clientGrant)
    .map(({ candidate }) => candidate);
  const held = new Set(
    withTokens.flatMap(({ kind, clientId, accessToken }) => [
      clientId,
      kind === 'refresh-token' ? accessToken : undefined,
    ]),
  );
  return all
    .filter(
      ({ candidate: { kind, clientId, clientGrant, accessToken } }) =>
        !(kind === 'client' ? !clientGrant && held.has(clientId) : kind === 'access-token' && held.has(accessToken)),
    )
    .map((find) =>
      find.candidate.clientId && !find.candidate.clientSecret
        ? { ...find, candidate: { ...find.candidate, clientSecret: secrets.get(find.candidate.clientId) } }
        : find,
    );
}
