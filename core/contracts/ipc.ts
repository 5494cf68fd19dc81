// The contract between the window and the main process. Both ends take their types from here.
import * as v from 'valibot';
import type { ActivityEntry } from '../activity';
import type { RestoreOutcome, RestoreReview } from '../backup';
import type { Problem } from '../errors';
import { APPROVAL_ANSWERS, POLICIES, type Prompt } from '../policies';
import { GRANT_DECISIONS } from '../new-grant';
import { EXPORT_KINDS } from '../output/exports';
import { FORMATS } from '../output/formats';
import type { ImportResult, Preview } from '../import/types';
import { LIMITS } from '../limits';
import { LONGEST_LOAN_SECONDS, TOOL_KINDS, type LoanView } from '../loans';
import type { ProxyChallenge } from '../proxy-login';
import { CLIENT_TYPES, SORT_ORDERS } from '../tokens';
import type {
  Alerts,
  HistoryEntry,
  Mode,
  Preferences,
  SavedClient,
  SignInView,
  TestResult,
  TokenView,
} from '../tokens';
import type { Command } from './menu';
import { ENVIRONMENTS, REGION_CODES, type Region } from '../zoho/regions';

const id = v.pipe(v.string(), v.maxLength(100));
const region = v.picklist(REGION_CODES);
const text = v.string();
const nothing = v.undefined();
const ofToken = v.object({ id });
const loanSeconds = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(LONGEST_LOAN_SECONDS));
const loanLimits = { readOnly: v.boolean(), scopes: v.nullable(text) };
const ofSecret = v.object({ id, secret: v.picklist(['refreshToken', 'clientSecret']) });

const grant = v.variant('kind', [
  v.object({ kind: v.literal('grant-code'), code: text, redirectUri: v.optional(text) }),
  v.object({ kind: v.literal('refresh-token'), refreshToken: text }),
  v.object({ kind: v.literal('client-credentials'), orgId: text }),
  v.object({ kind: v.picklist(['browser', 'mobile']), redirectUri: text }),
  v.object({ kind: v.literal('org'), redirectUri: text, orgId: text }),
  v.object({ kind: v.literal('device') }),
]);

const newToken = v.object({
  /** Set to give an existing token a new grant. */
  reconnects: v.optional(id),
  revokeOld: v.optional(v.boolean()),
  name: text,
  region,
  clientId: text,
  /** Empty for a saved client. */
  clientSecret: text,
  scopes: text,
  grant,
});
export type NewToken = v.InferOutput<typeof newToken>;

/** What the user adds to something imported. */
const importAnswers = {
  name: v.optional(text),
  region: v.optional(region),
  clientId: v.optional(text),
  clientSecret: v.optional(text),
};
export type ImportAnswers = Omit<Input<'importOne'>, 'position'>;

export const REQUESTS = {
  load: nothing,
  shown: nothing,
  history: ofToken,
  addToken: newToken,
  decideOnNewGrant: v.object({ id, decision: v.picklist(GRANT_DECISIONS) }),
  copyToken: v.object({ id, format: v.picklist(FORMATS) }),
  refresh: ofToken,
  rename: v.object({ id, name: text }),
  setKeepFresh: v.object({ id, keepFresh: v.boolean() }),
  revoke: ofToken,
  remove: ofToken,
  revealSecret: ofSecret,
  copySecret: ofSecret,
  updateClientSecret: v.object({ id, clientSecret: text }),
  forgetClient: v.object({ region, clientId: text }),
  saveAgain: ofToken,
  copyUnsaved: ofToken,
  discardUnsaved: ofToken,
  retryStorage: nothing,
  dismissNotice: nothing,
  setPreferences: v.partial(
    v.object({
      clipboardSeconds: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(3600)),
      commandLine: v.boolean(),
      keepRunning: v.boolean(),
      startAtLogin: v.boolean(),
      lockOnSleep: v.boolean(),
      lockOnScreenLock: v.boolean(),
      lockIdleMinutes: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(1440)),
      sortBy: v.picklist(SORT_ORDERS),
    }),
  ),
  openPage: v.object({ page: v.picklist(['console', 'connectedApps']), region }),
  /** A refusal of a token that was just issued is not worth a refresh. */
  testToken: v.object({ id, wasJustIssued: v.optional(v.boolean()) }),
  chooseOrganization: v.object({
    id,
    organization: v.object({ product: id, id: text, name: text, sandbox: v.boolean() }),
  }),
  setEnvironment: v.object({ id, environment: v.picklist(ENVIRONMENTS) }),
  copyPlain: v.object({ text: v.pipe(text, v.maxLength(LIMITS.inputBytes)) }),
  exportToken: v.object({ id, kind: v.picklist(EXPORT_KINDS), ownEnvironment: v.optional(v.boolean()) }),
  openManual: nothing,
  restartToUpdate: nothing,
  reportError: v.object({ className: text, code: text, frames: v.array(text) }),
  desktopFacts: nothing,
  setCommandInstalled: v.object({ installed: v.boolean() }),
  beginImport: v.object({ from: v.picklist(['chooser', 'folder', 'clipboard', 'demo']) }),
  importDropped: v.object({ path: text }),
  importOne: v.object({ position: v.number(), ...importAnswers }),
  endImport: nothing,
  suggestRegions: v.object({ clientId: text }),
  moveToRegion: v.object({ id, region, clientSecret: text }),
  addScopes: v.object({ id, scopes: text, redirectUri: text }),
  /** Null says that the form's secret serves every data center. */
  answerSignIn: v.object({ clientSecret: v.nullable(text) }),
  openSignInPage: nothing,
  copySignInLink: nothing,
  cancelSignIn: nothing,
  setPolicy: v.object({ id, policy: v.picklist(POLICIES) }),
  answerPrompt: v.object({ id, answer: v.picklist(APPROVAL_ANSWERS) }),
  activity: v.object({ search: text, tokenId: v.optional(id), limit: v.number() }),
  lock: nothing,
  unlock: nothing,
  backUp: v.object({ ids: v.pipe(v.array(id), v.minLength(1), v.maxLength(LIMITS.tokens)), passphrase: text }),
  chooseBackup: nothing,
  openBackup: v.object({ passphrase: text }),
  /** The IDs of the review's offers that the user accepted. */
  restoreBackup: v.object({ accepted: v.array(text) }),
  closeBackup: nothing,
  lend: v.object({
    id,
    borrower: text,
    toolKind: v.optional(v.picklist(TOOL_KINDS)),
    ...loanLimits,
    seconds: loanSeconds,
  }),
  copyLoan: v.object({ id, form: v.picklist(['env', 'mcp']) }),
  copyLoanCredential: v.object({
    id,
    credential: v.picklist(['clientId', 'clientSecret', 'refreshToken', 'accessToken']),
  }),
  copyLoanSampleCall: v.object({ id }),
  /** The ID is a token's, since the entry makes its own loan. */
  copyMcpEntry: v.object({ id, ...loanLimits, serverCommand: text }),
  extendLoan: v.object({ id, seconds: loanSeconds }),
  replaceLoanCredentials: v.object({ id }),
  saveLoan: v.object({ id }),
  endLoan: v.object({ id }),
  savedProxyLogins: nothing,
  saveProxyLogin: v.object({ address: text, username: text, password: text }),
  forgetProxyLogin: v.object({ address: text }),
  demoCredentials: v.object({ region, clientId: text, scopes: text, type: v.optional(v.picklist(CLIENT_TYPES)) }),
};

