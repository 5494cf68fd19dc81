// A tool's API calls.
import { productMeantBy } from '../../../core/calls/destination';
import { inZohoShape, zohoCodeFor } from '../../../core/calls/explain-refusal';
import { hostForToken } from '../../../core/calls/zoho-hosts';
import { toProblem, type ErrorCode } from '../../../core/errors';
import { bodyOf, callAnsweredBy, sendStream } from '../../calls/http-streams';
import { sendJson, type ToolRequest } from './tool-request';

/** Any other failure is 502: Zoho could not be asked. */
const STATUSES: Partial<Record<ErrorCode, number>> = {
  invalid_input: 400,
  wrong_host: 400,
  policy_never: 403,
  quota_reached: 429,
  throttled: 429,
  locked: 503,
  app_unreachable: 503,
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

export async function answerApi(toolRequest: ToolRequest): Promise<void> {
  const { lending, findLoan, zohoHost, request, response } = toolRequest;
  const { method = '', url = '', headers } = request;
  const credential = /^(?:Zoho-oauthtoken|Bearer) +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  const loan = findLoan('accessToken', credential ?? '');
  if (!loan) {
    const product = productMeantBy([], method, url);
    const message = 'This is not the access token of a running loan.';
    return sendJson(toolRequest, 401, inZohoShape(product, zohoCodeFor(product, 'dead'), message));
  }
  toolRequest.markAsKnown();
  try {
    const origin = zohoHost ? `https://${hostForToken(zohoHost, loan.token)}` : '';
    // The path itself may name no host.
    const target = url.startsWith('/') ? origin + url : '';
    const plain = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, String(value)]));
    const given = { method, target, headers: plain, body: bodyOf(request), progress: callAnsweredBy(response) };
    await lending.forwardCall(loan.id, given, (reply) => sendStream(response, reply));
  } catch (error) {
    if (response.headersSent) throw error;
    const { code, message, next, retryAfterSeconds } = toProblem(error);
    // The tool is told as Zoho would tell it, and many tools then show only that their token failed.
    if (code !== 'cancelled') lending.notices.get(loan.id)?.addRefusal(method, url, { code, message, next });
    const product = productMeantBy(loan.token.scopes, method, url);
    const kind = AS_ZOHO[code];
    const zohoStatuses = { scope: product?.api?.scopeStatus ?? 401, dead: 401 };
    const status = kind ? zohoStatuses[kind] : (STATUSES[code] ?? 502);
    const body = inZohoShape(
      product,
      kind ? zohoCodeFor(product, kind) : code,
      `Token Manager for Zoho: ${message} ${next}`,
    );
    sendJson(toolRequest, status, body, retryAfterSeconds);
  } finally {
    // A client that is still sending could not read the answer.
    request.resume();
  }
}
