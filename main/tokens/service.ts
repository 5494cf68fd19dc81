import { AppError, problemFor } from '../../core/errors';
import type { ApprovalAnswer, Policy, Prompt } from '../../core/policies';
import type { Alerts, ClientRef, Organization, Preferences, SignInView, TokenView } from '../../core/tokens';
import type { LoanView } from '../../core/loans';
import type { Added, NewToken } from '../../core/contracts/ipc';
import type { GrantDecision } from '../../core/new-grant';
import type { Environment, Region } from '../../core/zoho/regions';
import { cleanName } from '../../core/text/clean';
import { ApiCalls } from '../calls/api-calls';
import { Lending } from '../loans/lending';
import { LoanList } from '../loans/loan-list';
import { LoansFile } from '../loans/loans-file';
import { ActivityLog } from '../storage/activity-log';
import type { Disk } from '../storage/disk';
import type { Settings, TokenRecord } from '../storage/format';
import type { KeychainItems } from '../storage/keychain-items';
import { SettingsFile } from '../storage/settings-file';
import { toView } from '../storage/token-view';
import { Accounts } from '../zoho/accounts';
import type { Http } from '../zoho/http';
import { Grants } from './adding/grants';
import { Importer } from './adding/importer';
import { assertNameFree, requiredCredential } from './adding/input-checks';
import { addScopes, type MoreScopes } from './adding/add-scopes-in-browser';
import { moveToRegion } from './adding/move-to-region';
import { Replacements } from './adding/replacements';
import { SignIns, type SignIn } from './adding/sign-in-waits';
import { Restore } from './backup/restore';
import type { Clock } from '../clock';
import { Approvals } from './gate/approvals';
import { WINDOW, type Caller } from './gate/caller';
import { SecretOutputs } from './gate/secret-outputs';
import { Gate } from './gate/gate';
import { assertUnlocked, noteEvent, type Dependencies } from './dependencies';
import { recover } from './storing/recovery';
import { TokenStore } from './storing/token-store';
import { AccessTokens } from './using/access-tokens';
import { KeepFresh } from './using/keep-fresh';
import { chooseOrganization } from './using/organizations';
import { RefreshQuota } from './using/refresh-quota';
import { remove, revoke } from './using/revoke-and-remove';
import { TokenTester } from './using/test-token';

export type { Restore } from './backup/restore';
export { TRAY, WINDOW, type Caller } from './gate/caller';

const LOCK_ENDED_SIGN_IN = {
  message: 'Locking the app ended the sign-in that was waiting.',
  next: 'Nothing was saved. Once the app is unlocked, sign in again.',
};

export interface Backends {
  clock: Clock;
  disk: Disk;
  keychainItems: KeychainItems;
  http: Http;
  transport: Dependencies['transport'];
  /** Opens a port for tools, and resolves with a way to close it. */
  serveLoans: (lending: Lending, port: number) => Promise<() => void>;
  openBrowser: Dependencies['openBrowser'];
  defaults: Preferences;
}

/** The one owner of the tokens, and the one door to them. The window, the tray and the socket use only its methods. */
export class TokenService {
  readonly secretOutputs: SecretOutputs;
  readonly apiCalls: ApiCalls;
  readonly lending: Lending;
  private readonly deps: Dependencies;
  private readonly settingsFile: SettingsFile;
  private readonly access: AccessTokens;
  private readonly signIns: SignIns;
  private readonly grants: Grants;
  private readonly keepFresh: KeepFresh;
  private readonly gate: Gate;
  private readonly approvals: Approvals;
  private readonly activityLog: ActivityLog;
  private readonly listeners = new Set<(tokenIds: string[]) => void>();
  private readonly loanList: LoanList;
  private readonly tester: TokenTester;
  private readonly replacements: Replacements;
  private keychainAvailable = true;
  private notice: string | null = null;
  /** False until the keychain has been searched once in this run, if it needs to be. */
  private searched = false;
  private started: Promise<void> | undefined;
  private recovered: Promise<void> = Promise.resolve();

