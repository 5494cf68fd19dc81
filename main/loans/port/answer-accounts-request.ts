// Refreshing and revoking with a loan's credentials. Errors come with HTTP 200, as Zoho's do.
import { toProblem } from '../../../core/errors';
import type { LoanCredentials } from '../../../core/loans';
import { splitAtQuery } from '../../../core/text/url';
import { apiDomain } from '../../../core/zoho/regions';
import { bodyOf } from '../../calls/http-streams';
import { peek } from '../../zoho/chunks';
import { pathOf, sendJson, type ToolRequest } from './tool-request';

/** Some tools take ZOHO_ACCOUNTS_URL for the whole token URL, and so post to the root. */
const TOKEN_PATHS = ['/oauth/v2/token', '/'];
export const ACCOUNTS_PATHS = [...TOKEN_PATHS, '/oauth/v2/token/revoke', '/oauth/v2/revoke/token'];
const FORM_BYTES = 64 * 1024;

/** From Basic authentication, the query, and a URL-encoded or multipart body. Null if the body cannot be read. */
async function fieldsOf({ request }: ToolRequest): Promise<Map<string, string> | null> {
  const { url = '', headers } = request;
  const basic = /^Basic +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  const [clientId = '', clientSecret = ''] = Buffer.from(basic ?? '', 'base64')
    .toString()
    .split(':');
  const { whole } = await peek(bodyOf(request).chunks, FORM_BYTES);
  if (!whole) return null;
  const type = headers['content-type'] ?? '';
  const form = /^multipart\//i.test(type)
    ? await new Response(new Uint8Array(whole), { headers: { 'content-type': type } }).formData().catch(() => null)
    : new URLSearchParams(whole.toString());
  if (!form) return null;
  const fields = new Map([
    ['client_id', clientId],
    ['client_secret', clientSecret],
  ]);
  for (const [name, value] of [...splitAtQuery(url).query, ...form])
    if (typeof value === 'string' && value) fields.set(name, value);
  return fields;
}

async function refresh(toolRequest: ToolRequest, field: (name: string) => string): Promise<void> {
  const { lending, findLoan, zohoHost } = toolRequest;
  const holder = (kind: keyof LoanCredentials, name: string) => findLoan(kind, field(name));
  const refuse = (error: string) => sendJson(toolRequest, 200, { error });
  const loan = holder('clientId', 'client_id');
  if (!loan) return refuse('invalid_client');
  if (holder('clientSecret', 'client_secret')?.id !== loan.id) return refuse('invalid_client_secret');
  const grantType = field('grant_type');
  const asClient = grantType === 'client_credentials' && loan.usesClientCredentials;
  if (!asClient && grantType !== 'refresh_token')
    return refuse(grantType === 'authorization_code' ? 'invalid_code' : 'unsupported_grant_type');
  if (!asClient && holder('refreshToken', 'refresh_token')?.id !== loan.id) return refuse('invalid_code');
  toolRequest.markAsKnown();
  const realAddress = zohoHost ? { api_domain: apiDomain(loan.token.region, loan.token.environment) } : {};
  const sendReply = (reply: object) => sendJson(toolRequest, 200, { ...reply, ...realAddress });
  try {
    await lending.answerRefresh(loan.id, field('client_secret'), sendReply);
  } catch (error) {
    const { code, message, next } = toProblem(error);
    lending.notices.get(loan.id)?.addRefusal('POST', '/oauth/v2/token', { code, message, next });
    // Any other error must not look like a dead token, which a tool would throw away.
    const isDead = code === 'token_dead' || code === 'not_found';
    sendJson(toolRequest, isDead ? 200 : 503, {
      error: isDead ? 'invalid_code' : code,
      error_description: `${message} ${next}`,
    });
  }
}

/** Ends the loan, and leaves the token alone. */
async function revoke(toolRequest: ToolRequest, credential: string): Promise<void> {
  const { lending, findLoan } = toolRequest;
  const loan = findLoan('refreshToken', credential) ?? findLoan('accessToken', credential);
  if (!loan) return sendJson(toolRequest, 400, { error: 'invalid_token' });
  await lending.end(loan.id).then(
    () => sendJson(toolRequest, 200, { status: 'success' }),
    (error: unknown) =>
      sendJson(toolRequest, 500, { error: 'general_error', error_description: toProblem(error).message }),
  );
}

export async function answerAccounts(toolRequest: ToolRequest): Promise<void> {
  const fields = toolRequest.request.method === 'POST' ? await fieldsOf(toolRequest) : null;
  if (!fields)
    return sendJson(toolRequest, 400, { error: 'invalid_request', error_description: 'POST a form of under 64 KiB.' });
  const field = (name: string) => fields.get(name) ?? '';
  return TOKEN_PATHS.includes(pathOf(toolRequest.request))
    ? refresh(toolRequest, field)
    : revoke(toolRequest, field('token'));
}
