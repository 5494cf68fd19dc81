import { AppError, problemFor } from '../../core/errors';
import type { Alerts, HistoryEvent, Organization, Preferences } from '../../core/model';
import type { Region } from '../../core/regions';
import { cleanName } from '../../core/text';
import type { Disk } from '../storage/disk';
import { Registry } from '../storage/registry';
import type { Vault } from '../storage/vault';
import { Accounts } from '../zoho/accounts';
import type { Http } from '../zoho/http';
import { Access } from './access';
import type { Clock } from './clock';
import { remove, revoke } from './endings';
import { assertNameFree, requiredCredential } from './form';
import { Grants } from './grants';
import { KeepFresh } from './keep-fresh';
import { Keeper, type Deposit } from './keeper';
import { Ledger } from './ledger';
import { adoptOrganization, chooseOrganization } from './organizations';
import { noteEvent, type Parts } from './parts';
import { recover } from './recovery';

export interface Backends {
  clock: Clock;
  disk: Disk;
  vault: Vault;
  http: Http;
  openBrowser: Parts['openBrowser'];
  defaults: Preferences;
}

/** The one owner of the tokens. The window, the tray and the socket are its clients. */
export class TokenService {
  readonly parts: Parts;
  readonly registry: Registry;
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
    const { clock, disk, vault, http, openBrowser, defaults } = backends;
    const registry = (this.registry = new Registry(disk, defaults));
    this.parts = {
      clock,
      registry,
      vault,
      http,
      openBrowser,
      keeper: new Keeper(registry, vault, clock),
      ledger: new Ledger(registry, clock),
      accounts: new Accounts(http),
    };
    this.access = new Access(this.parts);
    this.grants = new Grants(this.parts);
    this.keepFresh = new KeepFresh(this.parts, this.access);
    registry.onChange = (tokenIds, minor) => this.announce(tokenIds, minor);
    vault.onAvailability = (available) => {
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
    const { rebuild, unsettled } = this.registry.settings;
    if (rebuild || Object.keys(unsettled).length > 0) await this.recovered;
    // An empty list would pass for "no tokens", so a rebuild that the keychain put off is tried again, and may fail.
    // One that the user denied in part waits for the next start, or each request would bring the prompts back.
    if (this.registry.settings.rebuild && !this.searched) await this.retryStorage();
  }

  async stop(): Promise<void> {
    this.keepFresh.stop();
    await this.parts.keeper.exclusive(async () => {});
    if (this.started) this.registry.flush();
    await this.parts.vault.idle();
  }

  subscribe(listener: (tokenIds: string[]) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  get alerts(): Alerts {
    return {
      blocked: this.registry.blocked,
      keychain: this.keychainAvailable ? null : problemFor('keychain_unavailable'),
      disk: this.registry.diskProblem,
      notice: this.notice,
      held: [...this.parts.keeper.held].map(([id, { item }]) => ({
        id,
        name: item.name,
        renewable: item.refreshToken !== null,
      })),
    };
  }

  assertOpen(): void {
    const { blocked } = this.registry;
    if (blocked) throw new AppError(blocked.code, blocked);
  }

  async retryStorage(): Promise<void> {
    if (this.registry.blocked) this.registry.load();
    this.assertOpen();
    this.registry.flush();
    try {
      this.showNotice((await recover(this.parts)) ?? this.notice);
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
    noteEvent(this.parts, id, event);
  }

  async rename(id: string, typed: string): Promise<void> {
    const name = cleanName(typed);
    if (!name)
      throw new AppError('invalid_input', { field: 'name', message: 'The name is missing.', next: 'Type a name.' });
    await this.parts.keeper.describe(id, { name }, () => assertNameFree(this.registry, name, id));
    this.note(id, 'renamed');
  }

  setKeepFresh(id: string, keepFresh: boolean): void {
    const token = this.registry.get(id);
    if (keepFresh && token.renewal === 'none') throw new AppError('not_renewable');
    this.registry.commit({ tokens: [{ ...token, keepFresh }] });
  }

  updateClientSecret = (id: string, typed: string) =>
    this.access.renewWithSecret(id, requiredCredential('clientSecret', typed));
  suggestRegion = (clientId: string) => this.parts.accounts.suggestRegion(requiredCredential('clientId', clientId));
  test = async (id: string) => (await import('./test-token')).testToken(this.parts, this.access, id);
  chooseOrganization = (id: string, choice: Organization) =>
    chooseOrganization(this.parts, id, { ...choice, picked: true });
  adoptOrganization = (id: string, orgId: string) => adoptOrganization(this.parts, id, orgId);
  revoke = (id: string) => this.parts.keeper.mustFinish(revoke(this.parts, id));
  remove = (id: string) => remove(this.parts, id);

  /** For a token that was saved unverified at the wrong data center. It moves only if Zoho accepts it at the new one. */
  async moveToRegion(id: string, region: Region): Promise<void> {
    const { keeper } = this.parts;
    const item = await keeper.readToken(this.registry.get(id));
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
        clientSecret: await keeper.readClientSecret(item),
        grant,
      },
      { organizations: item.organizations },
    );
  }

  async takeSecret(id: string, which: 'refreshToken' | 'clientSecret'): Promise<string> {
    const { keeper } = this.parts;
    const item = await keeper.readToken(this.registry.get(id));
    const secret = which === 'refreshToken' ? item.refreshToken : await keeper.readClientSecret(item);
    if (!secret) throw new AppError('not_renewable');
    this.note(id, 'secret-taken');
    return secret;
  }

  /** Held deposits go by their grant's id. Returns the token's. */
  async saveHeld(id: string): Promise<string> {
    const { keeper } = this.parts;
    return (await keeper.exclusive(() => keeper.store(this.heldDeposit(id)))).id;
  }

  heldSecret(id: string): string {
    const { item, access } = this.heldDeposit(id);
    return item.refreshToken ?? access?.accessToken ?? '';
  }

  discardHeld(id: string): void {
    this.parts.keeper.held.delete(id);
    this.announce([]);
  }

  private heldDeposit(id: string): Deposit {
    const deposit = this.parts.keeper.held.get(id);
    if (!deposit) throw new AppError('not_found');
    return deposit;
  }

  private announce(tokenIds: string[], minor = false): void {
    if (tokenIds.length > 0 && !minor) this.keepFresh.reschedule();
    for (const listener of this.listeners) listener(tokenIds);
  }
}
