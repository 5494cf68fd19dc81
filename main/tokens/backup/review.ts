// Puts the comparisons of a backup's tokens into words, for the user to read before anything changes.
import type { ClientConflict, RestoreItem, RestoreOffer, RestorePlan } from '../../../core/backup';
import { POLICY_LABELS } from '../../../core/policies';
import { organizationLabel, type ClientRef } from '../../../core/tokens';
import { uniqueName } from '../../../core/unique-name';
import { clientKey } from '../../storage/format';
import { addsToken, type Comparison } from './compare';
import { differences } from './differences';
import { nameOf, type BackedUpToken } from './format';

export const offerIds = {
  policy: ({ id }: BackedUpToken) => `policy/${id}`,
  otherGrant: ({ id }: BackedUpToken) => `grant/${id}`,
  secret: (client: ClientRef) => `secret/${clientKey(client)}`,
};

/** What touches a listed token comes before what is only added. */
const PLAN_ORDER: RestorePlan[] = ['replace', 'add-beside', 'repair', 'add', 'keep'];

function reasonsFor({ token, match }: Comparison): string[] {
  if (match.kind === 'new') return [];
  const { record, item } = match;
  const trouble = item ? 'needs reconnecting' : 'has lost its secret';
  switch (match.kind) {
    case 'same':
      return record.health === 'dead' ? ['It needs reconnecting, and the backup has the same grant.'] : [];
    case 'settings-gone':
      return ['Its settings come back from the backup.'];
    case 'secret-gone':
      return [
        'Its secret is missing from the keychain, and the backup has it.',
        ...(record.health === 'dead' ? ['It will still need reconnecting.'] : []),
      ];
    case 'other-grant':
      return token.health === 'dead'
        ? ['The backup has a different grant for it, which needs reconnecting.']
        : ['The backup has a different grant for it.', ...differences(token, record)];
    case 'replaceable':
      return [`It ${trouble}. The backup has a different grant, with all its known scopes and organizations.`];
    case 'not-replaceable':
      return [`“${record.name}” ${trouble}, and stays as it is.`, ...differences(token, record)];
  }
}

function notesFor(comparison: Comparison, name: string): string[] {
  const { token, match, plan, missingClient } = comparison;
  const isRenamed = name !== nameOf(token);
  const bringsGrant = addsToken(plan) || plan === 'replace';
  return [
    ...reasonsFor(comparison),
    isRenamed && plan === 'add' && `Renamed, because another token is named “${nameOf(token)}”.`,
    isRenamed && plan === 'add-beside' && `It is added as “${name}”.`,
    isRenamed && !addsToken(plan) && `Its name in the backup is “${nameOf(token)}”.`,
    bringsGrant && token.health === 'dead' && 'It already needed reconnecting when it was backed up.',
    match.kind !== 'new' && !bringsGrant && missingClient && 'Its client secret is missing, and the backup has it.',
  ].filter((note) => typeof note === 'string');
}

function offersFor({ token, match, stricterPolicy }: Comparison): RestoreOffer[] {
  if (match.kind === 'new') return [];
  const offers: RestoreOffer[] = [];
  if (stricterPolicy) {
    const stricter = POLICY_LABELS[stricterPolicy];
    const current = POLICY_LABELS[match.record.policy];
    const label = `Use the backup’s policy for other programs: ${stricter} instead of ${current}`;
    offers.push({ id: offerIds.policy(token), label });
  }
  if (match.kind === 'other-grant' && token.health !== 'dead')
    offers.push({
      id: offerIds.otherGrant(token),
      label: 'Add the backup’s grant as a separate token',
      addsToken: true,
    });
  return offers;
}

/** Changes first, then offers, then what is only noted. Within each plan, conflicts come first. */
function inReadingOrder(items: RestoreItem[]): RestoreItem[] {
  return items.toSorted(
    (a, b) =>
      PLAN_ORDER.indexOf(a.plan) - PLAN_ORDER.indexOf(b.plan) ||
      b.offers.length - a.offers.length ||
      b.notes.length - a.notes.length,
  );
}

export function describeComparisons(
  comparisons: Comparison[],
  listed: { name: string }[],
): { items: RestoreItem[]; clients: ClientConflict[] } {
  const taken = [...listed];
  const items: RestoreItem[] = [];
  const clients = new Map<string, ClientConflict>();
  for (const comparison of comparisons) {
    const { token, match, plan, otherSecret } = comparison;
    const record = match.kind === 'new' || addsToken(plan) ? undefined : match.record;
    const name = record?.name ?? uniqueName(nameOf(token), taken);
    if (!record) taken.push({ name });
    const organization = organizationLabel(record && plan !== 'replace' ? record : token);
    items.push({ name, organization, plan, notes: notesFor(comparison, name), offers: offersFor(comparison) });

    if (!otherSecret) continue;
    const offer = { id: offerIds.secret(otherSecret), label: 'Try the backup’s secret at the next refresh' };
    const conflict: ClientConflict = clients.get(offer.id) ?? { clientId: otherSecret.clientId, tokenNames: [], offer };
    conflict.tokenNames.push(name);
    clients.set(offer.id, conflict);
  }
  return { items: inReadingOrder(items), clients: [...clients.values()] };
}
