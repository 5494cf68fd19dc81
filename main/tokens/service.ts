import { AppError, problemFor } from '../../core/errors';
import type { ApprovalAnswer, Policy, Prompt } from '../../core/guard';
import type { Alerts, ClientRef, Organization, Preferences, SignInView, TokenView } from '../../core/model';
import type { LoanView, StandIns } from '../../core/loans';
import type { Added, NewToken } from '../../core/contracts/ipc';
import type { Environment, Region } from '../../core/zoho/regions';
import { cleanName } from '../../core/text/clean';
import { ActivityLog } from '../storage/activity-log';
import type { Disk } from '../storage/disk';
import type { Settings, TokenRecord } from '../storage/format';
import { hasLoans, LoanBook } from '../storage/loan-book';
import { SettingsFile } from '../storage/settings-file';
import type { KeychainItems } from '../storage/keychain-items';
import { Accounts } from '../zoho/accounts';
import type { Http } from '../zoho/http';
import { Access } from './using/access';
import type { Clock } from './clock';
import { remove, revoke } from './using/revoke-and-remove';
import { assertNameFree, requiredCredential } from './adding/input-checks';
import { Grants } from './adding/grants';
import type { MoreScopes } from './adding/more-scopes';
import { SignIns, type SignIn } from './adding/sign-in';
import { KeepFresh } from './using/keep-fresh';
import { Approvals } from './gate/approvals';
import { WINDOW, type Caller } from './gate/caller';
import { Exits } from './gate/exits';
import type { LendingExits } from './gate/lending-exits';
import type { Loans } from './lending/loans';
import { Gate } from './gate/gate';
import { toView } from './storing/records';
import { TokenStore } from './storing/token-store';
import { RefreshQuota } from './using/refresh-quota';
import { chooseOrganization } from './using/organizations';
import { assertUnlocked, noteEvent, type Internals } from './internals';
import { recover } from './storing/recovery';

export type { Restore } from './backup/restore';
export { TRAY, WINDOW, type Caller } from './gate/caller';

export interface Backends {
  clock: Clock;
  disk: Disk;
  keychainItems: KeychainItems;
  http: Http;
  transfer: Internals['transfer'];
  /** Opens a port for borrowers, and resolves with a way to close it. */
  serveLoans: (service: TokenService, port: number) => Promise<() => void>;
  openBrowser: Internals['openBrowser'];
  defaults: Preferences;
}

/** The one owner of the tokens, and the one door to them. The window, the tray and the socket use only its methods. */
export class TokenService {
  readonly exits: Exits;
  private readonly internals: Internals;
  private readonly settingsFile: SettingsFile;
  private readonly access: Access;
  private readonly signIns: SignIns;
  private readonly grants: Grants;
  private readonly keepFresh: KeepFresh;
  private readonly gate: Gate;
  private readonly approvals: Approvals;
  private readonly activityLog: ActivityLog;
  private readonly listeners = new Set<(tokenIds: string[]) => void>();
  private lending: Promise<{ loans: Loans; exits: LendingExits }> | undefined;
  /** Set once `lending` has loaded. */
  private loanList: Loans | undefined;
  private keychainAvailable = true;
  private notice: string | null = null;
  /** False until the keychain has been searched once in this run, if it needs to be. */
  private searched = false;
  private started: Promise<void> | undefined;
  private recovered: Promise<void> = Promise.resolve();

  /** Reads the list and nothing else, so that it can be shown before the keychain is touched. */
  constructor(private readonly backends: Backends) {
    const { clock, disk, keychainItems, http, transfer, openBrowser, defaults } = backends;
    const settingsFile = (this.settingsFile = new SettingsFile(disk, defaults));
    this.internals = {
      clock,
      settingsFile,
      keychainItems,
      http,
      transfer,
      openBrowser,
      tokenStore: new TokenStore(settingsFile, keychainItems, clock),
      quota: new RefreshQuota(settingsFile, clock),
      accounts: new Accounts(http),
    };
    this.access = new Access(this.internals);
    this.signIns = new SignIns(clock, () => this.announce([]));
    this.grants = new Grants(this.internals);
    this.keepFresh = new KeepFresh(this.internals, this.access);
    this.approvals = new Approvals(clock, () => this.announce([]));
    this.activityLog = new ActivityLog(disk, (ms, callback) => clock.after(ms, callback));
    this.gate = new Gate(this.internals, this.approvals, this.activityLog);
    this.exits = new Exits(this.internals, this.access, this.gate);
    settingsFile.onChange = (tokenIds, minor) => this.announce(tokenIds, minor);
    keychainItems.onAvailability = (available) => {
      if (available === this.keychainAvailable) return;
      this.keychainAvailable = available;
      this.announce([]);
    };
  }

