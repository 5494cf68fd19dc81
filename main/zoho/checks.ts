// Cheap API calls that show whether a token works, and for whom.
import { AppError } from '../../core/errors';
import type { ApiRequest } from '../../core/output/formats';
import { LIMITS } from '../../core/limits';
import { isOrganizationId, type Findings } from '../../core/model';
import { codesIn, errorOf, type KnownError } from '../../core/products/errors';
import type { Product, TestCall } from '../../core/products/product';
import { oneLine, shorten } from '../../core/text/clean';
import { isObject, type Http } from './http';
import { failureOf } from './replies';

const MOST_ORGANIZATIONS = 1000;

export type CheckResult = { findings: Findings } | { refusal: KnownError | { kind: 'either'; code: null } };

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

function findingsIn(body: unknown, product: Product, { organizations, user }: TestCall): Findings {
  const [person] = (user && objectsAt(body, user.at)) ?? [];
  const listed =
    organizations &&
    objectsAt(body, organizations.at)
      ?.slice(0, MOST_ORGANIZATIONS)
      .map((fields) => ({
        product: product.id,
        id: text(fields[organizations.id]),
        name: text(fields[organizations.name]),
        sandbox: /^(true|sandbox|developer)$/i.test(String(fields[organizations.sandbox ?? ''] as string)),
      }));
  return {
    ...(listed && { organizations: listed.filter(({ id }) => isOrganizationId(id)) }),
    ...(person && user && { user: [text(person[user.name]), text(person[user.email])].filter(Boolean).join(' · ') }),
  };
}

/** Goes by the body before the status: WorkDrive refuses a token with 500, and People with 200. */
export async function runCheck(
  http: Http,
  product: Product,
  test: TestCall,
  request: ApiRequest,
  accessToken: string,
): Promise<CheckResult> {
  const reply = await http({ method: 'GET', ...request, accessToken });
  const codes = codesIn(reply.body);
  const error = errorOf(product, codes);
  if (error?.kind === 'busy') throw new AppError('rate_limited');
  if (error) return { refusal: error };
  if (reply.status === 401) return { refusal: { kind: 'either', code: null } };
  if (reply.status === 204) return { findings: {} };
  const saysFailed =
    /^(error|failure)$/.test(text(reply.json?.status)) ||
    Boolean(reply.json?.error) ||
    objectsAt(reply.body, 'response.errors') !== null;
  if (reply.status === 200 && typeof reply.body === 'object' && reply.body !== null && !saysFailed)
    return { findings: findingsIn(reply.body, product, test) };
  throw (codes.length > 0 || saysFailed) && reply.status < 500 && reply.status !== 429
    ? new AppError('zoho_error')
    : failureOf(reply);
}
