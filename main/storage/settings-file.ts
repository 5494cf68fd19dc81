import { AppError, toProblem, type Problem } from '../../core/errors';
import { usesClient, type ClientRef, type Preferences, type SavedClient } from '../../core/tokens';
import type { DelayedWriter, DelayedWrites } from './delayed-writes';
import type { Disk } from './disk';
import { clientKey, type Settings, type TokenRecord } from './format';
import { emptySettings, loadSettings } from './load-settings';

export interface Change {
  tokens?: TokenRecord[];
  removeToken?: string;
  clients?: SavedClient[];
  /** By keychain key. */
  removeClient?: string;
  /** Null marks an item as settled. */
  pendingWrites?: Record<string, 'write' | 'delete' | null>;
  preferences?: Partial<Preferences>;
  rebuilt?: boolean;
  locked?: boolean;
}

/** How many records recent.json may hold before it is folded into settings.json. */
const RECENT_LIMIT = 25;
const WRITE_DELAY_MS = 1000;

/**
 * Everything that is not secret, in memory and on disk. Hourly changes to a token go to the small recent.json, so that
 * their cost does not grow with the list.
 */
export class SettingsFile {
  /** A `minor` change is one to a history, which alters no token's state. */
  onChange: (tokenIds: string[], minor?: boolean) => void = () => {};
  /** Why the profile could not be opened. While this is set, nothing is written. */
  blocked: Problem | null = null;
  private rest: Omit<Settings, 'tokens'>;
  private records = new Map<string, TokenRecord>();
  /** Memory has changes that recent.json cannot hold. */
  private isBehind = false;
  private recentIds = new Set<string>();
  private readonly writer: DelayedWriter;

  constructor(
    private readonly disk: Disk,
    private readonly defaults: Preferences,
    delayedWrites: DelayedWrites,
  ) {
    this.writer = delayedWrites.addWriter(WRITE_DELAY_MS, () => this.writeChanges());
    this.rest = emptySettings(defaults);
    this.load();
  }

  load(): void {
    try {
      const { settings, recent } = loadSettings(this.disk, this.defaults);
      this.replaceInMemory({ ...settings, tokens: [...settings.tokens, ...recent] });
      this.recentIds = new Set(recent.map(({ id }) => id));
      this.blocked = null;
    } catch (error) {
      this.blocked = toProblem(error);
    }
    this.onChange([...this.records.keys()]);
  }

  get settings(): Readonly<Omit<Settings, 'tokens'>> {
    return this.rest;
  }

  get tokens(): TokenRecord[] {
    return [...this.records.values()];
  }

  /** False while the disk refuses a change that memory has. */
  get isSaved(): boolean {
    return this.writer.problem === null;
  }

  get size(): number {
    return this.records.size;
  }

  find(id: string): TokenRecord | undefined {
    return this.records.get(id);
  }

  findNamed(name: string): TokenRecord | undefined {
    return this.tokens.find((token) => token.name === name);
  }

  findClient(client: ClientRef): SavedClient | undefined {
    return this.rest.clients.find((saved) => usesClient(saved, client));
  }

  get(id: string): TokenRecord {
    const token = this.find(id);
    if (!token) throw new AppError('not_found');
    return token;
  }

  /** Makes a change only if it can be written. */
  commit(change: Change): void {
    const before = { ...this.rest, pendingWrites: { ...this.rest.pendingWrites }, tokens: this.tokens };
    this.apply(change);
    try {
      this.writeAll();
    } catch (error) {
      this.replaceInMemory(before);
      throw error;
    }
    this.announce(change);
  }

  /**
   * Records what has already happened elsewhere. If the disk fails, memory still changes and a warning is raised. `soon`
   * is for a change that the file has announced, so that recovery would find it.
   */
  record(change: Change, when: 'now' | 'soon' = 'now'): void {
    this.apply(change);
    this.isBehind = true;
    this.write(when);
    this.announce(change);
  }

  /** Like `record`, for one token's everyday changes. A token that has gone stays gone. */
  patch(id: string, fields: Partial<TokenRecord>, when: 'now' | 'soon' = 'now'): void {
    const token = this.find(id);
    if (!token) return;
    this.records.set(id, { ...token, ...fields });
    this.recentIds.add(id);
    this.write(when);
    this.onChange([id], when === 'soon');
  }

  flush(): void {
    this.writer.flush();
  }

  private write(when: 'now' | 'soon'): void {
    if (when === 'now') this.writer.writeNow();
    else this.writer.writeSoon();
  }

  private writeChanges(): void {
    if (this.isBehind || !this.isSaved || this.recentIds.size > RECENT_LIMIT) return this.writeAll();
    const tokens = [...this.recentIds].flatMap((id) => this.find(id) ?? []);
    this.disk.write('recent', { revision: this.rest.revision, tokens });
  }

  private apply({ tokens = [], removeToken = '', clients = [], removeClient, ...change }: Change): void {
    for (const token of tokens) this.records.set(token.id, token);
    this.records.delete(removeToken);
    const { preferences, locked, rebuild, pendingWrites } = this.rest;
    for (const [key, action] of Object.entries(change.pendingWrites ?? {})) {
      if (action) pendingWrites[key] = action;
      else delete pendingWrites[key];
    }
    this.rest = {
      ...this.rest,
      preferences: { ...preferences, ...change.preferences },
      locked: change.locked ?? locked,
      rebuild: change.rebuilt ? null : rebuild,
    };
    if (clients.length === 0 && !removeClient) return;
    const byKey = new Map([...this.rest.clients, ...clients].map((client) => [clientKey(client), client]));
    byKey.delete(removeClient ?? '');
    this.rest.clients = [...byKey.values()];
  }

  private replaceInMemory({ tokens, ...rest }: Settings): void {
    this.rest = rest;
    this.records = new Map(tokens.map((token) => [token.id, token]));
  }

  private writeAll(): void {
    if (this.blocked) throw new AppError(this.blocked.code, this.blocked);
    // A new revision makes recent.json void in the same atomic write.
    const revision = crypto.randomUUID();
    this.disk.write('settings', { ...this.rest, tokens: this.tokens, revision });
    this.rest = { ...this.rest, revision };
    this.isBehind = false;
    this.recentIds.clear();
    this.writer.markWritten();
  }

  private announce({ tokens = [], removeToken }: Change): void {
    this.onChange([...tokens.map(({ id }) => id), ...(removeToken ? [removeToken] : [])]);
  }
}
