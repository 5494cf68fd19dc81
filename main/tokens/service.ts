import { AppError, problemFor } from '../../core/errors';
import type { Alerts, HistoryEvent, Organization, Preferences } from '../../core/model';
import type { Region } from '../../core/zoho/regions';
import { cleanName } from '../../core/text/clean';
import type { Disk } from '../storage/disk';
import { SettingsFile } from '../storage/settings-file';
import type { KeychainItems } from '../storage/keychain-items';
import { Accounts } from '../zoho/accounts';
import type { Http } from '../zoho/http';
import { Access } from './using/access';
import type { Clock } from './clock';
import { remove, revoke } from './using/revoke-and-remove';
import { assertNameFree, requiredCredential } from './adding/input-checks';
import { Grants } from './adding/grants';
import { KeepFresh } from './using/keep-fresh';
import { TokenStore, type Deposit } from './storing/token-store';
import { RefreshQuota } from './using/refresh-quota';
import { adoptOrganization, chooseOrganization } from './using/organizations';
import { noteEvent, type Internals } from './internals';
import { recover } from './storing/recovery';

export interface Backends {
  clock: Clock;
  disk: Disk;
  keychainItems: KeychainItems;
  http: Http;
  openBrowser: Internals['openBrowser'];
  defaults: Preferences;
}

/** The one owner of the tokens. The window, the tray and the socket are its clients. */
export class TokenService {
  readonly internals: Internals;
  readonly settingsFile: SettingsFile;
  readonly access: Access;
  readonly grants: Grants;
  readonly keepFresh: KeepFresh;
  private readonly listeners = new Set<(tokenIds: string[]) => void>();
  private keychainAvailable = true;
  private notice: string | null = null;
  /** False until the keychain has been searched once in this run, if it needs to be. */
  private searched = false;
  private started: Promise<void> | undefined;
  private recovered: Promise<void> = Promise.resolve();

  /** Reads the list and nothing else, so that it can be shown before the keychain is touched. */
  constructor(private readonly backends: Backends) {
    const { clock, disk, keychainItems, http, openBrowser, defaults } = backends;
    const settingsFile = (this.settingsFile = new SettingsFile(disk, defaults));
    this.internals = {
      clock,
      settingsFile,
      keychainItems,
      http,
      openBrowser,
      tokenStore: new TokenStore(settingsFile, keychainItems, clock),
      quota: new RefreshQuota(settingsFile, clock),
      accounts: new Accounts(http),
    };
    this.access = new Access(this.internals);
    this.grants = new Grants(this.internals);
    this.keepFresh = new KeepFresh(this.internals, this.access);
    settingsFile.onChange = (tokenIds, minor) => this.announce(tokenIds, minor);
    keychainItems.onAvailability = (available) => {
      if (available === this.keychainAvailable) return;
      this.keychainAvailable = available;
      this.announce([]);
    };
  }

  /** Must be awaited before any change. Recovery goes on in the background. */
  start(): Promise<void> {
    return (this.started ??= this.backends.disk.prepare().then(() => {
      // A keychain that fails has raised its own alert.
      this.recovered = this.retryStorage().catch(() => {});
    }));
  }

  /** Like `start`, and also waits until the list is complete. */
  async ready(): Promise<void> {
    await this.start();
    const { rebuild, unsettled } = this.settingsFile.settings;
    if (rebuild || Object.keys(unsettled).length > 0) await this.recovered;
    // An empty list would pass for "no tokens", so a rebuild that the keychain put off is tried again, and may fail.
    // One that the user denied in part waits for the next start, or each request would bring the prompts back.
    if (this.settingsFile.settings.rebuild && !this.searched) await this.retryStorage();
  }

  async stop(): Promise<void> {
    this.keepFresh.stop();
    await this.internals.tokenStore.exclusive(async () => {});
    if (this.started) this.settingsFile.flush();
    await this.internals.keychainItems.idle();
  }

