import axios from 'axios';
import { AppError, type ErrorCode } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { isObject, parseJson } from '../../core/text/json';
import { log, report } from '../log/log';
import { causesOf, networkCode } from './network-code';
import { USER_AGENT } from './request-headers';

export interface HttpRequest {
  method: 'GET' | 'POST';
  url: string;
  form?: Record<string, string>;
  accessToken?: string;
  headers?: Record<string, string>;
}

export interface HttpReply {
  status: number;
  /** The body, if it is a JSON object. */
  json: Record<string, unknown> | null;
  /** The body, if it is any JSON. */
  body: unknown;
  text: string;
}

export type Http = (request: HttpRequest) => Promise<HttpReply>;

interface Options {
  fetch: typeof fetch;
  simulator: string | null;
  timeoutMs?: number;
}

export const routeUrl = (url: string, simulator: string | null) =>
  simulator ? url.replace('https://', `${simulator}/`) : url;

// Chromium's names first, then Node's.
const NETWORK_FAILURES: [RegExp, ErrorCode][] = [
  [/REDIRECT/, 'redirected'],
  [/REPLY_TOO_LARGE/, 'reply_too_large'],
  // The server itself answered 407, so it has the request.
  [/UNEXPECTED_PROXY_AUTH/, 'connection_lost'],
  [/PROXY|TUNNEL|SOCKS|_PAC_/, 'proxy'],
  // These can break a connection that has carried the request.
  [/CERT_\w+_CHANGED|SSL_(PROTOCOL_ERROR|BAD_RECORD_MAC|DECRYPT_ERROR)/, 'connection_lost'],
  [/CERT|SSL|UNABLE_TO_VERIFY/, 'certificate'],
  [/TIMED_OUT|ETIMEDOUT/, 'timeout'],
  [
    /DISCONNECTED|NAME_NOT_RESOLVED|NAME_RESOLUTION|UNREACHABLE|REFUSED|ACCESS_DENIED|ENOTFOUND|EAI_AGAIN|UNREACH/,
    'offline',
  ],
];

/** What a network's failure means to the user. Null for any other error, which is a bug of ours. */
export function classify(error: unknown): ErrorCode | null {
  const code = networkCode(error);
  if (!code) return null;
  return NETWORK_FAILURES.find(([pattern]) => pattern.test(code))?.[1] ?? 'connection_lost';
}

/** Logs why a request failed. The axios error holds the request body, so only its kind may go further. */
function requestFailure(error: unknown, isPastDeadline: boolean): AppError {
  if (isPastDeadline) {
    log('Request failed: timeout (no whole reply in time)');
    return new AppError('timeout');
  }
  const explained = causesOf(error).find((cause) => cause instanceof AppError);
  if (explained) return explained;
  const code = classify(error);
  if (code) {
    log(`Request failed: ${code} (${networkCode(error)})`);
    return new AppError(code);
  }
  // axios wraps what was thrown, and only the original has the frames of the bug.
  const [original = error] = causesOf(error);
  report(original);
  return new AppError('internal');
}

export function createHttp({ fetch, simulator, timeoutMs = 20_000 }: Options): Http {
  return async ({ method, url, form, accessToken, headers }) => {
    // One deadline for the whole exchange, so that a body that trickles in cannot outlast it.
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), timeoutMs);
    try {
      const reply = await axios.request<string>({
        adapter: 'fetch',
        env: { fetch },
        method,
        url: routeUrl(url, simulator),
        data: form && new URLSearchParams(form),
        headers: {
          Accept: 'application/json',
          'User-Agent': USER_AGENT,
          ...headers,
          ...(accessToken && { Authorization: `Zoho-oauthtoken ${accessToken}` }),
        },
        signal: deadline.signal,
        fetchOptions: { redirect: 'error', cache: 'no-store' },
        withCredentials: false,
        maxContentLength: LIMITS.replyBytes,
        responseType: 'text',
        transformResponse: [],
        validateStatus: null,
      });
      if (reply.status === 407) throw new Error('PROXY');
      const body = parseJson(reply.data);
      return { status: reply.status, json: isObject(body) ? body : null, body, text: reply.data };
    } catch (error) {
      throw requestFailure(error, deadline.signal.aborted);
    } finally {
      clearTimeout(timer);
      deadline.abort();
    }
  };
}