  /** Reads the profile's files, and does not touch the keychain. */
  constructor(backends: Backends) {
    const { clock, disk, keychainItems, http, transport, serveLoans, openBrowser, defaults } = backends;
    const settingsFile = (this.settingsFile = new SettingsFile(disk, defaults));
    this.deps = {
      clock,
      settingsFile,
      keychainItems,
      http,
      transport,
      openBrowser,
      tokenStore: new TokenStore(settingsFile, keychainItems, clock),
      quota: new RefreshQuota(settingsFile, clock),
      accounts: new Accounts(http),
    };
    this.access = new AccessTokens(this.deps);
    this.signIns = new SignIns(clock, () => this.announce([]));
    this.grants = new Grants(this.deps);
    this.keepFresh = new KeepFresh(this.deps, this.access);
    this.approvals = new Approvals(clock, () => this.announce([]));
    this.activityLog = new ActivityLog(disk, (ms, callback) => clock.after(ms, callback));
    this.gate = new Gate(this.deps, this.approvals, this.activityLog);
    this.secretOutputs = new SecretOutputs(this.deps, this.access, this.gate);
    this.tester = new TokenTester(this.deps, this.access);
    this.replacements = new Replacements(this.deps, this.tester, this.gate);
    this.apiCalls = new ApiCalls(settingsFile, this.access, this.gate, transport, clock);
    const loansFile = new LoansFile(disk, (ms, callback) => clock.after(ms, callback));
    if (loansFile.trouble) this.notice = `${loansFile.trouble.message} ${loansFile.trouble.next}`;
    const listen = (port: number) => serveLoans(this.lending, port);
    this.loanList = new LoanList(settingsFile, clock, loansFile, listen, () => this.announce([]));
    this.lending = new Lending(this.loanList, settingsFile, this.gate, this.apiCalls, clock);
    settingsFile.onChange = (tokenIds, minor) => this.announce(tokenIds, minor);
    keychainItems.onAvailability = (available) => {
      if (available === this.keychainAvailable) return;
      this.keychainAvailable = available;
      this.announce([]);
    };
  }

  /** Must be awaited before any change. Recovery goes on in the background. */
  start(): Promise<void> {
    if (this.started) return this.started;
    // A keychain that fails has raised its own alert.
    this.recovered = this.retryStorage().catch(() => {});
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
    if (this.settingsFile.settings.rebuild && !this.searched) await this.retryStorage();
  }

  async stop(): Promise<void> {
    this.keepFresh.stop();
    await this.loanList.stop();
    await this.deps.tokenStore.exclusive(async () => {});
    if (this.started) this.settingsFile.flush();
    await this.gate.recorded();
    this.activityLog.flush();
    await this.deps.keychainItems.idle();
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
    return this.deps.tokenStore.isBusy || this.apiCalls.writesInProgress > 0;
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
    return this.loanList.views;
  }

