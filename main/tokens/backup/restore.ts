import { AppError, hasCode } from '../../../core/errors';
import type { RestoreItem } from '../../../core/guard';
import { organizationLabel, usesClient } from '../../../core/model';
import { cleanName } from '../../../core/text/clean';
import { clientAccount, tokenAccount, type ClientItem, type TokenRecord } from '../../storage/format';
import { assertRoomForToken } from '../adding/input-checks';
import { assertUnlocked, type Internals } from '../internals';
import { uniqueName } from '../storing/records';
import { marked } from '../storing/token-store';
import { decrypt } from './encryption';
import { parseBackup, type BackedUpToken, type Backup } from './format';

const FIRST_BATCH = 50;

const nameOf = ({ name, region }: BackedUpToken) => cleanName(name) || `Zoho ${region.toUpperCase()}`;

/** An opened backup. Its secrets go to the keychain and nowhere else, and Zoho is never asked. */
export class Restore {
  readonly #backup: Backup;
  readonly #internals: Internals;

  private constructor(internals: Internals, backup: Backup) {
    this.#internals = internals;
    this.#backup = backup;
  }

  static async open(internals: Internals, file: Uint8Array, passphrase: string): Promise<Restore> {
    assertUnlocked(internals);
    return new Restore(internals, parseBackup(await decrypt(file, passphrase)));
  }

  async preview(): Promise<RestoreItem[]> {
    const items: RestoreItem[] = [];
    const names: { name: string }[] = this.#internals.settingsFile.tokens;
    for (const token of this.#backup.tokens) {
      const { plan, twin } = await this.planFor(token);
      const name = twin?.name ?? uniqueName(nameOf(token), names);
      if (!twin) names.push({ name });
      items.push({ name, organization: organizationLabel(token), plan });
    }
    return items;
  }

  /** Each token is stored whole or not at all, so this can be run again. Returns how many were added or repaired. */
  async run(): Promise<number> {
    const { tokens } = this.#backup;
    let restored = 0;
    // Batches double, so that the list is rewritten only a few times, and a kill leaves little to look for that is not there.
    for (let from = 0, to = FIRST_BATCH; from < tokens.length; from = to, to *= 2)
      restored += await this.restoreBatch(tokens.slice(from, to));
    return restored;
  }

  private async restoreBatch(tokens: BackedUpToken[]): Promise<number> {
    const { settingsFile, tokenStore } = this.#internals;
    assertUnlocked(this.#internals);
    const accounts = tokens.flatMap(({ id, region, clientId }) => [
      ...(settingsFile.find(id) ? [] : [tokenAccount(id)]),
      ...(clientId && !settingsFile.findClient({ region, clientId }) ? [clientAccount({ region, clientId })] : []),
    ]);
    const untouched = new Set(accounts.filter((account) => !settingsFile.settings.unsettled[account]));
    settingsFile.commit(marked([...untouched], 'write'));
    try {
      let restored = 0;
      for (const token of tokens) if (await tokenStore.exclusive(() => this.restoreOne(token, untouched))) restored++;
      return restored;
    } finally {
      await tokenStore.exclusive(async () =>
        settingsFile.record(
          marked(
            [...untouched].filter((account) => settingsFile.settings.unsettled[account] === 'write'),
            null,
          ),
        ),
      );
    }
  }

  private async planFor(token: BackedUpToken) {
    const { settingsFile, keychainItems } = this.#internals;
    const sharesSecret = ({ fingerprints }: TokenRecord) =>
      fingerprints.some((print) => token.fingerprints.includes(print));
    const twin = settingsFile.find(token.id) ?? settingsFile.tokens.find(sharesSecret);
    const client = await this.missingClientOf(token);
    if (!twin) return { plan: 'add' as const, client };
    const stored = await keychainItems.readToken(twin.id);
    const sameSecret = stored?.refreshToken === token.refreshToken;
    const replacesDead = twin.health === 'dead' && token.health !== 'dead' && !sameSecret;
    // A kill between the keychain and the file leaves a token without its settings.
    const unfinished =
      sameSecret && twin.grantId === token.grantId && twin.history.every(({ event }) => event === 'recovered');
    const replace = !stored || replacesDead || unfinished;
    return { plan: replace || client ? ('repair' as const) : ('keep' as const), twin, client, replace };
  }

  /** A saved client's secret is never replaced: it may be newer than the backup's. */
  private async missingClientOf(token: BackedUpToken): Promise<ClientItem | undefined> {
    const { settingsFile, keychainItems } = this.#internals;
    const client = this.#backup.clients.find((candidate) => usesClient(token, candidate));
    return client && !(settingsFile.findClient(client) && (await keychainItems.readClient(client)))
      ? client
      : undefined;
  }

  private async restoreOne(token: BackedUpToken, untouched: Set<string>): Promise<boolean> {
    const { settingsFile, tokenStore } = this.#internals;
    assertUnlocked(this.#internals);
    const { plan, twin, client, replace } = await this.planFor(token);
    if (!twin) assertRoomForToken(settingsFile);
    if (client) untouched.delete(clientAccount(client));
    if (twin && !replace) {
      if (client) await tokenStore.storeClient(client);
      return plan === 'repair';
    }

    untouched.delete(tokenAccount(twin?.id ?? token.id));
    const { access, health, keepFresh, ...item } = token;
    try {
      await tokenStore.store(
        {
          item: { ...item, id: twin?.id ?? item.id, name: nameOf(token) },
          client,
          access: access ?? undefined,
          fields: { health, keepFresh, issuedAt: access?.issuedAt ?? null, expiresAt: access?.expiresAt ?? null },
          event: 'restored',
        },
        'soon',
      );
    } catch (error) {
      if (!hasCode(error, 'tokens_held')) throw error;
      // The backup still has it, so there is nothing to hold on to.
      tokenStore.held.delete(item.grantId);
      throw new AppError('keychain_unavailable');
    }
    return true;
  }
}
