// The one owner of the tokens. It puts the parts together, and the window, the tray and the socket use only this.
import type { ActivityEntry } from '../../core/activity';
import { AppError, problemFor } from '../../core/errors';
import type { LoanView } from '../../core/loans';
import type { Alerts, HistoryEntry, Preferences, TokenView } from '../../core/tokens';
import { ApiCalls } from '../calls/api-calls';
import type { Clock } from '../clock';
import { CommandLoans } from '../loans/command-loans';
import { Lending } from '../loans/lending';
import { LoanList } from '../loans/loan-list';
import { LoansFile } from '../loans/loans-file';
import { ActivityLog } from '../storage/activity-log';
import { DelayedWrites } from '../storage/delayed-writes';
import type { Disk } from '../storage/disk';
import type { Settings, TokenRecord } from '../storage/format';
import type { KeychainItems } from '../storage/keychain-items';
import { SettingsFile } from '../storage/settings-file';
import { toView } from '../storage/token-view';
import { Accounts } from '../zoho/accounts';
import type { Http } from '../zoho/http';
import type { Transport } from '../zoho/transport';
import { Replacements } from './adding/replacements';
import { SignIns } from './adding/sign-in-waits';
import { TokenAdding } from './adding/token-adding';
import type { Dependencies } from './dependencies';
import { Approvals } from './gate/approvals';
import { Gate } from './gate/gate';
import { SecretOutputs } from './gate/secret-outputs';
import { recover } from './storing/recovery';
import { TokenStore } from './storing/token-store';
import { TokenEditing } from './token-editing';
import { AccessTokens } from './using/access-tokens';
import { KeepFresh } from './using/keep-fresh';
import { RefreshQuota } from './using/refresh-quota';
import { TokenTester } from './using/test-token';

export type { Restore } from './backup/restore';
export { TRAY, WINDOW, type Caller } from './gate/caller';

export interface Backends {
  clock: Clock;
  disk: Disk;
  keychainItems: KeychainItems;
  /** For the accounts server. */
  http: Http;
  /** For API calls. */
  transport: Transport;
  /** Opens a port for tools, and resolves with a way to close it. */
  serveLoans: (lending: Lending, port: number) => Promise<() => void>;
  /** Where the certificates of loans' proxies are written. */
  proxyFolder: string;
  openBrowser: (url: string) => Promise<void>;
  defaults: Preferences;
}

type Listener = (changedTokenIds: string[]) => void;

export class TokenService {
  readonly adding: TokenAdding;
  readonly editing: TokenEditing;
  readonly tester: TokenTester;
  readonly signIns: SignIns;
  readonly keepFresh: KeepFresh;
  readonly approvals: Approvals;
  readonly secretOutputs: SecretOutputs;
  readonly apiCalls: ApiCalls;
  readonly lending: Lending;
  readonly commandLoans: CommandLoans;
  readonly delayedWrites: DelayedWrites;
  programRefusedAt: number | null = null;

  private readonly deps: Dependencies;
  private readonly settingsFile: SettingsFile;
  private readonly gate: Gate;
  private readonly activityLog: ActivityLog;
  private readonly loanList: LoanList;
  private readonly listeners = new Set<Listener>();
  private isKeychainAvailable = true;
  private notice: string | null = null;
  /** False until the keychain has been searched once in this run, if it needs to be. */
  private hasSearchedKeychain = false;
  private started: Promise<void> | undefined;
  private recovered: Promise<void> = Promise.resolve();

  /** Reads the profile's files, and does not touch the keychain. */
  constructor({
    clock,
    disk,
    keychainItems,
    http,
    transport,
    serveLoans,
    proxyFolder,
    openBrowser,
    defaults,
  }: Backends) {
    const announce = () => this.announce([]);
    this.delayedWrites = new DelayedWrites(clock, announce);
    const settingsFile = new SettingsFile(disk, defaults, this.delayedWrites);
    const tokenStore = new TokenStore(settingsFile, keychainItems, clock);
    const quota = new RefreshQuota(settingsFile, clock);
    const accounts = new Accounts(http);
    const deps = { clock, settingsFile, keychainItems, tokenStore, quota, accounts, http, transport, openBrowser };
    const access = new AccessTokens(deps);
    this.deps = deps;
    this.settingsFile = settingsFile;

    this.activityLog = new ActivityLog(disk, this.delayedWrites);
    this.approvals = new Approvals(clock, announce);
    this.gate = new Gate(deps, this.approvals, this.activityLog);
    this.secretOutputs = new SecretOutputs(deps, access, this.gate);

    this.keepFresh = new KeepFresh(deps, access);
    this.tester = new TokenTester(deps, access);
    this.editing = new TokenEditing(deps, access, this.gate, this.approvals);
    this.signIns = new SignIns(deps, announce, (notice) => this.showNotice(notice));
    const replacements = new Replacements(deps, this.tester, this.gate);
    this.adding = new TokenAdding(deps, access, this.signIns, replacements, (id, policy) =>
      this.editing.setPolicy(id, policy),
    );

    this.apiCalls = new ApiCalls(settingsFile, access, this.gate, transport, clock);
    const loansFile = new LoansFile(disk, this.delayedWrites);
    if (loansFile.trouble) this.notice = `${loansFile.trouble.message} ${loansFile.trouble.next}`;
    this.loanList = new LoanList(settingsFile, clock, loansFile, (port) => serveLoans(this.lending, port), announce);
    this.lending = new Lending(this.loanList, settingsFile, this.gate, this.apiCalls, clock);
    this.commandLoans = new CommandLoans(this.lending, this.loanList, settingsFile, proxyFolder);

    settingsFile.onChange = (tokenIds, isMinor) => this.announce(tokenIds, isMinor);
    keychainItems.onAvailability = (isAvailable) => {
      if (isAvailable === this.isKeychainAvailable) return;
      this.isKeychainAvailable = isAvailable;
      announce();
    };
  }