  subscribe(listener: (tokenIds: string[]) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  get alerts(): Alerts {
    return {
      blocked: this.settingsFile.blocked,
      keychain: this.keychainAvailable ? null : problemFor('keychain_unavailable'),
      disk: this.settingsFile.diskProblem,
      notice: this.notice,
      held: [...this.internals.tokenStore.held].map(([id, { item }]) => ({
        id,
        name: item.name,
        renewable: item.refreshToken !== null,
      })),
    };
  }

  assertOpen(): void {
    const { blocked } = this.settingsFile;
    if (blocked) throw new AppError(blocked.code, blocked);
  }

  async retryStorage(): Promise<void> {
    if (this.settingsFile.blocked) this.settingsFile.load();
    this.assertOpen();
    this.settingsFile.flush();
    try {
      this.showNotice((await recover(this.internals)) ?? this.notice);
      this.searched = true;
    } finally {
      this.keepFresh.start();
    }
  }

  showNotice(notice: string | null): void {
    this.notice = notice;
    this.announce([]);
  }

  note(id: string, event: HistoryEvent): void {
    noteEvent(this.internals, id, event);
  }

  async rename(id: string, typed: string): Promise<void> {
    const name = cleanName(typed);
    if (!name)
      throw new AppError('invalid_input', { field: 'name', message: 'The name is missing.', next: 'Type a name.' });
    await this.internals.tokenStore.describe(id, { name }, () => assertNameFree(this.settingsFile, name, id));
    this.note(id, 'renamed');
  }

  setKeepFresh(id: string, keepFresh: boolean): void {
    const token = this.settingsFile.get(id);
    if (keepFresh && token.renewal === 'none') throw new AppError('not_renewable');
    this.settingsFile.commit({ tokens: [{ ...token, keepFresh }] });
  }

  updateClientSecret = (id: string, typed: string) =>
    this.access.renewWithSecret(id, requiredCredential('clientSecret', typed));
  suggestRegion = (clientId: string) => this.internals.accounts.suggestRegion(requiredCredential('clientId', clientId));
  test = async (id: string) => (await import('./using/test-token')).testToken(this.internals, this.access, id);
  chooseOrganization = (id: string, choice: Organization) =>
    chooseOrganization(this.internals, id, { ...choice, picked: true });
  adoptOrganization = (id: string, orgId: string) => adoptOrganization(this.internals, id, orgId);
  revoke = (id: string) => this.internals.tokenStore.mustFinish(revoke(this.internals, id));
  remove = (id: string) => remove(this.internals, id);

  /** For a token that was saved unverified at the wrong data center. It moves only if Zoho accepts it at the new one. */
  async moveToRegion(id: string, region: Region): Promise<void> {
    const { tokenStore } = this.internals;
    const item = await tokenStore.readToken(this.settingsFile.get(id));
    const grant = item.refreshToken
      ? ({ kind: 'refresh-token', refreshToken: item.refreshToken } as const)
      : ({ kind: 'client-credentials', orgId: item.orgId ?? '' } as const);
    await this.grants.add(
      {
        reconnects: id,
        name: '',
        scopes: '',
        region,
        clientId: item.clientId ?? '',
        clientSecret: await tokenStore.readClientSecret(item),
        grant,
      },
      { organizations: item.organizations },
    );
  }

  async takeSecret(id: string, which: 'refreshToken' | 'clientSecret'): Promise<string> {
    const { tokenStore } = this.internals;
    const item = await tokenStore.readToken(this.settingsFile.get(id));
    const secret = which === 'refreshToken' ? item.refreshToken : await tokenStore.readClientSecret(item);
    if (!secret) throw new AppError('not_renewable');
    this.note(id, 'secret-taken');
    return secret;
  }

  /** Held deposits go by their grant's id. Returns the token's. */
  async saveHeld(id: string): Promise<string> {
    const { tokenStore } = this.internals;
    return (await tokenStore.exclusive(() => tokenStore.store(this.heldDeposit(id)))).id;
  }

  heldSecret(id: string): string {
    const { item, access } = this.heldDeposit(id);
    return item.refreshToken ?? access?.accessToken ?? '';
  }

  discardHeld(id: string): void {
    this.internals.tokenStore.held.delete(id);
    this.announce([]);
  }

  private heldDeposit(id: string): Deposit {
    const deposit = this.internals.tokenStore.held.get(id);
    if (!deposit) throw new AppError('not_found');
    return deposit;
  }

  private announce(tokenIds: string[], minor = false): void {
    if (tokenIds.length > 0 && !minor) this.keepFresh.reschedule();
    for (const listener of this.listeners) listener(tokenIds);
  }
}
