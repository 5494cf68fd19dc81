// Takes an API call, from `ztm api` or from a loan, through the gate to Zoho, and gives the reply to the caller.
import { describeCall } from '../../core/calls/describe-call';
import { resolveCall, type ApiCall } from '../../core/calls/destination';
import type { CallBody } from '../../core/calls/named-operation';
import { onlyReads } from '../../core/calls/side-effects';
import { describeFailedRecords, explainRefusal, missingScopes } from '../../core/calls/explain-refusal';
import { AppError, type Problem } from '../../core/errors';
import type { ActivityDetails } from '../../core/activity';
import type { SettingsFile } from '../storage/settings-file';
import type { Clock } from '../clock';
import type { Caller } from '../tokens/gate/caller';
import type { Gate, TokenUse } from '../tokens/gate/gate';
import type { AccessTokens } from '../tokens/using/access-tokens';
import { peek } from '../zoho/chunks';
import type { Incoming, Outgoing, StreamedBody, Transport } from '../zoho/transport';
import type { CallInProgress } from './call-in-progress';
import { CallSender, type CallToSend } from './call-sender';
import { sortHeaders } from './headers';

export interface CallRequest {
  method: string;
  /** A path or a URL, with its query. */
  target: string;
  headers: Record<string, string>;
  body: StreamedBody;
  progress: CallInProgress;
}

export interface CallReply extends Incoming {
  /** Why the call failed, if it did. */
  problem: Problem | null;
  /** Set if the call worked for only some of its records, or if some of the caller's headers were not sent. */
  warning: string | null;
}

/** Writes the reply to whoever made the call. */
export type Respond = (reply: CallReply) => Promise<void>;

export interface CallOrigin {
  caller: Caller;
  tokenId: string;
  /** For a loan: throws if its limits do not allow the call. */
  checkLimits?: (call: ApiCall, details: ActivityDetails) => void;
}

interface PreparedCall extends CallToSend {
  droppedHeaders: string[];
}

/** A body up to this size is held, so that it can be sent again after a refresh. */
const HELD_BODY_BYTES = 4 * 1024 * 1024;
const QUIT_WAIT_MS = 30_000;

async function takeBody({ method, body, progress }: CallRequest): Promise<Outgoing['body']> {
  const { whole, failure, chunks } = await progress.unlessAborted(peek(body.chunks, HELD_BODY_BYTES));
  if (failure) throw failure;
  if (whole?.length !== 0 && ['GET', 'HEAD'].includes(method))
    throw new AppError('invalid_input', {
      message: `A ${method} cannot have a body.`,
      next: 'Put the values in the query.',
    });
  return whole ?? { chunks, length: body.length };
}

/** Undefined for a body that is compressed, or too long to hold. */
function asText({ headers }: CallRequest, body: Outgoing['body']): CallBody | undefined {
  const { sent } = sortHeaders(headers);
  if (!(body instanceof Uint8Array) || sent['content-encoding']) return undefined;
  return { contentType: sent['content-type'] ?? '', text: Buffer.from(body).toString('latin1') };
}

const quitting = (message: string) => new AppError('app_unreachable', { message, next: 'Open the app and try again.' });

export class ApiCalls {
  private readonly sender: CallSender;
  /** Each with the promise of its end. */
  private readonly running = new Map<CallInProgress, Promise<unknown>>();
  private isQuitting = false;

  constructor(
    private readonly settingsFile: SettingsFile,
    private readonly access: AccessTokens,
    private readonly gate: Gate,
    transport: Transport,
    private readonly clock: Clock,
  ) {
    this.sender = new CallSender(transport, access, clock);
  }

  get writesInProgress(): number {
    return [...this.running.keys()].filter(({ isWriteSent }) => isWriteSent).length;
  }

