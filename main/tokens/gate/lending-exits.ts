// The ways in which a token is used without leaving: API calls, and loans. Each passes the gate as a secret would.
import { resolveCall } from '../../../core/calling/destination';
import { formOverridesMethod } from '../../../core/calling/effects';
import { assertLendable, lentScopes, objectionTo } from '../../../core/calling/narrowing';
import { AppError } from '../../../core/errors';
import { narrowingLabel, spanLabel, type LoanJson, type LoanTerms } from '../../../core/loans';
import { Pool } from '../../../core/pool';
import { cleanName, oneLine, shorten } from '../../../core/text/clean';
import type { LoanRecord } from '../../storage/format';
import type { Chunks } from '../../zoho/transfer';
import type { Internals } from '../internals';
import { urlOf, type Loans } from '../lending/loans';
import { countCall } from '../lending/needs';
import { accessTokenFor } from '../lending/stand-ins';
import type { Access } from '../using/access';
import { ApiCalls, type ApiReply, type ApiRequest } from '../using/api-calls';
import { WINDOW, type Caller } from './caller';
import type { Gate, Passage } from './gate';

type Deliver<S, R> = (value: S) => R | Promise<R>;

/** So that one borrower cannot take all of the app's connections. The rest wait their turn. */
const CALLS_AT_ONCE = 10;
const LIFETIME_SECONDS = 3600;

/** Without the query, and without anything in the path that looks like a secret. */
const describeCall = ({ method, target }: ApiRequest) =>
  shorten(
    oneLine(`${method} ${target.split(/[?#]/, 1)[0]?.replace(/^[^/]*\/\/[^/]*/, '')}`).replace(/[0-9a-f]{32,}/gi, '…'),
    200,
  );

const borrowerOf = ({ id, borrower }: LoanRecord): Caller => ({ name: Promise.resolve(`${borrower} (loan ${id})`) });

/** Fails before the end of a form that overrides the method, so that Zoho never has it whole. */
async function* withoutOverride({ headers, body }: ApiRequest): Chunks {
  if (headers['content-type'] && !/form/i.test(headers['content-type'])) return yield* body;
  let tail = '';
  for await (const chunk of body) {
    const text = tail + Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString('latin1');
    if (headers['content-encoding'] || formOverridesMethod(text))
      throw new AppError('not_lent', { message: 'The form overrides the request’s method, or cannot be read.' });
    // The mark keeps a cut word from passing for the start of the form.
    tail = text.length > 200 ? `.${text.slice(-200)}` : text;
    yield chunk;
  }
}

export class LendingExits {
  private readonly apiCalls: ApiCalls;
  private readonly turns = new WeakMap<LoanRecord, Pool<null>>();

  constructor(
    private readonly internals: Internals,
    private readonly access: Access,
    private readonly gate: Gate,
    private readonly loans: Loans,
  ) {
    this.apiCalls = new ApiCalls(internals, access);
  }

  async apiCall<R>(
    caller: Caller,
    id: string,
    request: ApiRequest,
    deliver: (reply: ApiReply) => Promise<R>,
  ): Promise<R> {
    const passage: Passage = {
      ...this.about(caller, id, 'api'),
      call: describeCall(request),
      terms: request.method === 'GET' ? 'GET calls' : 'Calls that may change data',
      event: 'command-line',
    };
    const fetch = async () => ({
      call: resolveCall(this.internals.settingsFile.get(id), request.method, request.target),
      handout: await this.access.get(id),
    });
    return this.gate.pass(passage, fetch, ({ call, handout }) =>
      this.apiCalls.send(call, request, handout, () => this.gate.assertOpenTo(passage), deliver),
    );
  }

  async lend<R>(caller: Caller, id: string, terms: LoanTerms, deliver: Deliver<LoanJson, R>): Promise<R> {
    const { scopes, health } = this.internals.settingsFile.get(id);
    if (terms.scopes) assertLendable(scopes, terms.scopes);
    const length = terms.seconds === null ? 'until the program ends' : `for ${spanLabel(terms.seconds)}`;
    const granted = terms.scopes
      ? `${terms.scopes.join(', ')}${terms.readOnly ? ', read-only' : ''}`
      : narrowingLabel(terms);
    const passage: Passage = { ...this.about(caller, id, 'lend'), terms: `${granted}, ${length}`, event: 'lent' };
    const fetch = async () => {
      if (health === 'dead') throw new AppError('token_dead');
      return cleanName(terms.borrower ?? '') || (caller.program ? caller.name : 'A tool');
    };
    return this.gate.pass(passage, fetch, async (borrower) => {
      const loan = await this.loans.make(id, { ...terms, borrower });
      if (terms.seconds === null) caller.program?.whenGone(() => this.loans.finish(loan.id));
      try {
        this.gate.assertOpenTo(passage);
        return await deliver(this.settingsOf(loan));
      } catch (error) {
        this.loans.finish(loan.id);
        throw error;
      }
    });
  }

