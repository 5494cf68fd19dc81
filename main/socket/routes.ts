// These routes hand out access tokens and descriptions. None may ever return a refresh token or client secret.
import type { ActivityEntry } from '../../core/activity';
import { AppError } from '../../core/errors';
import { FORMATS } from '../../core/output/formats';
import { nameKey, organizationLabel, statusOf, testEnvironmentOf } from '../../core/tokens';
import { productNames } from '../../core/products/names';
import { knownEnvironment, troubleOf } from '../../core/token-checks';
import { apiDomain } from '../../core/zoho/regions';
import {
  isMinValid,
  MAX_MIN_VALID_SECONDS,
  WARNING_HEADER,
  type ListedActivity,
  type ListedToken,
} from '../../core/contracts/socket';
import type { TokenRecord } from '../storage/format';
import type { Caller, TokenService } from '../tokens/service';
import { importOverSocket } from './import-route';
import { lend, listLoans, listNotices } from './loan-routes';
import { decodeName, findByName, tokenNamed } from './find-token';
import { revokeOverSocket } from './revoke-route';

export interface SocketRequest {
  caller: Caller;
  method: string;
  path: string;
  query: URLSearchParams;
  body: Uint8Array;
}

export interface SocketReply {
  body: string;
  headers: Record<string, string>;
  /** The connection stays open, since what was asked for lasts as long as it does. */
  lasting?: boolean;
}

export const jsonReply = (value: unknown): SocketReply => ({
  body: JSON.stringify(value),
  headers: { 'content-type': 'application/json' },
});

const SEE_ROUTES = 'See docs/reference-socket.md for the routes.';
const badRequest = (message: string) => new AppError('invalid_input', { message, next: SEE_ROUTES });

function listed(token: TokenRecord, now: number): ListedToken {
  const { name, region, environment, scopes, scopesConfirmed, clientId, keepFresh } = token;
  const expiresAt = token.expiresAt === null ? null : new Date(token.expiresAt).toISOString();
  return {
    name,
    region,
    apiDomain: apiDomain(region, environment),
    environment,
    scopes,
    scopesConfirmed,
    expiresAt,
    status: statusOf(token, now),
    clientId,
    renewable: token.renewal !== 'none',
    keepFresh,
    products: productNames(scopes),
    organization: organizationLabel(token) || null,
    sandbox: testEnvironmentOf(token) !== null,
    environmentKnown: knownEnvironment(token) !== null,
    ...troubleOf(token),
    organizations: token.organizations.map(({ product, id, name: title, sandbox }) => ({
      product,
      id,
      name: title,
      sandbox,
    })),
    soid: token.orgId,
  };
}

const listedUse = ({ at, tokenId: _tokenId, isRead: _isRead, ...entry }: ActivityEntry): ListedActivity => ({
  at: new Date(at).toISOString(),
  ...entry,
});

/** A listed token's, whatever it was called before, and that of any token which had the name. */
function activityOf(service: TokenService, encoded: string): ActivityEntry[] {
  const wanted = decodeName(encoded);
  const key = nameKey(wanted);
  const id = tokenNamed(service, wanted)?.id;
  const entries = service.activity().filter(({ tokenId, name }) => tokenId === id || nameKey(name) === key);
  // For a name that nothing ever had, this fails with suggestions.
  if (entries.length === 0) findByName(service, encoded);
  return entries;
}

async function accessToken(
  service: TokenService,
  { id }: TokenRecord,
  { caller, query }: SocketRequest,
  refresh: boolean,
): Promise<SocketReply> {
  const format = FORMATS.find((known) => known === (query.get('format') ?? 'token'));
  if (!format) throw badRequest(`format must be one of ${FORMATS.join(', ')}.`);
  const minValid = query.get('minValid');
  if (minValid !== null && !isMinValid(minValid)) {
    throw badRequest(`minValid must be a number of seconds up to ${MAX_MIN_VALID_SECONDS}.`);
  }
  const options = { format, refresh, minValidSeconds: minValid === null ? undefined : Number(minValid) };
  const handout = await service.secretOutputs.accessToken(caller, id, options, (handed) => handed);
  const warning = handout.warning && `This token expires in under 5 minutes. ${handout.warning.message}`;
  return {
    body: handout.text,
    headers: {
      'content-type': format === 'json' ? 'application/json' : 'text/plain; charset=utf-8',
      ...(warning && { [WARNING_HEADER]: encodeURIComponent(warning) }),
    },
  };
}

export async function route(service: TokenService, request: SocketRequest): Promise<SocketReply> {
  const { caller, method, path, query, body } = request;
  const now = Date.now();
  // The path is matched as it came: URL parsing would treat a token named ".." as a folder.
  const [, kind, name, action = ''] = /^\/v1\/(tokens|loans)\/([^/]+)(\/[^/]+)?$/.exec(path) ?? [];
  const token = () => findByName(service, name ?? '');
  switch (`${method} ${name ? `/v1/${kind}/NAME${action}` : path}`) {
    case 'GET /v1/status':
      return jsonReply({ version: APP_VERSION, pid: process.pid });
    case 'GET /v1/tokens':
      return jsonReply(
        service.tokens.sort((a, b) => a.name.localeCompare(b.name, 'en')).map((record) => listed(record, now)),
      );
    case 'GET /v1/tokens/NAME':
      return jsonReply(listed(token(), now));
    case 'GET /v1/tokens/NAME/access-token':
      return accessToken(service, token(), request, false);
    case 'POST /v1/tokens/NAME/refresh':
      return accessToken(service, token(), request, true);
    case 'POST /v1/tokens/NAME/revoke':
      return jsonReply(await revokeOverSocket(service, caller, token()));
    case 'GET /v1/activity':
      return jsonReply(service.activity().map(listedUse));
    case 'GET /v1/tokens/NAME/activity':
      return jsonReply(activityOf(service, name ?? '').map(listedUse));
    case 'POST /v1/tokens/NAME/loans': {
      const loan = await lend(service, caller, token().id, body);
      return { ...jsonReply(loan), lasting: loan.expiresAt === null };
    }
    case 'GET /v1/loans':
      return jsonReply(listLoans(service));
    case 'GET /v1/loans/NAME/notices':
      return jsonReply(await listNotices(service, decodeName(name ?? ''), query));
    case 'POST /v1/loans/NAME/end':
      await service.lending.end(decodeName(name ?? ''));
      return jsonReply({ ended: name });
    case 'POST /v1/import':
      return jsonReply(await importOverSocket(service, query, body));
    default:
      throw new AppError('not_found', { message: 'There is no such route.', next: SEE_ROUTES });
  }
}
