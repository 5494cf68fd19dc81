import { AppError, toProblem, type Problem } from '../../core/errors';
import { usesClient, type ClientRef, type Preferences, type SavedClient } from '../../core/model';
import type { Disk } from './disk';
import { clientAccount, type Settings, type TokenRecord } from './format';
import { emptySettings, loadSettings } from './load';

export interface Change {
  tokens?: TokenRecord[];
  removeToken?: string;
  clients?: SavedClient[];
  /** By keychain account. */
  removeClient?: string;
  /** Null marks an item as settled. */
  unsettled?: Record<string, 'write' | 'delete' | null>;
  preferences?: Partial<Preferences>;
  rebuilt?: boolean;
  locked?: boolean;
}

/** How many records recent.json may hold before it is folded into settings.json. */
const RECENT_LIMIT = 25;
const LAZY_WRITE_MS = 1000;

function applied(settings: Settings, change: Change): Settings {
  const tokens = new Map([...settings.tokens, ...(change.tokens ?? [])].map((token) => [token.id, token]));
  const clients = new Map(
    [...settings.clients, ...(change.clients ?? [])].map((client) => [clientAccount(client), client]),
  );
  tokens.delete(change.removeToken ?? '');
  clients.delete(change.removeClient ?? '');
  const unsettled = { ...settings.unsettled };
  for (const [account, action] of Object.entries(change.unsettled ?? {})) {
    if (action) unsettled[account] = action;
    else delete unsettled[account];
  }
  return {
    ...settings,
    preferences: { ...settings.preferences, ...change.preferences },
    locked: change.locked ?? settings.locked,
    clients: [...clients.values()],
    tokens: [...tokens.values()],
    unsettled,
    rebuild: change.rebuilt ? null : settings.rebuild,
  };
}

/**
 * Everything that is not secret, in memory and on disk. Hourly changes to a token go to the small recent.json, so that
 * their cost does not grow with the list.
 */
export class SettingsFile {
  /** A `minor` change is one to a history, which alters no token's state. */
  onChange: (tokenIds: string[], minor?: boolean) => void = () => {};
  /** Why the profile could not be opened. While this is set, nothing is written. */
  blocked: Problem | null = null;
  /** Why the disk is behind memory. */
  diskProblem: Problem | null = null;
  private rest: Omit<Settings, 'tokens'>;
  private records = new Map<string, TokenRecord>();
  private recentIds = new Set<string>();
  private lastNamedId = '';
  private lazyWrite: NodeJS.Timeout | undefined;

  constructor(
    private readonly disk: Disk,
    private readonly defaults: Preferences,
  ) {
    this.rest = emptySettings(defaults);
    this.load();
  }

  load(): void {
    try {
      const { settings, recent } = loadSettings(this.disk, this.defaults);
      this.hold({ ...settings, tokens: [...settings.tokens, ...recent] });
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

  find(id: string): TokenRecord | undefined {
    return this.records.get(id);
  }

  /** Quick whatever the length of the list, as scripts ask for one name in a loop. */
  findNamed(name: string): TokenRecord | undefined {
    const last = this.find(this.lastNamedId);
    const token = last?.name === name ? last : this.tokens.find((candidate) => candidate.name === name);
    this.lastNamedId = token?.id ?? '';
    return token;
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
    this.writeAll(applied({ ...this.rest, tokens: this.tokens }, change));
    this.announce(change);
  }

  /** Records what has already happened elsewhere. If the disk fails, memory still changes and a warning is raised. */
  record(change: Change): void {
    const next = applied({ ...this.rest, tokens: this.tokens }, change);
    this.hold(next);
    this.tolerantly(() => this.writeAll(next));
    this.announce(change);
  }

  /** Like `record`, for one token's everyday changes. A token that has gone stays gone. */
  patch(id: string, fields: Partial<TokenRecord>, when: 'now' | 'soon' = 'now'): void {
    const token = this.find(id);
    if (!token) return;
    this.records.set(id, { ...token, ...fields });
    this.recentIds.add(id);
    this.lazyWrite ??= setTimeout(() => this.flush(), LAZY_WRITE_MS).unref();
    if (when === 'now') this.flush();
    this.onChange([id], when === 'soon');
  }

  flush(): void {
    if (!this.lazyWrite && !this.diskProblem) return;
    clearTimeout(this.lazyWrite);
    this.lazyWrite = undefined;
    this.tolerantly(() => {
      if (this.diskProblem || this.recentIds.size > RECENT_LIMIT)
        return this.writeAll({ ...this.rest, tokens: this.tokens });
      this.disk.write('recent', {
        revision: this.rest.revision,
        tokens: [...this.recentIds].flatMap((id) => this.find(id) ?? []),
      });
    });
  }

  private hold({ tokens, ...rest }: Settings): void {
    this.rest = rest;
    this.records = new Map(tokens.map((token) => [token.id, token]));
  }

  private writeAll(settings: Settings): void {
    if (this.blocked) throw new AppError(this.blocked.code, this.blocked);
    // A new revision makes recent.json void in the same atomic write.
    const next = { ...settings, revision: crypto.randomUUID() };
    this.disk.write('settings', next);
    this.hold(next);
    this.recentIds.clear();
    this.diskProblem = null;
  }

  private tolerantly(write: () => void): void {
    const before = this.diskProblem;
    try {
      write();
    } catch (error) {
      this.diskProblem = toProblem(error);
    }
    if (before !== this.diskProblem) this.onChange([]);
  }

  private announce({ tokens = [], removeToken }: Change): void {
    this.onChange([...tokens.map(({ id }) => id), ...(removeToken ? [removeToken] : [])]);
  }
}
