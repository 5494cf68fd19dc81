// What a request gets, whether it came over HTTP or from a command that the app runs for the relay.
import { AppError, TRANSIENT, toProblem, type ErrorCode } from '../../core/errors';
import { LOCK_ROUTE } from '../../core/contracts/socket';
import { splitAtQuery } from '../../core/text/url';
import type { Caller, TokenService } from '../tokens/service';
import { jsonReply, route, type SocketReply } from './routes';

export interface Answer extends SocketReply {
  status: number;
}

const STATUSES: Partial<Record<ErrorCode, number>> = {
  invalid_input: 400,
  unreadable: 400,
  wrong_host: 400,
  access_off: 403,
  policy_never: 403,
  denied: 403,
  approval_timeout: 403,
  no_screen: 403,
  not_found: 404,
  limit: 413,
  locked: 423,
  quota_reached: 429,
  throttled: 429,
  internal: 500,
  keychain_unavailable: 503,
  app_unreachable: 503,
};

export function refusal(error: unknown): Answer {
  const { field: _field, ...problem } = toProblem(error);
  const { body, headers } = jsonReply({ error: problem });
  if (problem.retryAfterSeconds) headers['retry-after'] = String(problem.retryAfterSeconds);
  // The rest of an oversized request is not worth reading.
  if (problem.code === 'limit') headers.connection = 'close';
  return { status: STATUSES[problem.code] ?? (TRANSIENT.includes(problem.code) ? 502 : 409), body, headers };
}

export async function assertAccess(service: TokenService): Promise<void> {
  await service.ready();
  service.assertOpen();
  service.assertCommandLineIsOn();
}

export async function answer(
  service: TokenService,
  caller: Caller,
  method: string,
  url: string,
  body: Uint8Array,
): Promise<Answer> {
  try {
    // Locking gives nothing away, so it needs neither command-line access nor the keychain.
    if (method === 'POST' && url === LOCK_ROUTE) {
      await service.start();
      service.assertOpen();
      const { isSaved } = service.lock();
      if (!isSaved)
        throw new AppError('disk', {
          message: 'The app is locked, but could not save that, so a restart would unlock it.',
        });
      return { status: 200, ...jsonReply({ locked: true }) };
    }
    await assertAccess(service);
    const { path, query } = splitAtQuery(url);
    return {
      status: 200,
      ...(await route(service, { caller, method, path, query, body })),
    };
  } catch (error) {
    return refusal(error);
  }
}