  /** For the window, while the stand-ins are in memory. `prepare` may ask the user where they go. */
  async loanSettings<P, R>(
    loanId: string,
    prepare: (name: string) => Promise<P>,
    deliver: (loan: LoanJson, prepared: P) => R | Promise<R>,
  ): Promise<R> {
    const loan = this.running(loanId);
    const passage = this.about(WINDOW, loan.tokenId, 'lend');
    const fetch = () => prepare(this.settingsOf(loan).name);
    return this.gate.pass(passage, fetch, (prepared) => deliver(this.settingsOf(loan), prepared));
  }

  /** Answers a borrower's refresh. The stand-in stays the same, and Zoho is not asked. */
  async borrowedRefresh<R>(loanId: string, clientSecret: string, deliver: Deliver<object, R>): Promise<R> {
    const loan = this.running(loanId);
    const fetch = async () => {
      const token = this.internals.settingsFile.get(loan.tokenId);
      if (token.health === 'dead') throw new AppError('token_dead');
      this.loans.noteUse(loan);
      const secondsLeft = Math.ceil(((loan.expiresAt ?? Infinity) - this.internals.clock.now()) / 1000);
      return {
        access_token: accessTokenFor(clientSecret),
        scope: lentScopes(token.scopes, loan).join(' ') || undefined,
        api_domain: urlOf(loan),
        token_type: 'Bearer',
        expires_in: Math.min(LIFETIME_SECONDS, secondsLeft),
      };
    };
    return this.gate.pass({ ...this.onLoan(loan), call: 'POST /oauth/v2/token' }, fetch, deliver);
  }

  async borrowedCall<R>(loanId: string, given: ApiRequest, deliver: (reply: ApiReply) => Promise<R>): Promise<R> {
    const loan = this.running(loanId);
    const passage = { ...this.onLoan(loan), call: describeCall(given) };
    const fetch = async () => {
      const call = resolveCall(this.internals.settingsFile.get(loan.tokenId), given.method, given.target);
      const objection = objectionTo(call, Object.keys(given.headers), loan);
      if (objection) throw new AppError('not_lent', { message: objection });
      return { call, handout: await this.access.get(loan.tokenId) };
    };
    const assertOpen = () => {
      this.gate.assertOpenTo(passage);
      this.running(loanId);
    };
    const turns =
      this.turns.get(loan) ??
      new Pool(
        CALLS_AT_ONCE,
        () => null,
        async () => {},
      );
    this.turns.set(loan, turns);
    return turns.lend(() =>
      this.gate.pass(passage, fetch, async ({ call, handout }) => {
        const body = loan.readOnly || loan.scopes ? withoutOverride(given) : given.body;
        this.loans.noteUse(loan, countCall(loan, call));
        return withEither(given.signal, this.loans.interruptionOf(loan), (signal) =>
          this.apiCalls.send(call, { ...given, body, signal }, handout, assertOpen, deliver),
        );
      }),
    );
  }

  private about(caller: Caller, id: string, action: Passage['action']): Passage {
    return { caller, action, tokens: [this.internals.settingsFile.get(id)], forPrograms: true };
  }

  private onLoan(loan: LoanRecord): Passage {
    return this.about(borrowerOf(loan), loan.tokenId, 'api');
  }

  private running(loanId: string): LoanRecord {
    const loan = this.loans.book.find(loanId);
    if (!loan) throw new AppError('not_found', { message: 'The loan has ended.', next: 'Lend the token again.' });
    return loan;
  }

  private settingsOf(loan: LoanRecord): LoanJson {
    const standIns = this.loans.standIns.get(loan.id);
    if (!standIns)
      throw new AppError('not_found', {
        message: 'The app no longer has this loan’s stand-ins, only their hashes.',
        next: 'Lend the token again.',
      });
    const { name, scopes } = this.internals.settingsFile.get(loan.tokenId);
    return {
      id: loan.id,
      name,
      ...standIns,
      accountsUrl: urlOf(loan),
      apiDomain: urlOf(loan),
      scopes: lentScopes(scopes, loan),
      expiresAt: loan.expiresAt === null ? null : new Date(loan.expiresAt).toISOString(),
    };
  }
}

/** AbortSignal.any would do, but in Node 20 the lasting signal keeps a reference for each call ever made. */
async function withEither<R>(
  passing: AbortSignal,
  lasting: AbortSignal,
  work: (signal: AbortSignal) => Promise<R>,
): Promise<R> {
  passing.throwIfAborted();
  const either = new AbortController();
  const abort = () => either.abort(lasting.aborted ? lasting.reason : passing.reason);
  for (const signal of [passing, lasting]) signal.addEventListener('abort', abort);
  return work(either.signal).finally(() => lasting.removeEventListener('abort', abort));
}
