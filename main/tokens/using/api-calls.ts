// Makes an API call with a token, and renews the token once if Zoho refuses it.
import { withOrganization, type ApiCall } from '../../../core/calling/destination';
import { isRepeatable } from '../../../core/calling/effects';
import { answerFor, explainRefusal, refusalIn, type Refusal } from '../../../core/calling/refusals';
import { AppError, type Problem } from '../../../core/errors';
import { QUOTA } from '../../../core/limits';
import { parseJson } from '../../zoho/http';
import { patient, peek, type Chunks, type Incoming } from '../../zoho/transfer';
import type { Internals } from '../internals';
import { fingerprint } from '../storing/records';
import type { Access, Handout } from './access';
import { headersToReturn, headersToSend } from './api-headers';

export interface ApiRequest {
  method: string;
  /** A path or a URL, with its query. */
  target: string;
  headers: Record<string, string>;
  body: Chunks;
  signal: AbortSignal;
}

export interface ApiReply extends Incoming {
  /** Why Zoho refused the call, if it did. */
  problem: Problem | null;
}

/** A body up to this size is held, so that it can be sent again with a renewed token. */
const HELD_BODY_BYTES = 4 * 1024 * 1024;
const ERROR_BYTES = 64 * 1024;
/** Renewals that did not help, in the quota's ten minutes, before a grant gets no more on Zoho's word. */
const FUTILE_RENEWALS = 3;

async function* only(bytes: Uint8Array): Chunks {
  yield bytes;
}

/** The reply as the caller gets it, and what it says of the call. */
async function readReply(reply: Incoming, { product }: ApiCall, accessToken: string) {
  const headers = headersToReturn(reply.headers, accessToken);
  const mayBeError = reply.status >= 400 || product.api?.failsWith200;
  const { whole, chunks } = mayBeError ? await peek(reply.body, ERROR_BYTES) : { whole: null, chunks: reply.body };
  const refusal = refusalIn(product, reply.status, whole && parseJson(whole.toString()));
  if (!whole?.includes(accessToken)) return { reply: { ...reply, headers, body: chunks }, refusal };
  // An error page may quote the request.
  const masked = Buffer.from(
    whole.toString('latin1').replaceAll(accessToken, '*'.repeat(accessToken.length)),
    'latin1',
  );
  return { reply: { ...reply, headers, body: only(masked) }, refusal };
}

const doubtsToken = (refusal: Refusal | null) => refusal?.kind === 'dead' || refusal?.kind === 'either';

export class ApiCalls {
  /** Calls that a new access token did not help, so that a tool which repeats one cannot spend the quota. */
  private futile: { grantId: string; call: string; renewal: string; at: number }[] = [];

  constructor(
    private readonly internals: Internals,
    private readonly access: Access,
  ) {}

  /** `assertOpen` is the gate's check, which a second try must pass again. */
  async send<R>(
    call: ApiCall,
    request: ApiRequest,
    handout: Handout,
    assertOpen: () => void,
    deliver: (reply: ApiReply) => Promise<R>,
  ): Promise<R> {
    const { token } = handout;
    const { url, headers } = withOrganization(token, call, headersToSend(request.headers));
    const { whole, chunks } = await peek(request.body, HELD_BODY_BYTES);
    if (whole?.length !== 0 && ['GET', 'HEAD'].includes(call.method))
      throw new AppError('invalid_input', {
        message: `A ${call.method} cannot have a body.`,
        next: 'Put the values in the query.',
      });
    const repeatable = isRepeatable(call, Object.keys(headers));

    const attempt = async (accessToken: string, isSecond: boolean): Promise<R> => {
      assertOpen();
      const authorized = { ...headers, authorization: `Zoho-oauthtoken ${accessToken}` };
      const outcome = await patient(this.internals.transfer)(
        { method: call.method, url, headers: authorized, body: whole ?? chunks, repeatable, signal: request.signal },
        async (incoming) => {
          const { reply, refusal } = await readReply(incoming, call, accessToken);
          if (isSecond && doubtsToken(refusal)) this.noteFutile(handout, call, accessToken);
          const renewed = !isSecond && refusal && doubtsToken(refusal) && (await this.renew(handout, call, refusal));
          // Zoho turned the token away, so it did not carry the call out. A streamed body is gone, though.
          if (renewed && whole) return { renewed };
          const problem = refusal && explainRefusal(token, call, reply.status, refusal, isSecond);
          return { delivered: await deliver({ ...reply, problem }) };
        },
      );
      return outcome.renewed === undefined ? outcome.delivered : attempt(outcome.renewed, true);
    };
    return attempt(handout.accessToken, false);
  }

  /** An access token other than the refused one, or null if none would help. */
  private async renew({ token, accessToken }: Handout, call: ApiCall, { kind }: Refusal): Promise<string | null> {
    const current = await this.access.get(token.id);
    // A Reconnect may have brought another customer's grant.
    if (current.grantId !== token.grantId) return null;
    if (current.accessToken !== accessToken) return current.accessToken;
    const futile = this.recentlyFutile().filter(({ grantId }) => grantId === token.grantId);
    const isHopeless =
      token.renewal === 'none' ||
      (kind === 'either' && answerFor(token, call).verdict === 'denied') ||
      futile.some((earlier) => earlier.call === keyOf(call)) ||
      new Set(futile.map((earlier) => earlier.renewal)).size >= FUTILE_RENEWALS;
    return isHopeless ? null : (await this.access.renew(token.id)).accessToken;
  }

  private noteFutile({ grantId }: Handout, call: ApiCall, accessToken: string): void {
    const at = this.internals.clock.steady();
    this.recentlyFutile().push({ grantId, call: keyOf(call), renewal: fingerprint(accessToken), at });
  }

  private recentlyFutile() {
    const since = this.internals.clock.steady() - QUOTA.windowMs;
    return (this.futile = this.futile.filter(({ at }) => at > since));
  }
}

const keyOf = ({ method, host, path }: ApiCall) => `${method} ${host}${path}`;