export interface AppState {
  mode: Mode;
  platform: string;
  preferences: Preferences;
  clients: SavedClient[];
  alerts: Alerts;
  locked: boolean;
  /** Whether unlocking asks for Touch ID. */
  touchId: boolean;
  prompts: Prompt[];
  loans: LoanView[];
  signIn: SignInView | null;
  proxyChallenge: ProxyChallenge | null;
  /** The app's files have been replaced since it started. */
  isUpdateInstalled: boolean;
  /** When a program was last turned away because command-line access is off. */
  programRefusedAt: number | null;
}

export interface Update {
  app: AppState;
  changed: TokenView[];
  removed: string[];
}

export interface Added extends TokenView {
  /** Set if the refresh token that it replaced was to be revoked. */
  old?: { problem: Problem | null };
}

export interface Copied {
  /** Why a token that is near its end could not be refreshed first. */
  warning: Problem | null;
}

export interface DesktopFacts {
  hasTray: boolean;
  canStartAtLogin: boolean;
  socket: string;
  /** Null where an installer or npm has put ztm on the path already. */
  command: CommandLink | null;
}

export interface CommandLink {
  path: string;
  installed: boolean;
  /** False if shells may not look in its folder. */
  onPath: boolean;
}

export interface ImportPreview {
  id: string;
  fileName: string | null;
  format: string;
  items: Preview[];
  notes: string[];
}

export interface ImportProgress {
  folder: string;
  files: number;
}

export interface DemoCredentials {
  orgId: string;
  redirectUri: string;
  clientId: string;
  clientSecret: string;
  code: string;
  refreshToken: string;
  scopes: string;
}

interface Results {
  /** An Update as JSON: for a long list, one string crosses the context bridge far faster than its objects. */
  load: string;
  history: HistoryEntry[];
  addToken: Added;
  decideOnNewGrant: Added;
  addScopes: TokenView;
  copyToken: Copied;
  revealSecret: string;
  saveAgain: Added;
  testToken: TestResult[];
  exportToken: string | null;
  desktopFacts: DesktopFacts;
  beginImport: ImportPreview | null;
  importDropped: ImportPreview;
  importOne: ImportResult;
  suggestRegions: Region[];
  demoCredentials: DemoCredentials;
  activity: ActivityEntry[];
  backUp: string | null;
  chooseBackup: string | null;
  openBackup: RestoreReview;
  restoreBackup: RestoreOutcome;
  lend: string;
  saveLoan: string | null;
  savedProxyLogins: string[];
}

export type Action = keyof typeof REQUESTS;
export const ACTIONS = Object.keys(REQUESTS) as Action[];
export type Input<A extends Action> = v.InferOutput<(typeof REQUESTS)[A]>;
export type Result<A extends Action> = A extends keyof Results ? Results[A] : void;
export type Outcome<T> = { ok: true; value: T } | { ok: false; problem: Problem };
export type Arguments<A extends Action> = Input<A> extends undefined ? [] : [input: Input<A>];

export interface Events {
  update: Update;
  command: Command;
  importProgress: ImportProgress;
}

export type Actions = { [A in Action]: (...input: Arguments<A>) => Promise<Outcome<Result<A>>> };

export interface Bridge extends Omit<Actions, 'importDropped'> {
  /** Takes a dropped file rather than a path, so that the page cannot name files of its own choosing. */
  importDropped: (file: File) => ReturnType<Actions['importDropped']>;
  /** Each returns a function that ends the subscription. */
  onUpdate: (listener: (update: Update) => void) => () => void;
  onImportProgress: (listener: (progress: ImportProgress) => void) => () => void;
  onCommand: (listener: (command: Command) => void) => () => void;
}
