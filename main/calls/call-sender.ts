// Sends an API call to Zoho. If Zoho refuses the access token, it refreshes and sends the call once more.
import { withOrganization, type ApiCall } from '../../core/calls/destination';
import { isRepeatable } from '../../core/calls/side-effects';
import type { Refusal } from '../../core/calls/read-answer';
import { answerFor } from '../../core/calls/explain-refusal';
import { AppError, MAY_HAVE_BEEN_CARRIED_OUT, toProblem } from '../../core/errors';
import type { Clock } from '../clock';
import type { AccessTokens, AccessToken } from '../tokens/using/access-tokens';
import type { Chunks } from '../zoho/chunks';
import { NotSent, type Outgoing, type Transport } from '../zoho/transport';
import type { CallInProgress } from './call-in-progress';
import { FutileRefreshes } from './futile-refreshes';
import { readReply, type ReadReply } from './read-reply';

export interface CallToSend {
  call: ApiCall;
  headers: Record<string, string>;
  body: Outgoing['body'];
  access: AccessToken;
  progress: CallInProgress;
  /** Throws if the call may no longer leave. Each try must pass it. */
  assertAllowed: () => void;
}

export interface SentCall extends ReadReply {
  isWrite: boolean;
  isSecondTry: boolean;
}

/** `either` is a code that a product gives for a refused token and for a missing scope alike. */
const doubtsToken = (refusal: Refusal | null): refusal is Refusal =>
  refusal?.kind === 'dead' || refusal?.kind === 'either';

/** If the caller's body breaks off, Zoho never has the whole call. */
async function* upload(chunks: Chunks, progress: CallInProgress): Chunks {
  try {
    yield* progress.notingProgress(chunks);
  } catch (error) {
    progress.isWriteSent = false;
    throw error;
  }
}

export class CallSender {
  private readonly futileRefreshes: FutileRefreshes;

  constructor(
    private readonly transport: Transport,
    private readonly access: AccessTokens,
    clock: Clock,
  ) {
    this.futileRefreshes = new FutileRefreshes(clock);
  }

  async send(toSend: CallToSend): Promise<SentCall> {
    const { call, body, access, progress } = toSend;
    const first = await this.sendOnce(toSend, access.accessToken);
    const { refusal } = first.answer;
    if (!doubtsToken(refusal)) return first;

    // Zoho turned the token away, so it did not carry the call out.
    progress.isWriteSent = false;
    const accessToken = await this.otherAccessToken(access, call, refusal);
    // A streamed body is gone, but the caller's next try finds the new token.
    if (accessToken === null || !(body instanceof Uint8Array)) return first;

    const second = await this.sendOnce(toSend, accessToken);
    if (doubtsToken(second.answer.refusal)) this.futileRefreshes.note(access.grantId, call, refusal, accessToken);
    return { ...second, isSecondTry: true };
  }

  private async sendOnce(toSend: CallToSend, accessToken: string): Promise<SentCall> {
    const { call, body, access, progress } = toSend;
    toSend.assertAllowed();
    progress.throwIfStopped();
    const { url, headers } = withOrganization(access.token, call, toSend.headers);
    const repeatable = isRepeatable(call, Object.keys(headers));
    const isWrite = !repeatable && call.method !== 'HEAD';
    progress.isWriteSent = isWrite;
    progress.noteProgress();
    try {
      const incoming = await this.transport({
        method: call.method,
        url,
        headers: { ...headers, authorization: `Zoho-oauthtoken ${accessToken}` },
        body: body instanceof Uint8Array ? body : { ...body, chunks: upload(body.chunks, progress) },
        repeatable,
        signal: progress.signal,
        noteProgress: () => progress.noteProgress(),
      });
      const watched = { ...incoming, body: progress.notingProgress(incoming.body) };
      const hasRecordResults = isWrite && call.method !== 'GET';
      const reading = readReply(watched, { product: call.product, isWrite: hasRecordResults, accessToken });
      return { ...(await progress.unlessAborted(reading)), isWrite, isSecondTry: false };
    } catch (error) {
      if (error instanceof NotSent) progress.isWriteSent = false;
      if (!progress.isWriteSent) throw error;
      const { code, message } = toProblem(error);
      throw new AppError(code, { message, next: MAY_HAVE_BEEN_CARRIED_OUT });
    }
  }

  /** An access token other than the refused one, or null if none would help. */
  private async otherAccessToken(refused: AccessToken, call: ApiCall, refusal: Refusal): Promise<string | null> {
    const { token } = refused;
    try {
      const current = await this.access.get(token.id);
      // A Reconnect may have brought another customer's grant.
      if (current.grantId !== token.grantId) return null;
      if (current.accessToken !== refused.accessToken) return current.accessToken;

      const lacksScope = refusal.kind === 'either' && answerFor(token, call).verdict === 'denied';
      if (token.renewal === 'none' || lacksScope) return null;
      if (this.futileRefreshes.ruleOutAnother(token.grantId, call, refusal)) return null;
      return (await this.access.refresh(token.id)).accessToken;
    } catch (error) {
      const problem = toProblem(error);
      const message = `Zoho refused the access token and did not carry out the call, and the refresh failed. ${problem.message}`;
      throw new AppError(problem.code, { ...problem, message });
    }
  }
}
