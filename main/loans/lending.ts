// What users and tools do with loans. Each use passes the gate, as a secret would.
import type { ActivityDetails } from '../../core/activity';
import type { ApiCall } from '../../core/calls/destination';
import { assertLendable, lentScopes, objectionTo } from '../../core/calls/loan-limits';
import { loanWarning } from '../../core/calls/loan-warning';
import { AppError } from '../../core/errors';
import { limitsLabel, spanLabel, type LoanCredentials, type LoanJson, type LoanRequest } from '../../core/loans';
import type { TokenLocation } from '../../core/products/hosts';
import { destinationOf } from '../../core/products/of-token';
import { timeLeft } from '../../core/tokens';
import { cleanName } from '../../core/text/clean';
import type { ApiCalls, CallRequest, Respond } from '../calls/api-calls';
import type { LoanRecord } from '../storage/format';
import type { SettingsFile } from '../storage/settings-file';
import type { Clock } from '../clock';
import { WINDOW, type Caller } from '../tokens/gate/caller';
import type { Gate, TokenUse } from '../tokens/gate/gate';
import { accessTokenFor } from './loan-credentials';
import { urlOf, type LoanList } from './loan-list';
import type { LoanNotices } from './loan-notices';
import { refuseMethodOverride } from './refuse-method-override';
import { countCall } from './scopes-used';

type Deliver<S, R> = (value: S) => R | Promise<R>;

/** What the loan's port may know of a loan and its token. */
export interface LoanSummary {
  id: string;
  token: TokenLocation;
  usesClientCredentials: boolean;
}

const LIFETIME_SECONDS = 3600;

const toolOf = ({ id, borrower }: LoanRecord): Caller => ({ name: Promise.resolve(`${borrower} (loan ${id})`) });

function describeLimits(request: LoanRequest): string {
  const length = request.seconds === null ? 'until the program ends' : `for ${spanLabel(request.seconds)}`;
  if (!request.scopes) return `${limitsLabel(request)}, ${length}`;
  return `${request.scopes.join(', ')}${request.readOnly ? ', read-only' : ''}, ${length}`;
}

export class Lending {
  /** By the ID of each loan to a command. */
  readonly notices = new Map<string, LoanNotices>();

  constructor(
    private readonly loans: LoanList,
    private readonly settingsFile: SettingsFile,
    private readonly gate: Gate,
    private readonly apiCalls: ApiCalls,
    private readonly clock: Clock,
  ) {}

  async lend<R>(caller: Caller, tokenId: string, request: LoanRequest, deliver: Deliver<LoanJson, R>): Promise<R> {
    const token = this.settingsFile.get(tokenId);
    if (request.scopes) assertLendable(token.scopes, request.scopes);
    const details: ActivityDetails = {};
    const use: TokenUse = {
      ...this.useOf(caller, tokenId, 'lend'),
      explanation: describeLimits(request),
      event: 'lent',
      details,
    };
    const nameTool = async () => {
      if (token.health === 'dead') throw new AppError('token_dead');
      if (token.renewal === 'none' && timeLeft(token, this.clock.now()) === 0) throw new AppError('not_renewable');
      return cleanName(request.borrower ?? '') || (caller.program ? caller.name : 'A tool');
    };
    return this.gate.pass(use, nameTool, async (borrower) => {
      const loan = await this.loans.make(tokenId, { ...request, borrower });
      if (request.seconds === null) caller.program?.whenGone(() => this.loans.finish(loan.id));
      try {
        this.gate.assertOpenTo(use);
        const result = await deliver(this.describe(loan));
        details.summary = `Lent to ${borrower}`;
        return result;
      } catch (error) {
        this.loans.finish(loan.id);
        throw error;
      }
    });
  }

  /** For the window, while the credentials are in memory. `prepare` may ask the user where they go. */
  async handOverCredentials<P, R>(
    loanId: string,
    prepare: (name: string) => Promise<P>,
    deliver: (loan: LoanJson, prepared: P) => R | Promise<R>,
  ): Promise<R> {
    const loan = this.running(loanId);
    const details = { summary: `Get the credentials of the loan to ${loan.borrower}` };
    return this.gate.pass(
      { ...this.useOf(WINDOW, loan.tokenId, 'lend'), details },
      () => prepare(this.describe(loan).name),
      (prepared) => deliver(this.describe(loan), prepared),
    );
  }

  /** Adds to a timed loan's time. Its credentials stay the same. */
  async extend(loanId: string, seconds: number): Promise<void> {
    const summary = `Extend the loan to ${this.running(loanId).borrower} by ${spanLabel(seconds)}`;
    return this.change(loanId, summary, (loan) => this.loans.extend(loan, seconds));
  }