  activity = () => this.activityLog.newestFirst;
  answerPrompt = (id: string, answer: ApprovalAnswer) => this.approvals.answer(id, answer);
  /** `show` brings prompts into view, and returns false if there is no screen. */
  onPrompt = (show: () => boolean) => void (this.approvals.show = show);
  finished = () => this.deps.tokenStore.finished();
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
      unsaved: [...this.deps.tokenStore.unsaved].map(([id, { item }]) => ({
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
      this.showNotice((await recover(this.deps)) ?? this.notice);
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
    await this.deps.tokenStore.describe(id, { name }, () => assertNameFree(this.settingsFile, name, id));
    noteEvent(this.deps, id, 'renamed');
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
    this.signIns.cancel(new AppError('locked', LOCK_ENDED_SIGN_IN));
    this.loanList.review();
    this.deps.tokenStore.dropCache();
    this.activityLog.flush();
  }

  unlock(): void {
    this.settingsFile.record({ locked: false });
    this.keepFresh.reschedule();
  }

  async setPolicy(id: string, policy: Policy): Promise<void> {
    assertUnlocked(this.deps);
    await this.deps.tokenStore.describe(id, { policy });
    this.approvals.lapse(policy === 'never' ? 'policy_never' : 'cancelled', id);
    noteEvent(this.deps, id, 'policy-set', policy);
  }

  async revoke(id: string, caller: Caller = WINDOW): Promise<void> {
    return this.gate.pass(
      { caller, action: 'revoke', tokens: [this.settingsFile.get(id)] },
      async () => {},
      () => this.deps.tokenStore.mustFinish(revoke(this.deps, id)),
    );
  }

  async add(request: NewToken): Promise<Added> {
    const needsSignIn = ['browser', 'mobile', 'org', 'device'].includes(request.grant.kind);
    const saved = needsSignIn
      ? await this.withSignIn((signIn) => this.grants.add(request, { signIn }))
      : await this.grants.add(request);
    return this.replacements.replaceIfSame(saved);
  }

  async addScopes(request: MoreScopes): Promise<TokenView> {
    assertUnlocked(this.deps);
    await this.withSignIn((signIn) => addScopes(this.deps, this.access, signIn, request));
    return toView(this.settingsFile.get(request.id));
  }

  async openDevicePage(): Promise<void> {
    const page = this.signIns.current?.page;
    if (page) await this.deps.openBrowser(page).catch(() => Promise.reject(new AppError('no_browser')));
  }

  importer(): Importer {
    assertUnlocked(this.deps);
    return new Importer(this.deps, this.grants, this.replacements);
  }

  test = (id: string) => this.tester.test(id);
  decideOnNewGrant = (id: string, decision: GrantDecision) => this.replacements.decide(id, decision);
  openBackup = (file: Uint8Array, passphrase: string) =>
    Restore.open(this.deps, file, passphrase, this.setPolicy.bind(this));
  moveToRegion = (id: string, region: Region, clientSecret = '') =>
    moveToRegion(this.deps, this.grants, id, region, clientSecret);
  cancelSignIn = () => this.signIns.cancel();
  answerSignIn = (clientSecret: string | null) => this.signIns.answer(clientSecret);
  /** Its result, the access token, stays inside. */
  refresh = (id: string) => this.access.refresh(id).then(() => {});
  setPreferences = (preferences: Partial<Preferences>) => this.settingsFile.commit({ preferences });
  setEnvironment = (id: string, environment: Environment) => this.tester.setEnvironment(id, environment);
  forgetClient = (client: ClientRef) => this.deps.tokenStore.forgetClient(client);
  updateClientSecret = (id: string, typed: string) =>
    this.access.refreshWithSecret(id, requiredCredential('clientSecret', typed));
  suggestRegions = (clientId: string) => this.deps.accounts.suggestRegions(requiredCredential('clientId', clientId));
  chooseOrganization = (id: string, choice: Organization) =>
    chooseOrganization(this.deps, id, { ...choice, picked: true });
  remove = (id: string) => remove(this.deps, id);

  /** Held deposits go by their grant's id. */
  async saveAgain(id: string): Promise<Added> {
    const { tokenStore } = this.deps;
    const saved = await tokenStore.exclusive(() => tokenStore.store(tokenStore.unsavedGrant(id)));
    return this.replacements.replaceIfSame(saved);
  }

  discardUnsaved(id: string): void {
    this.deps.tokenStore.unsaved.delete(id);
    this.announce([]);
  }

  /** The lock closes the form too, so a notice tells of a sign-in that it ended. */
  private async withSignIn<T>(work: (signIn: SignIn) => Promise<T>): Promise<T> {
    try {
      return await this.signIns.run(work);
    } catch (error) {
      const { message, next } = LOCK_ENDED_SIGN_IN;
      if (error instanceof AppError && error.message === message) this.showNotice(`${message} ${next}`);
      throw error;
    }
  }

  private announce(tokenIds: string[], minor = false): void {
    if (tokenIds.length > 0 && !minor) {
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
