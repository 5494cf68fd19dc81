// Compares one token of a backup with what is here. It changes nothing.
import type { RestorePlan } from '../../../core/backup';
import { hasCode } from '../../../core/errors';
import { strictest, type Policy } from '../../../core/policies';
import { usesClient, type ClientRef } from '../../../core/tokens';
import { clientKey, type ClientItem, type TokenItem, type TokenRecord } from '../../storage/format';
import type { Dependencies } from '../dependencies';
import { differences } from './differences';
import type { BackedUpToken, Backup } from './format';

/** A listed token, and its keychain item unless that is gone. */
interface Listed {
  record: TokenRecord;
  item: TokenItem | null;
}

/** How a backup's token relates to the list. */
export type Match =
  | { kind: 'new' }
  | (Listed & {
      kind:
        | 'same'
        /** A kill between the keychain and the file left the token without its settings. */
        | 'settings-gone'
        | 'secret-gone'
        /** The listed token has another grant, and there is no cause to replace it. */
        | 'other-grant'
        /** The listed token does not work, and the backup's has all that it had. */
        | 'replaceable'
        /** The listed token does not work, but the backup's lacks something that it had. */
        | 'not-replaceable';
    });

export interface Comparison {
  token: BackedUpToken;
  match: Match;
  plan: RestorePlan;
  /** The client to save, if the restored token would have none. */
  missingClient?: ClientItem;
  /** The backup's client, if its secret is not the saved one and the token could try it. */
  otherSecret?: ClientItem;
  stricterPolicy?: Policy;
}

const PLANS: Record<Match['kind'], RestorePlan> = {
  new: 'add',
  same: 'keep',
  'settings-gone': 'repair',
  'secret-gone': 'repair',
  'other-grant': 'keep',
  replaceable: 'replace',
  'not-replaceable': 'add-beside',
};

export const addsToken = (plan: RestorePlan) => plan === 'add' || plan === 'add-beside';

const sharesGrant = (record: TokenRecord, token: BackedUpToken) =>
  record.grantId === token.grantId || record.fingerprints.some((print) => token.fingerprints.includes(print));

async function readRelated(
  { settingsFile, tokenStore }: Pick<Dependencies, 'settingsFile' | 'tokenStore'>,
  token: BackedUpToken,
): Promise<Listed[]> {
  const records = settingsFile.tokens.filter((record) => record.id === token.id || sharesGrant(record, token));
  const nullIfGone = (error: unknown) => (hasCode(error, 'secret_missing', 'not_found') ? null : Promise.reject(error));
  const related: Listed[] = [];
  for (const record of records) related.push({ record, item: await tokenStore.readToken(record).catch(nullIfGone) });
  return related;
}

function matchOf(token: BackedUpToken, related: Listed[]): Match {
  const ofGrant = related.filter(({ record }) => sharesGrant(record, token));
  const holder = (token.refreshToken ? related : ofGrant).find(({ item }) => item?.refreshToken === token.refreshToken);
  if (holder) {
    const { id, grantId, history } = holder.record;
    const isUnfinished = grantId === token.grantId && history.every(({ event }) => event === 'recovered');
    return { kind: isUnfinished && id === token.id ? 'settings-gone' : 'same', ...holder };
  }
  // Zoho may have given the grant a new refresh token since the backup.
  const working = ofGrant.find(({ record, item }) => item && record.health !== 'dead');
  if (working) return { kind: 'same', ...working };
  const emptied = ofGrant.find(({ item }) => !item);
  if (emptied) return { kind: 'secret-gone', ...emptied };

  const listed = ofGrant[0] ?? related[0];
  if (!listed) return { kind: 'new' };
  const needsGrant = !listed.item || (listed.record.health === 'dead' && token.health !== 'dead');
  if (!needsGrant) return { kind: 'other-grant', ...listed };
  return { kind: differences(token, listed.record).length === 0 ? 'replaceable' : 'not-replaceable', ...listed };
}

/** Use one for a whole review, which then reads each client's secret once. Use a new one after any change. */
export class Comparer {
  private readonly savedClients = new Map<string, ClientItem | null>();

  constructor(
    private readonly deps: Pick<Dependencies, 'settingsFile' | 'keychainItems' | 'tokenStore'>,
    private readonly backup: Backup,
  ) {}

  /** With `addOtherGrant`, a listed token's other grant is added beside it. */
  async compare(token: BackedUpToken, addOtherGrant = false): Promise<Comparison> {
    const match = matchOf(token, await readRelated(this.deps, token));
    const plan = match.kind === 'other-grant' && addOtherGrant ? 'add-beside' : PLANS[match.kind];
    const listed = match.kind === 'new' || addsToken(plan) ? undefined : match;
    const keptGrant = plan === 'replace' ? undefined : listed;
    const { missingClient, otherSecret } = await this.compareClient(token, keptGrant);
    const policy = match.kind === 'new' || match.kind === 'not-replaceable' ? undefined : match.record.policy;
    const isStricter = policy && strictest([policy, token.policy]) !== policy;
    return {
      token,
      match,
      plan: plan === 'keep' && missingClient ? 'repair' : plan,
      missingClient,
      otherSecret,
      stricterPolicy: isStricter ? token.policy : undefined,
    };
  }

  /** A saved client's secret is never replaced, because it may be newer than the backup's. */
  private async compareClient(
    token: BackedUpToken,
    keptGrant: Listed | undefined,
  ): Promise<Pick<Comparison, 'missingClient' | 'otherSecret'>> {
    const user = keptGrant?.record ?? token;
    const client = this.backup.clients.find((candidate) => usesClient(user, candidate));
    if (!client) return {};
    const saved = await this.readSaved(client);
    if (!saved) return { missingClient: client };
    // A token has room for one unproven secret.
    const unproven = (keptGrant?.item ?? token).unprovenSecret;
    const canTry = user.renewal !== 'none' && (!unproven || unproven === saved.clientSecret);
    return {
      missingClient: this.deps.settingsFile.findClient(client) ? undefined : saved,
      otherSecret: canTry && saved.clientSecret !== client.clientSecret ? client : undefined,
    };
  }

  private async readSaved(client: ClientRef): Promise<ClientItem | null> {
    const account = clientKey(client);
    if (!this.savedClients.has(account))
      this.savedClients.set(account, await this.deps.keychainItems.readClient(account));
    return this.savedClients.get(account) ?? null;
  }
}