  /** Keeps a timed loan's ID, address and limits. `handOverCredentials` then gives the new ones. */
  async replaceCredentials(loanId: string): Promise<void> {
    const summary = `Make new credentials for the loan to ${this.running(loanId).borrower}`;
    return this.change(loanId, summary, (loan) => this.loans.replaceCredentials(loan));
  }

  /** Answers a tool's refresh. Its access token stays the same, and Zoho is not asked. */
  async answerRefresh<R>(loanId: string, clientSecret: string, deliver: Deliver<object, R>): Promise<R> {
    const loan = this.running(loanId);
    const tokenReply = async () => {
      const token = this.settingsFile.get(loan.tokenId);
      if (token.health === 'dead') throw new AppError('token_dead');
      this.loans.noteUse(loan);
      const secondsLeft = Math.ceil(((loan.expiresAt ?? Infinity) - this.clock.now()) / 1000);
      return {
        access_token: accessTokenFor(clientSecret),
        scope: lentScopes(token.scopes, loan).join(' ') || undefined,
        api_domain: urlOf(loan),
        token_type: 'Bearer',
        expires_in: Math.min(LIFETIME_SECONDS, secondsLeft),
      };
    };
    const details = { call: 'POST /oauth/v2/token', isRead: true };
    return this.gate.pass({ ...this.useOf(toolOf(loan), loan.tokenId, 'api'), details }, tokenReply, deliver);
  }

  async forwardCall(loanId: string, given: CallRequest, respond: Respond): Promise<void> {
    const loan = this.running(loanId);
    const isLimited = loan.readOnly || loan.scopes !== null;
    const chunks = isLimited ? refuseMethodOverride(given.headers, given.body.chunks) : given.body.chunks;
    const request = { ...given, body: { ...given.body, chunks } };
    const checkLimits = (call: ApiCall, details: ActivityDetails) => this.checkAndCount(loan, call, request, details);

    const calls = this.loans.callsOf(loan);
    await calls.enter(request.progress);
    try {
      await this.apiCalls.make({ caller: toolOf(loan), tokenId: loan.tokenId, checkLimits }, request, respond);
    } finally {
      calls.leave(request.progress);
    }
  }

  /** The running loan that a credential belongs to. */
  find(port: number, kind: keyof LoanCredentials, credential: string): LoanSummary | undefined {
    const loan = this.loans.find(port, kind, credential);
    if (!loan) return undefined;
    const token = this.settingsFile.find(loan.tokenId);
    return {
      id: loan.id,
      // While the list is being rebuilt, the token may be missing. Its calls then fail at the gate.
      token: {
        region: token?.region ?? 'us',
        environment: token?.environment ?? 'production',
        scopes: token?.scopes ?? [],
      },
      usesClientCredentials: token?.renewal === 'client-credentials',
    };
  }

  end(loanId: string): Promise<void> {
    return this.loans.end(loanId);
  }

  private change(loanId: string, summary: string, apply: (loan: LoanRecord) => void): Promise<void> {
    const use = { ...this.useOf(WINDOW, this.running(loanId).tokenId, 'lend'), details: { summary } };
    return this.gate.pass(
      use,
      async () => {},
      () => apply(this.running(loanId)),
    );
  }

  private checkAndCount(loan: LoanRecord, call: ApiCall, { headers }: CallRequest, details: ActivityDetails): void {
    const objection = objectionTo(call, Object.keys(headers), loan);
    if (objection) {
      details.loanLimit = loan.readOnly ? 'read-only' : 'scopes';
      details.reason = objection.message;
      throw new AppError('not_lent', objection);
    }
    this.loans.noteUse(loan, countCall(loan, call));
  }

  private useOf(caller: Caller, tokenId: string, action: TokenUse['action']): TokenUse {
    return { caller, action, tokens: [this.settingsFile.get(tokenId)], forPrograms: true };
  }

  private running(loanId: string): LoanRecord {
    const loan = this.loans.file.find(loanId);
    if (!loan) throw new AppError('not_found', { message: 'The loan has ended.', next: 'Lend the token again.' });
    return loan;
  }

  private describe(loan: LoanRecord): LoanJson {
    const credentials = this.loans.credentials.get(loan.id);
    if (!credentials)
      throw new AppError('not_found', {
        message: 'The app no longer has this loan’s credentials, only their hashes.',
        next: 'Choose New credentials.',
      });
    const token = this.settingsFile.get(loan.tokenId);
    const { name, scopes } = token;
    const { apiUrl, orgId } = destinationOf(token);
    return {
      id: loan.id,
      name,
      ...credentials,
      accountsUrl: urlOf(loan),
      apiDomain: urlOf(loan),
      scopes: lentScopes(scopes, loan),
      expiresAt: loan.expiresAt === null ? null : new Date(loan.expiresAt).toISOString(),
      apiUrl: apiUrl && urlOf(loan) + new URL(apiUrl).pathname,
      orgId,
      warning: loanWarning(scopes, loan),
    };
  }
}