  /** Must be awaited before any change. Recovery goes on in the background. */
  start(): Promise<void> {
    return (this.started ??= this.backends.disk.prepare().then(async () => {
      // A keychain that fails has raised its own alert.
      this.recovered = this.retryStorage().catch(() => {});
      if (hasLoans(this.backends.disk)) await this.openLending();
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
    await this.loanList?.stop();
    await this.internals.tokenStore.exclusive(async () => {});
    if (this.started) this.settingsFile.flush();
    this.activityLog.flush();
    await this.internals.keychainItems.idle();
  }

  subscribe(listener: (tokenIds: string[]) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Descriptions, with no secret. */
  get tokens(): TokenRecord[] {
    return this.settingsFile.tokens;
  }

  get settings(): Pick<Settings, 'preferences' | 'clients'> {
    return this.settingsFile.settings;
  }

  /** Whether Zoho is being asked for something that it answers only once. */
  get isBusy(): boolean {
    return this.internals.tokenStore.isBusy;
  }

  get isLocked(): boolean {
    return this.settingsFile.settings.locked;
  }

  get prompts(): Prompt[] {
    return this.approvals.prompts;
  }

  get signIn(): SignInView | null {
    return this.signIns.current?.view ?? null;
  }

  get loans(): LoanView[] {
    return this.loanList?.views ?? [];
  }

  lendingExits = async () => (await this.openLending()).exits;
  endLoan = async (id: string) => (await this.openLending()).loans.end(id);

  /** The running loan that a stand-in belongs to. */
  loanWith(port: number, kind: keyof StandIns, standIn: string): Pick<LoanView, 'id' | 'tokenId'> | undefined {
    const loan = this.loanList?.find(port, kind, standIn);
    return loan && { id: loan.id, tokenId: loan.tokenId };
  }

  activity = () => this.activityLog.newestFirst;
  answerPrompt = (id: string, answer: ApprovalAnswer) => this.approvals.answer(id, answer);
  /** `show` brings prompts into view, and returns false if there is no screen. */
  onPrompt = (show: () => boolean) => void (this.approvals.show = show);
  finished = () => this.internals.tokenStore.finished();
  findNamed = (name: string) => this.settingsFile.findNamed(name);
  history = (id: string) => this.settingsFile.get(id).history;
  wake = () => this.keepFresh.wake();
  onAttention = (listener: KeepFresh['onAttention']) => void (this.keepFresh.onAttention = listener);

  view(id: string): TokenView | undefined {
    const token = this.settingsFile.find(id);
    return token && toView(token);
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

  async rename(id: string, typed: string): Promise<void> {
    const name = cleanName(typed);
    if (!name)
      throw new AppError('invalid_input', { field: 'name', message: 'The name is missing.', next: 'Type a name.' });
    await this.internals.tokenStore.describe(id, { name }, () => assertNameFree(this.settingsFile, name, id));
    noteEvent(this.internals, id, 'renamed');
  }

  setKeepFresh(id: string, keepFresh: boolean): void {
    const token = this.settingsFile.get(id);
    if (keepFresh && token.renewal === 'none') throw new AppError('not_renewable');
    this.settingsFile.commit({ tokens: [{ ...token, keepFresh }] });
  }

  /** It takes hold even if the disk fails. */
  lock(): void {
    if (this.isLocked) return;
    this.settingsFile.record({ locked: true });
    this.approvals.lapse('locked');
    this.signIns.cancel();
    this.loanList?.review();
    this.internals.tokenStore.dropCache();
    this.activityLog.flush();
  }

  unlock(): void {
    this.settingsFile.record({ locked: false });
    this.keepFresh.reschedule();
  }

  async setPolicy(id: string, policy: Policy): Promise<void> {
    assertUnlocked(this.internals);
    await this.internals.tokenStore.describe(id, { policy });
    this.approvals.lapse(policy === 'never' ? 'policy_never' : 'cancelled', id);
    noteEvent(this.internals, id, 'policy-set', policy);
  }

  async revoke(id: string, caller: Caller = WINDOW): Promise<void> {
    return this.gate.pass(
      { caller, action: 'revoke', tokens: [this.settingsFile.get(id)] },
      async () => {},
      () => this.internals.tokenStore.mustFinish(revoke(this.internals, id)),
    );
  }

  async add(request: NewToken): Promise<Added> {
    const add = async (signIn?: SignIn) => {
      if (!request.reconnects) return toView(await this.grants.add(request, { signIn }));
      const { reconnect } = await import('./adding/replace');
      return reconnect(this.internals, this.gate, request.reconnects, request, (organizations) =>
        this.grants.add(request, { signIn, organizations }),
      );
    };
    // It starts before any wait, so that a Cancel or a lock finds it.
    return ['browser', 'mobile', 'org', 'device'].includes(request.grant.kind) ? this.signIns.run(add) : add();
  }

  async addScopes(request: MoreScopes): Promise<TokenView> {
    assertUnlocked(this.internals);
    await this.signIns.run(async (signIn) =>
      (await import('./adding/more-scopes')).addScopes(this.internals, this.access, signIn, request),
    );
    return toView(this.settingsFile.get(request.id));
  }

  async openDevicePage(): Promise<void> {
    const page = this.signIns.current?.page;
    if (page) await this.internals.openBrowser(page).catch(() => Promise.reject(new AppError('no_browser')));
  }

  async importer() {
    assertUnlocked(this.internals);
    return new (await import('./adding/importer')).Importer(this.internals, this.grants);
  }

  async test(id: string) {
    assertUnlocked(this.internals);
    return (await import('./using/test-token')).testToken(this.internals, this.access, id);
  }

  openBackup = async (file: Uint8Array, passphrase: string) =>
    (await import('./backup/restore')).Restore.open(this.internals, file, passphrase, this.setPolicy.bind(this));
  moveToRegion = async (id: string, region: Region, clientSecret = '') =>
    (await import('./adding/replace')).moveToRegion(this.internals, this.grants, id, region, clientSecret);
  cancelSignIn = () => this.signIns.cancel();
  answerSignIn = (clientSecret: string | null) => this.signIns.answer(clientSecret);
  /** Its result, the access token, stays inside. */
  refresh = (id: string) => this.access.renew(id).then(() => {});
  setPreferences = (preferences: Partial<Preferences>) => this.settingsFile.commit({ preferences });
  setEnvironment = (id: string, environment: Environment) => this.internals.tokenStore.describe(id, { environment });
  forgetClient = (client: ClientRef) => this.internals.tokenStore.forgetClient(client);
  updateClientSecret = (id: string, typed: string) =>
    this.access.renewWithSecret(id, requiredCredential('clientSecret', typed));
  suggestRegions = (clientId: string) =>
    this.internals.accounts.suggestRegions(requiredCredential('clientId', clientId));
  chooseOrganization = (id: string, choice: Organization) =>
    chooseOrganization(this.internals, id, { ...choice, picked: true });
  remove = (id: string) => remove(this.internals, id);

  /** Held deposits go by their grant's id. Returns the token's. */
  async saveHeld(id: string): Promise<string> {
    const { tokenStore } = this.internals;
    const { afterSaving } = tokenStore.heldDeposit(id);
    const saved = await tokenStore.exclusive(() => tokenStore.store(tokenStore.heldDeposit(id)));
    await afterSaving?.(saved);
    return saved.id;
  }

  discardHeld(id: string): void {
    this.internals.tokenStore.held.delete(id);
    this.announce([]);
  }

  /** Loaded on first use, since it needs the rules of every product. */
  private openLending() {
    const open = async () => {
      const [{ Loans }, { LendingExits }] = await Promise.all([
        import('./lending/loans'),
        import('./gate/lending-exits'),
      ]);
      const { disk, clock, serveLoans } = this.backends;
      const book = new LoanBook(disk, (ms, callback) => clock.after(ms, callback));
      if (book.trouble) this.showNotice(`${book.trouble.message} ${book.trouble.next}`);
      const listen = (port: number) => serveLoans(this, port);
      const loans = (this.loanList = new Loans(this.internals, book, listen, () => this.announce([])));
      await loans.start();
      this.announce([]);
      return { loans, exits: new LendingExits(this.internals, this.access, this.gate, loans) };
    };
    return (this.lending ??= open());
  }

  private announce(tokenIds: string[], minor = false): void {
    if (tokenIds.length > 0 && !minor) {
      this.keepFresh.reschedule();
      this.loanList?.review();
    }
    for (const id of tokenIds) if (!this.settingsFile.find(id)) this.approvals.lapse('not_found', id);
    for (const listener of this.listeners) listener(tokenIds);
  }
}