  /** Must be awaited before any change. Recovery goes on in the background. */
  start(): Promise<void> {
    if (this.started) return this.started;
    // A keychain that fails has raised its own alert.
    this.recovered = this.retryStorage().catch(() => {});
    this.commandLoans.closeProxies();
    this.started = this.loanList.start();
    return this.started;
  }

  /** Like `start`, and also waits until the list is complete. */
  async ready(): Promise<void> {
    await this.start();
    const { rebuild, pendingWrites } = this.settingsFile.settings;
    if (rebuild || Object.keys(pendingWrites).length > 0) await this.recovered;
    // An empty list would pass for "no tokens", so a rebuild that the keychain put off is tried again, and may fail.
    // One that the user denied in part waits for the next start, or each request would bring the prompts back.
    if (this.settingsFile.settings.rebuild && !this.hasSearchedKeychain) await this.retryStorage();
  }

  /** Whether Zoho is being asked for something that it answers only once. */
  get isBusy(): boolean {
    return this.deps.tokenStore.isBusy || this.apiCalls.writesInProgress > 0;
  }

  /** Resolves once no exchange, refresh or revocation waits for Zoho's answer. */
  finishTokenRequests(): Promise<void> {
    return this.deps.tokenStore.finished();
  }

  async stop(): Promise<void> {
    this.keepFresh.stop();
    this.commandLoans.closeProxies();
    await this.loanList.stop();
    await this.deps.tokenStore.exclusive(async () => {});
    await this.gate.recorded();
    this.delayedWrites.flush();
    await this.deps.keychainItems.close();
  }

  async retryStorage(): Promise<void> {
    if (this.settingsFile.blocked) this.settingsFile.load();
    this.assertOpen();
    this.delayedWrites.flush();
    try {
      this.showNotice((await recover(this.deps)) ?? this.notice);
      this.hasSearchedKeychain = true;
    } finally {
      this.keepFresh.start();
    }
  }

  assertOpen(): void {
    const { blocked } = this.settingsFile;
    if (blocked) throw new AppError(blocked.code, blocked);
  }

  /** A refusal is remembered, so that the window can offer to turn access on. */
  assertCommandLineIsOn(): void {
    if (this.settings.preferences.commandLine) return;
    this.programRefusedAt = this.deps.clock.now();
    this.announce([]);
    throw new AppError('access_off');
  }

  get isLocked(): boolean {
    return this.settingsFile.settings.locked;
  }

  /** It takes hold even if the disk fails, but a restart would then undo it. */
  lock(): { isSaved: boolean } {
    if (!this.isLocked) {
      this.settingsFile.record({ locked: true });
      this.approvals.lapse('locked');
      this.signIns.endForLock();
      this.loanList.review();
      this.deps.tokenStore.dropCache();
      this.delayedWrites.flush();
    }
    return { isSaved: this.settingsFile.isSaved };
  }

  unlock(): void {
    this.settingsFile.record({ locked: false });
    this.keepFresh.reschedule();
  }

  get settings(): Pick<Settings, 'preferences' | 'clients'> {
    return this.settingsFile.settings;
  }

  setPreferences(preferences: Partial<Preferences>): void {
    if (preferences.commandLine) this.programRefusedAt = null;
    this.settingsFile.commit({ preferences });
  }

  /** Descriptions, with no secret. */
  get tokens(): TokenRecord[] {
    return this.settingsFile.tokens;
  }

  findNamed(name: string): TokenRecord | undefined {
    return this.settingsFile.findNamed(name);
  }

  view(id: string): TokenView | undefined {
    const token = this.settingsFile.find(id);
    return token && toView(token);
  }

  history(id: string): HistoryEntry[] {
    return this.settingsFile.get(id).history;
  }

  get loans(): LoanView[] {
    return this.loanList.views;
  }

  /** Newest first. */
  activity(): ActivityEntry[] {
    return this.activityLog.newestFirst;
  }

  get alerts(): Alerts {
    return {
      blocked: this.settingsFile.blocked,
      keychain: this.isKeychainAvailable ? null : problemFor('keychain_unavailable'),
      disk: this.delayedWrites.problem,
      notice: this.notice,
      unsaved: [...this.deps.tokenStore.unsaved].map(([id, { item }]) => ({
        id,
        name: item.name,
        renewable: item.refreshToken !== null,
      })),
    };
  }

  showNotice(notice: string | null): void {
    this.notice = notice;
    this.announce([]);
  }

  /** Returns a function that ends the subscription. */
  subscribe(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private announce(tokenIds: string[], isMinor = false): void {
    if (tokenIds.length > 0 && !isMinor) {
      this.keepFresh.reschedule();
      this.loanList.review();
    }
    for (const id of tokenIds) {
      const token = this.settingsFile.find(id);
      if (token) this.approvals.lapseEarlierGrants(token);
      else this.approvals.lapse('not_found', id);
    }
    for (const listener of this.listeners) listener(tokenIds);
  }
}
