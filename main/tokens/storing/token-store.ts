import * as v from 'valibot';
import { AppError } from '../../../core/errors';
import { usesClient, type ClientRef, type HistoryEvent } from '../../../core/model';
import {
  accessAccount,
  clientAccount,
  Identity,
  tokenAccount,
  tokenIdIn,
  type AccessItem,
  type ClientItem,
  type TokenItem,
  type TokenRecord,
} from '../../storage/format';
import type { SettingsFile } from '../../storage/settings-file';
import type { KeychainItems } from '../../storage/keychain-items';
import type { Clock } from '../clock';
import { blankRecord, uniqueName, withEvent } from './records';

/** Secrets to store, with what they change in the token's record. */
export interface Deposit {
  item: TokenItem;
  /** Set when the client is new or its secret has changed. */
  client?: ClientItem;
  access?: AccessItem;
  fields: Partial<TokenRecord>;
  event: HistoryEvent;
}

export const marked = (accounts: string[], action: 'write' | 'delete' | null) => ({
  unsettled: Object.fromEntries(accounts.map((account) => [account, action])),
});

/**
 * Changes the keychain and the list together. Each change is announced in the file before the keychain is touched, so
 * that Recovery can finish it after a crash.
 */
export class TokenStore {
  /** What Zoho issued but the keychain would not take, by grant id. */
  readonly held = new Map<string, Deposit>();
  private readonly accessCache = new Map<string, AccessItem>();
  private readonly unfinished = new Map<Promise<unknown>, 'grant' | 'renewal'>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly settingsFile: SettingsFile,
    private readonly keychainItems: KeychainItems,
    private readonly clock: Clock,
  ) {}

  /** Runs changes one at a time. Network requests stay outside, so that a slow one holds nothing up. */
  exclusive<T>(change: () => Promise<T>): Promise<T> {
    const result = this.queue.then(change);
    this.queue = result.catch(() => {});
    return result;
  }

  get heldItems(): TokenItem[] {
    return [...this.held.values()].map(({ item }) => item);
  }

  heldDeposit(grantId: string): Deposit {
    const deposit = this.held.get(grantId);
    if (!deposit) throw new AppError('not_found');
    return deposit;
  }

  /** Marks work that quitting must wait for, since Zoho's answer to it comes only once. */
  mustFinish<T>(work: Promise<T>, kind: 'grant' | 'renewal' = 'grant'): Promise<T> {
    this.unfinished.set(work, kind);
    return work.finally(() => this.unfinished.delete(work));
  }

  get isBusy(): boolean {
    return this.unfinished.size > 0;
  }

  async finished(): Promise<void> {
    while (this.unfinished.size > 0) await Promise.allSettled(this.unfinished.keys());
  }

  /** Proves that both stores take a write, and announces the items at stake, before a request that cannot be undone. */
  async guarded<T>(accounts: string[], request: () => Promise<T>): Promise<T> {
    await this.keychainItems.assertWritable();
    const announced = accounts.filter((account) => !this.settingsFile.settings.unsettled[account]);
    this.settingsFile.commit(marked(announced, 'write'));
    try {
      return await request();
    } catch (error) {
      this.settingsFile.record(
        marked(
          announced.filter((account) => this.settingsFile.settings.unsettled[account] === 'write'),
          null,
        ),
      );
      throw error;
    }
  }

  /** Stores a deposit, or holds it in memory if the keychain refuses. Call within `exclusive`. */
  async store(deposit: Deposit, when: 'now' | 'soon' = 'now'): Promise<TokenRecord> {
    const { client, access, fields, event } = deposit;
    const { id } = deposit.item;
    const current = this.settingsFile.find(id);
    const name = current?.name ?? uniqueName(deposit.item.name, this.settingsFile.tokens);
    const item = { ...deposit.item, name, policy: current?.policy ?? deposit.item.policy };
    const accounts = [tokenAccount(id), ...(client ? [clientAccount(client)] : [])];

    if (accounts.some((account) => this.settingsFile.settings.unsettled[account] !== 'write'))
      this.settingsFile.record(marked(accounts, 'write'));
    try {
      if (client) await this.keychainItems.writeClient(client);
      await this.keychainItems.writeToken(item);
      if (access) await this.storeAccess(item, access);
    } catch {
      this.held.set(item.grantId, deposit);
      this.settingsFile.onChange([]);
      throw new AppError('tokens_held');
    }

    this.held.delete(item.grantId);
    const identity = v.parse(Identity, item);
    const before = this.settingsFile.find(id);
    const kept =
      before?.grantId === item.grantId
        ? before
        : { ...blankRecord(identity), keepFresh: Boolean(before?.keepFresh) && item.renewal !== 'none' };
    const record = {
      ...kept,
      ...identity,
      ...fields,
      history: withEvent(before?.history ?? [], event, this.clock.now()),
    };
    this.settingsFile.record(
      {
        tokens: [record],
        clients: client ? [withoutSecret(client)] : [],
        ...marked(accounts, null),
      },
      when,
    );
    return record;
  }

  /** Usable at once. An access token that can be replaced is not worth failing for. */
  async storeAccess({ id, renewal }: Identity, access: AccessItem): Promise<void> {
    this.cache(id, access);
    try {
      await this.keychainItems.writeAccess(id, access);
    } catch (error) {
      if (renewal === 'none') throw error;
    }
  }

  /** Call within `exclusive`. */
  async storeClient(client: ClientItem): Promise<void> {
    const account = clientAccount(client);
    this.settingsFile.commit(marked([account], 'write'));
    await this.keychainItems.writeClient(client);
    this.settingsFile.record({ clients: [withoutSecret(client)], ...marked([account], null) });
  }

  /** Changes what the keychain item and the record both say about a token. */
  describe(
    id: string,
    fields: Partial<Pick<Identity, 'name' | 'environment' | 'organizations' | 'policy'>>,
    check: () => void = () => {},
  ): Promise<void> {
    return this.exclusive(async () => {
      const record = this.settingsFile.get(id);
      check();
      const item = await this.keychainItems.readToken(id);
      // A Reconnect that was reported as failed may have reached the keychain after all; that is left for Recovery.
      const agrees = item === null || item.grantId === record.grantId;
      this.settingsFile.commit(marked([tokenAccount(id)], 'write'));
      if (item) await this.keychainItems.writeToken({ ...item, ...(agrees && v.parse(Identity, record)), ...fields });
      this.settingsFile.record({
        tokens: [{ ...this.settingsFile.get(id), ...fields }],
        ...(agrees && marked([tokenAccount(id)], null)),
      });
    });
  }

  /** Call within `exclusive`. Once the file has let go of the token, a keychain failure only delays the rest. */
  async forgetToken(id: string): Promise<void> {
    const { grantId } = this.settingsFile.get(id);
    // A new grant that waited to replace it is now a token like any other.
    const waiting = this.settingsFile.tokens.filter(({ replaces }) => replaces?.tokenId === id);
    const tokens = waiting.map((token) => ({ ...token, replaces: null }));
    this.settingsFile.commit({ tokens, removeToken: id, ...marked([tokenAccount(id)], 'delete') });
    this.accessCache.delete(id);
    this.held.delete(grantId);
    await this.finishDeleting(tokenAccount(id)).catch(() => {});
  }

  forgetClient(client: ClientRef): Promise<void> {
    return this.exclusive(async () => {
      if (
        [...this.unfinished.values()].includes('grant') ||
        [...this.settingsFile.tokens, ...this.heldItems].some((token) => usesClient(token, client))
      ) {
        throw new AppError('invalid_input', {
          message: 'Tokens still use this client.',
          next: 'Revoke or remove them first.',
        });
      }
      await this.keychainItems.assertWritable();
      const account = clientAccount(client);
      this.settingsFile.commit({ removeClient: account, ...marked([account], 'delete') });
      await this.finishDeleting(account);
    });
  }

  async finishDeleting(account: string): Promise<void> {
    const id = tokenIdIn(account);
    if (id) await this.keychainItems.delete(accessAccount(id));
    if (id) await this.keychainItems.deleteScopeParts(id);
    await this.keychainItems.delete(account);
    this.settingsFile.record(marked([account], null));
  }

  async readAccess({ id, grantId }: Identity): Promise<AccessItem | null> {
    if (!this.accessCache.has(id)) {
      const stored = await this.keychainItems.readAccess(id);
      // A refresh or a removal may have come while the keychain was being read.
      if (stored && !this.accessCache.has(id) && this.settingsFile.find(id)) this.cache(id, stored);
    }
    const access = this.accessCache.get(id);
    return access?.grantId === grantId ? access : null;
  }

  async readToken({ id, grantId }: Identity): Promise<TokenItem> {
    const item = this.held.get(grantId)?.item ?? (await this.keychainItems.readToken(id));
    if (!item) throw new AppError(this.settingsFile.find(id) ? 'secret_missing' : 'not_found');
    return item;
  }

  async readClientSecret({ region, clientId, unprovenSecret }: TokenItem): Promise<string> {
    const secret =
      unprovenSecret ?? (clientId && (await this.keychainItems.readClient({ region, clientId }))?.clientSecret);
    if (!secret) throw new AppError('secret_missing');
    return secret;
  }

  dropCache(): void {
    this.accessCache.clear();
  }

  private cache(id: string, access: AccessItem): void {
    if (!this.settingsFile.settings.locked) this.accessCache.set(id, access);
  }
}

export function withoutSecret({ clientSecret: _secret, ...client }: ClientItem) {
  return client;
}
