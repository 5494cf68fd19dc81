import type * as v from 'valibot';
import { AppError } from '../../core/errors';
import type { ClientRef } from '../../core/tokens';
import { accessKey, AccessItem, clientKey, ClientItem, parseStored, scopePartKey, tokenKey, TokenItem } from './format';
import { logKeychainFailure } from './keychain-failure';
import { KeychainQueue } from './keychain-queue';
import { fromParts, toParts } from './scope-parts';

/** The part of keytar that the app uses. */
export interface Keychain {
  getPassword(service: string, account: string): Promise<string | null>;
  setPassword(service: string, account: string, password: string): Promise<void>;
  deletePassword(service: string, account: string): Promise<boolean>;
  findCredentials(service: string): Promise<{ account: string; password: string }[]>;
}

const PROBE_ACCOUNT = 'write-check';
/** Windows caps an item at 2,560 bytes. */
const ITEM_BYTES = 2000;
const fits = (item: TokenItem) => Buffer.byteLength(JSON.stringify(item)) <= ITEM_BYTES;

/**
 * Long enough for someone to answer the system's unlock prompt. macOS asks about each item after an update, and always
 * answers once its prompt is closed, so there the app waits for as long as that takes.
 */
export const keychainTimeoutMs = (platform: string) => (platform === 'darwin' ? Infinity : 30_000);
/** Listing reads every item, and there may be 15,000. */
const LISTING_TIMEOUT_FACTOR = 10;

/** A profile's secrets in the OS keychain. Null always means "not there", never "could not look". */
export class KeychainItems {
  onAvailability: (available: boolean) => void = () => {};
  private readonly queue = new KeychainQueue();

  constructor(
    private readonly open: () => Promise<Keychain>,
    private readonly service: string,
    private readonly timeoutMs = keychainTimeoutMs(process.platform),
  ) {}

  async assertWritable(): Promise<void> {
    await this.use((keychain) => keychain.setPassword(this.service, PROBE_ACCOUNT, 'Safe to delete'));
    await this.use((keychain) => keychain.deletePassword(this.service, PROBE_ACCOUNT));
  }

  readClient = (client: ClientRef | string) =>
    this.read(typeof client === 'string' ? client : clientKey(client), ClientItem);
  readToken = (id: string) => this.read(tokenKey(id), TokenItem);
  readAccess = (id: string) => this.read(accessKey(id), AccessItem);
  writeClient = (item: ClientItem) => this.write(clientKey(item), item);
  writeAccess = (id: string, item: AccessItem) => this.write(accessKey(id), item);

  /** Scopes and organizations are here only to rebuild a lost list. */
  async writeToken(whole: TokenItem): Promise<void> {
    let item = whole.scopes.length > 0 ? { ...whole, scopeParts: undefined } : whole;
    if (!fits(item) && item.scopes.length > 0) {
      const parts = toParts(item.grantId, item.scopes);
      for (const [number, part] of parts.entries())
        await this.use((keychain) => keychain.setPassword(this.service, scopePartKey(item.id, number), part));
      const scopeParts = { count: parts.length, confirmed: item.scopesConfirmed };
      item = { ...item, scopes: [], scopesConfirmed: false, scopeParts };
    }
    const organizations = item.organizations.map((chosen) => ({ ...chosen, name: '' }));
    await this.write(tokenKey(item.id), fits(item) ? item : { ...item, organizations });
    // The token is stored, and parts that are left over hold no secret.
    await this.deleteScopeParts(item.id, item.scopeParts?.count).catch(() => {});
  }

  /** The item with the scopes that are kept beside it. `listed` spares reading them again after `readAll`. */
  async withScopes(item: TokenItem, listed?: Map<string, string>): Promise<TokenItem> {
    if (!item.scopeParts) return item;
    const parts: string[] = [];
    for (let number = 0; number < item.scopeParts.count; number++) {
      const account = scopePartKey(item.id, number);
      const part = listed ? listed.get(account) : await this.readText(account);
      if (!part) return item;
      parts.push(part);
    }
    const scopes = fromParts(item.grantId, parts);
    return scopes ? { ...item, scopes, scopesConfirmed: item.scopeParts.confirmed } : item;
  }

  /** The last goes first, so that what a crash leaves can be found again. */
  async deleteScopeParts(id: string, first = 0): Promise<void> {
    let end = first;
    while (await this.readText(scopePartKey(id, end))) end++;
    while (end > first) await this.delete(scopePartKey(id, --end));
  }

  async delete(account: string): Promise<void> {
    const attempt = () => this.use((keychain) => keychain.deletePassword(this.service, account));
    if (await attempt()) return;
    await this.assertWritable();
    await attempt();
  }

  /** Every item, by account, and how many could not be read. Slow: for rebuilding the list only. */
  async readAll(): Promise<{ items: Map<string, string>; refused: number }> {
    await this.assertWritable();
    const all = await this.use(
      (keychain) => keychain.findCredentials(this.service),
      this.timeoutMs * LISTING_TIMEOUT_FACTOR,
    );
    // macOS lists an item whose prompt was denied with its fields empty.
    const read = all.filter(({ account, password }) => account && password);
    return {
      items: new Map(read.map(({ account, password }) => [account, password])),
      refused: all.length - read.length,
    };
  }

  /** Resolves once every call made so far has ended. */
  async idle(): Promise<void> {
    await this.queue.idle();
  }

  close(): Promise<void> {
    return this.queue.close();
  }

  private async read<T>(account: string, schema: v.GenericSchema<unknown, T>): Promise<T | null> {
    let text = await this.readText(account);
    if (text === null) {
      // A locked keychain may answer "nothing here". Only one that takes a write is believed.
      await this.assertWritable();
      text = await this.readText(account);
    }
    return parseStored(schema, text);
  }

  private readText(account: string): Promise<string | null> {
    return this.use((keychain) => keychain.getPassword(this.service, account));
  }

  private write(account: string, item: object): Promise<void> {
    return this.use((keychain) => keychain.setPassword(this.service, account, JSON.stringify(item)));
  }

  private async use<T>(operation: (keychain: Keychain) => Promise<T>, timeoutMs = this.timeoutMs): Promise<T> {
    try {
      const value = await this.queue.run(async () => operation(await this.open()), timeoutMs);
      if (value !== null && value !== false) this.onAvailability(true);
      return value;
    } catch (error) {
      logKeychainFailure(error);
      this.onAvailability(false);
      throw new AppError('keychain_unavailable');
    }
  }
}
