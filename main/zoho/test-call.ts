// Cheap API calls that show whether a token works, and for whom.
import { readAnswer, type Refusal } from '../../core/calls/read-answer';
import { AppError } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { isOrganizationId, type Findings } from '../../core/tokens';
import type { GetRequest } from '../../core/output/formats';
import type { OrganizationsAt, Product, TestCall } from '../../core/products/product';
import { oneLine, shorten } from '../../core/text/clean';
import { isObject, parseJson } from '../../core/text/json';
import { peek } from './chunks';
import type { Transport } from './transport';

const MOST_ORGANIZATIONS = 1000;
const TIMEOUT_MS = 20_000;
const NO_CONTENT = 204;

export type CheckResult = { findings: Findings } | { refusal: Refusal; status: number };

export interface Check {
  product: Product;
  /** Where the reply has its findings, if it has any. */
  reading: Pick<TestCall, 'organizations' | 'user'>;
  request: GetRequest;
  accessToken: string;
}

const text = (value: unknown) =>
  typeof value === 'string' || typeof value === 'number' ? shorten(oneLine(String(value)), LIMITS.nameLength) : '';

/** The objects at a dotted path, or null if nothing is there. */
function objectsAt(body: unknown, path: string): Record<string, unknown>[] | null {
  const found = path
    .split('.')
    .filter(Boolean)
    .reduce((value, key) => (isObject(value) ? value[key] : undefined), body);
  return typeof found === 'object' && found !== null ? [found].flat().filter(isObject) : null;
}

function organizationsIn(body: unknown, product: Product, place: OrganizationsAt): Findings['organizations'] {
  const objects = objectsAt(body, place.at);
  if (!objects) return place.otherwise && organizationsIn(body, product, place.otherwise);
  return objects.slice(0, MOST_ORGANIZATIONS).map((fields) => ({
    product: product.id,
    id: text(fields[place.id]),
    name: text(fields[place.name]),
    sandbox: /^(true|sandbox|developer)$/i.test(String(fields[place.sandbox ?? ''] as string)),
  }));
}

function findingsIn(body: unknown, product: Product, { organizations, user }: Check['reading']): Findings {
  const [person] = (user && objectsAt(body, user.at)) ?? [];
  const listed = organizations && organizationsIn(body, product, organizations);
  return {
    ...(listed && { organizations: listed.filter(({ id }) => isOrganizationId(id)) }),
    ...(person && user && { user: [text(person[user.name]), text(person[user.email])].filter(Boolean).join(' · ') }),
  };
}

async function fetchWhole(transport: Transport, { request, accessToken }: Check) {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(new AppError('timeout')), TIMEOUT_MS);
  try {
    const { status, body } = await transport({
      method: 'GET',
      url: request.url,
      headers: { ...request.headers, authorization: `Zoho-oauthtoken ${accessToken}` },
      body: new Uint8Array(),
      repeatable: true,
      signal: deadline.signal,
    });
    const { whole, failure } = await peek(body, LIMITS.replyBytes);
    deadline.signal.throwIfAborted();
    if (!whole) throw failure ?? new AppError('reply_too_large');
    return { status, text: new TextDecoder().decode(whole) };
  } finally {
    clearTimeout(timer);
    deadline.abort();
  }
}

/** It takes the same transport as the calls that it vouches for. It fails if the reply says nothing about the token. */
export async function runCheck(transport: Transport, check: Check): Promise<CheckResult> {
  const { status, text: replyText } = await fetchWhole(transport, check);
  const { refusal } = readAnswer(check.product, { status, text: replyText, isWrite: false });
  const body = parseJson(replyText);
  const isJson = typeof body === 'object' && body !== null;
  if (!refusal) {
    if (!isJson && status !== NO_CONTENT) throw new AppError('bad_reply');
    return { findings: findingsIn(body, check.product, check.reading) };
  }
  if (refusal.kind === 'busy') throw new AppError('rate_limited');
  if (refusal.kind !== 'other') return { refusal, status };
  if (status >= 500)
    throw new AppError('zoho_unavailable', { message: `Zoho’s server is having trouble (HTTP ${status}).` });
  if (status >= 300 && status < 400) throw new AppError('redirected');
  if (!isJson) throw new AppError('bad_reply');
  return { refusal, status };
}
