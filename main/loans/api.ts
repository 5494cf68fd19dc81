// A borrower's API calls.
import { productMeantBy } from '../../core/calling/destination';
import { inZohoShape, zohoCodeFor } from '../../core/calling/refusals';
import { toProblem, type ErrorCode } from '../../core/errors';
import { bodyOf, sendStream, untilGone } from '../socket/streams';
import { sendJson, type Visit } from './visit';

/** Any other failure is 502: Zoho could not be asked. */
const STATUSES: Partial<Record<ErrorCode, number>> = {
  invalid_input: 400,
  wrong_host: 400,
  policy_never: 403,
  quota_reached: 429,
  throttled: 429,
  locked: 503,
  keychain_unavailable: 503,
  timeout: 504,
};
const AS_ZOHO: Partial<Record<ErrorCode, 'scope' | 'dead'>> = {
  not_lent: 'scope',
  scope_missing: 'scope',
  token_dead: 'dead',
  not_renewable: 'dead',
  not_found: 'dead',
  cancelled: 'dead',
};

export async function answerApi(visit: Visit): Promise<void> {
  const { service, port, request, response } = visit;
  const { method = '', url = '', headers } = request;
  const standIn = /^(?:Zoho-oauthtoken|Bearer) +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  const loan = service.loanWith(port, 'accessToken', standIn ?? '');
  if (!loan) {
    const product = productMeantBy([], method, url);
    const message = 'This is not the access token of a running loan.';
    return sendJson(visit, 401, inZohoShape(product, zohoCodeFor(product, 'dead'), message));
  }
  visit.welcome();
  try {
    // A borrower names no host, even as it would to a proxy.
    const target = url.startsWith('/') ? url : '';
    const plain = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, String(value)]));
    const given = { method, target, headers: plain, body: bodyOf(request), signal: untilGone(response) };
    await (await service.lendingExits()).borrowedCall(loan.id, given, (reply) => sendStream(response, reply));
  } catch (error) {
    if (response.headersSent) throw error;
    const { code, message, next, retryAfterSeconds } = toProblem(error);
    const product = productMeantBy(service.view(loan.tokenId)?.scopes ?? [], method, url);
    const kind = AS_ZOHO[code];
    const status = kind === 'scope' ? (product?.api?.scopeStatus ?? 401) : kind ? 401 : (STATUSES[code] ?? 502);
    const body = inZohoShape(
      product,
      kind ? zohoCodeFor(product, kind) : code,
      `Token Manager for Zoho: ${message} ${next}`,
    );
    sendJson(visit, status, body, retryAfterSeconds);
  } finally {
    // A client that is still sending could not read the answer.
    request.resume();
  }
}
