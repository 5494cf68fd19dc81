import * as v from 'valibot';
import { AppError } from '../../../core/errors';
import { SerialQueue } from '../../../core/serial-queue';
import { usesClient, type ClientRef, type HistoryEvent } from '../../../core/tokens';
import { uniqueName } from '../../../core/unique-name';
import {
  accessKey,
  clientKey,
  Identity,
  tokenKey,
  tokenIdIn,
  type AccessItem,
  type ClientItem,
  type TokenItem,
  type TokenRecord,
} from '../../storage/format';
import type { SettingsFile } from '../../storage/settings-file';
import type { KeychainItems } from '../../storage/keychain-items';
import type { Clock } from '../../clock';
import { blankRecord, withEvent } from './records';

/** Secrets to store, with what they change in the token's record. */
export interface PendingSave {
  item: TokenItem;
  /** Set when the client is new or its secret has changed. */
  client?: ClientItem;
  access?: AccessItem;
  fields: Partial<TokenRecord>;
  event: HistoryEvent;
}

export const pendingWrite = (keys: string[], action: 'write' | 'delete' | null) => ({
  pendingWrites: Object.fromEntries(keys.map((key) => [key, action])),
});

/**
 * Changes the keychain and the list together. Each change is announced in the file before the keychain is touched, so
 * that Recovery can finish it after a crash.
 */
export class TokenStore {
  /** What Zoho issued but the keychain would not take, by grant id. */
  readonly unsaved = new Map<string, PendingSave>();
  private readonly accessCache = new Map<string, AccessItem>();
  private readonly unfinished = new Map<Promise<unknown>, 'grant' | 'renewal'>();
  private readonly queue = new SerialQueue();

  constructor(
    private readonly settingsFile: SettingsFile,
    private readonly keychainItems: KeychainItems,
    private readonly clock: Clock,
  ) {}

  /** Runs changes one at a time. Network requests stay outside, so that a slow one holds nothing up. */
  exclusive<T>(change: () => Promise<T>): Promise<T> {
    return this.queue.run(change);
  }

  get unsavedItems(): TokenItem[] {
    return [...this.unsaved.values()].map(({ item }) => item);
  }

  unsavedGrant(grantId: string): PendingSave {
    const pendingSave = this.unsaved.get(grantId);
    if (!pendingSave) throw new AppError('not_found');
    return pendingSave;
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
  async guarded<T>(keys: string[], request: () => Promise<T>): Promise<T> {
    await this.keychainItems.assertWritable();
    const announced = keys.filter((key) => !this.settingsFile.settings.pendingWrites[key]);
    this.settingsFile.commit(pendingWrite(announced, 'write'));
    try {
      return await request();
    } catch (error) {
      this.settingsFile.record(
        pendingWrite(
          announced.filter((key) => this.settingsFile.settings.pendingWrites[key] === 'write'),
          null,
        ),
      );
      throw error;
    }
  }

  /** Stores a grant, or holds it in memory if the keychain refuses. Call within `exclusive`. */
  async store(pendingSave: PendingSave, when: 'now' | 'soon' = 'now'): Promise<TokenRecord> {
    const { client, access, fields, event } = pendingSave;
    const { id } = pendingSave.item;
    const current = this.settingsFile.find(id);
    const name = current?.name ?? uniqueName(pendingSave.item.name, this.settingsFile.tokens);
    const item = { ...pendingSave.item, name, policy: current?.policy ?? pendingSave.item.policy };
    const keys = [tokenKey(id), ...(client ? [clientKey(client)] : [])];

    if (keys.some((key) => this.settingsFile.settings.pendingWrites[key] !== 'write'))
      this.settingsFile.record(pendingWrite(keys, 'write'));
    try {
      if (client) await this.keychainItems.writeClient(client);
      await this.keychainItems.writeToken(item);
      if (access) await this.storeAccess(item, access);
    } catch {
      this.unsaved.set(item.grantId, pendingSave);
      this.settingsFile.onChange([]);
      throw new AppError('tokens_held');
    }

    this.unsaved.delete(item.grantId);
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
        ...pendingWrite(keys, null),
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
    const key = clientKey(client);
    this.settingsFile.commit(pendingWrite([key], 'write'));
    await this.keychainItems.writeClient(client);
    this.settingsFile.record({ clients: [withoutSecret(client)], ...pendingWrite([key], null) });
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
      this.settingsFile.commit(pendingWrite([tokenKey(id)], 'write'));
      if (item) await this.keychainItems.writeToken({ ...item, ...(agrees && v.parse(Identity, record)), ...fields });
      this.settingsFile.record({
        tokens: [{ ...this.settingsFile.get(id), ...fields }],
        ...(agrees && pendingWrite([tokenKey(id)], null)),
      });
    });
  }

  /** Call within `exclusive`. Once the file has let go of the token, a keychain failure only delays the rest. */
  async forgetToken(id: string): Promise<void> {
    const { grantId, name, region, clientId } = this.settingsFile.get(id);
    const client = clientId ? this.settingsFile.findClient({ region, clientId }) : undefined;
    const clients = client ? [{ ...client, lastTokenName: name }] : [];
    // A new grant that waited to replace it is now a token like any other.
    const waiting = this.settingsFile.tokens.filter(({ replaces }) => replaces?.tokenId === id);
    const tokens = waiting.map((token) => ({ ...token, replaces: null }));
    this.settingsFile.commit({ tokens, clients, removeToken: id, ...pendingWrite([tokenKey(id)], 'delete') });
    this.accessCache.delete(id);
    this.unsaved.delete(grantId);
    await this.finishDeleting(tokenKey(id)).catch(() => {});
  }

  forgetClient(client: ClientRef): Promise<void> {
    return this.exclusive(async () => {
      if (
        [...this.unfinished.values()].includes('grant') ||
        [...this.settingsFile.tokens, ...this.unsavedItems].some((token) => usesClient(token, client))
      ) {
        throw new AppError('invalid_input', {
          message: 'Tokens still use this client.',
          next: 'Revoke or remove them first.',
        });
      }
      await this.keychainItems.assertWritable();
      const key = clientKey(client);
      this.settingsFile.commit({ removeClient: key, ...pendingWrite([key], 'delete') });
      await this.finishDeleting(key);
    });
  }

  async finishDeleting(key: string): Promise<void> {
    const id = tokenIdIn(key);
    if (id) await this.keychainItems.delete(accessKey(id));
    if (id) await this.keychainItems.deleteScopeParts(id);
    await this.keychainItems.delete(key);
    this.settingsFile.record(pendingWrite([key], null));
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
    const item = this.unsaved.get(grantId)?.item ?? (await this.keychainItems.readToken(id));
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
