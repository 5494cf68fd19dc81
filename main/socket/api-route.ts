// The one route whose bodies are streamed: a call to Zoho's API.
import { API_HEADER, type ApiHead } from '../../core/contracts/socket';
import { LIMITS } from '../../core/limits';
import { splitAtQuery } from '../../core/text/url';
import type { CallInProgress } from '../calls/call-in-progress';
import type { Caller, TokenService } from '../tokens/service';
import { peek } from '../zoho/chunks';
import type { Incoming, StreamedBody } from '../zoho/transport';
import { assertAccess } from './answer';
import { findByName } from './find-token';

export interface StreamedRequest {
  url: string;
  body: StreamedBody;
  progress: CallInProgress;
}

function readHeaders(lines: string[]): Record<string, string> {
  const headers = new Map<string, string>();
  for (const line of lines) {
    const [name = '', value = ''] = line.split(/:(.*)/s).map((part) => part.trim());
    const earlier = headers.get(name.toLowerCase());
    headers.set(name.toLowerCase(), earlier === undefined ? value : `${earlier}, ${value}`);
  }
  return Object.fromEntries(headers);
}

/** ztm does not know the length of what it sends, and some of Zoho's servers refuse a body without one. */
async function withLength(body: StreamedBody): Promise<StreamedBody> {
  if (body.length !== null) return body;
  const { whole, chunks } = await peek(body.chunks, LIMITS.bodyWithLengthBytes);
  return { chunks, length: whole?.length ?? null };
}

/** A failure before `respond` is called is for the caller to report, as on any route. */
export async function answerApiCall(
  service: TokenService,
  caller: Caller,
  { url, body, progress }: StreamedRequest,
  respond: (reply: Incoming) => Promise<void>,
): Promise<void> {
  await assertAccess(service);
  const { path, query } = splitAtQuery(url);
  const { id } = findByName(service, path.split('/')[3] ?? '');
  const request = {
    method: query.get('method') ?? 'GET',
    target: query.get('target') ?? '',
    headers: readHeaders(query.getAll('header')),
    body: await withLength(body),
    progress,
  };
  await service.apiCalls.make({ caller, tokenId: id }, request, ({ body: chunks, ...head }) => {
    const described: ApiHead = { ...head, isWrite: progress.isWriteSent };
    const headers = { [API_HEADER]: encodeURIComponent(JSON.stringify(described)) };
    return respond({ status: 200, headers, body: chunks });
  });
}