  async make(origin: CallOrigin, request: CallRequest, respond: Respond): Promise<void> {
    const { progress } = request;
    if (this.isQuitting) progress.stop(quitting('The app is quitting, so the call was not sent.'));
    try {
      const use = this.describeUse(origin, request);
      const passing = this.gate.pass(
        use,
        () => this.prepare(use, origin, request),
        (toSend) => this.sendAndRespond(toSend, use.details, respond),
      );
      this.running.set(progress, passing);
      await passing;
    } finally {
      this.running.delete(progress);
      progress.end();
    }
  }

  /** For a quit. It stops every other call, and waits for the writes that were sent. */
  async finishWrites(): Promise<void> {
    this.isQuitting = true;
    for (const progress of this.running.keys())
      progress.stop(quitting('The app is quitting, so the call was stopped.'));
    const writes = [...this.running].filter(([progress]) => progress.isWriteSent);
    const cancelTimer = this.clock.after(QUIT_WAIT_MS, () => {
      for (const [progress] of writes) progress.abort(quitting('The app quit before Zoho answered.'));
    });
    await Promise.allSettled(writes.map(([, ended]) => ended));
    cancelTimer();
  }

  private describeUse({ caller, tokenId }: CallOrigin, request: CallRequest): TokenUse & { details: ActivityDetails } {
    const isGet = request.method === 'GET';
    return {
      caller,
      action: 'api',
      tokens: [this.settingsFile.get(tokenId)],
      forPrograms: true,
      event: caller.program && 'command-line',
      explanation: isGet ? 'GET calls' : 'Calls that may change data',
      request: `${request.method} ${request.target}`,
      details: { call: describeCall(request.method, request.target), isRead: isGet || request.method === 'HEAD' },
    };
  }

  private async prepare(
    use: TokenUse & { details: ActivityDetails },
    { tokenId, checkLimits }: CallOrigin,
    request: CallRequest,
  ): Promise<PreparedCall> {
    const { progress } = request;
    progress.throwIfStopped();
    const token = this.settingsFile.get(tokenId);
    const byTarget = resolveCall(token, request.method, request.target);
    // Most calls are judged before their body is read, so that a refused upload is not waited for.
    const judgedBody = byTarget.namedOperation ? await takeBody(request) : null;
    const call = judgedBody
      ? resolveCall(token, request.method, request.target, asText(request, judgedBody))
      : byTarget;
    use.details.isRead = onlyReads(call);
    checkLimits?.(call, use.details);
    const { sent: headers, dropped: droppedHeaders } = sortHeaders(request.headers, call.product.api?.cookies);
    const access = await this.access.get(tokenId);
    const body = judgedBody ?? (await takeBody(request));
    return { call, headers, droppedHeaders, body, access, progress, assertAllowed: () => this.gate.assertOpenTo(use) };
  }

  /** It fills in `details` for Activity. */
  private async sendAndRespond(toSend: PreparedCall, details: ActivityDetails, respond: Respond): Promise<void> {
    const { call, droppedHeaders, access, progress } = toSend;
    const { reply, answer, isWrite, isSecondTry } = await this.sender.send(toSend).catch((error: unknown) => {
      if (progress.isWriteSent) details.mayHaveBeenCarriedOut = true;
      throw error;
    });
    const { refusal, records } = answer;
    const problem = explainRefusal(access.token, call, reply.status, answer, { fresh: isSecondTry, isWrite });
    const missing = refusal ? missingScopes(access.token, call, refusal) : [];

    details.status = reply.status;
    if (problem) details.failure = problem.code;
    if (refusal?.code) details.zohoCode = refusal.code;
    if (missing.length > 0) details.missingScopes = missing;
    if (records) details.failedRecords = records.failed;
    if (isWrite && reply.status >= 500 && refusal?.kind === 'other') details.mayHaveBeenCarriedOut = true;

    const warnings = [];
    if (records && !problem) warnings.push(`${describeFailedRecords(records)} The reply says which.`);
    if (droppedHeaders.length > 0)
      warnings.push(`These headers were left out, wholly or in part: ${droppedHeaders.join(', ')}.`);
    const warning = warnings.join(' ') || null;
    await progress.unlessAborted(respond({ ...reply, problem, warning }));
  }
}
