// The one route whose bodies are streamed: a call to Zoho's API.
import { API_HEADER, type ApiHead } from '../../core/contracts/socket';
import type { Caller, TokenService } from '../tokens/service';
import type { Chunks, Incoming } from '../zoho/transfer';
import { assertAccess } from './answer';
import { findByName } from './names';

export interface StreamedRequest {
  url: string;
  body: Chunks;
  signal: AbortSignal;
}

/** A failure before `respond` is called is for the caller to report, as on any route. */
export async function answerApiCall<R>(
  service: TokenService,
  caller: Caller,
  { url, body, signal }: StreamedRequest,
  respond: (reply: Incoming) => Promise<R>,
): Promise<R> {
  await assertAccess(service);
  const [path = '', search] = url.split(/\?(.*)/s);
  const query = new URLSearchParams(search);
  const { id } = findByName(service, path.split('/')[3] ?? '');
  const headers: Record<string, string> = {};
  for (const line of query.getAll('header')) {
    const [name = '', value = ''] = line.split(/:(.*)/s).map((part) => part.trim());
    const key = name.toLowerCase();
    headers[key] = Object.hasOwn(headers, key) ? `${headers[key]}, ${value}` : value;
  }
  const request = { method: query.get('method') ?? 'GET', target: query.get('target') ?? '', headers, body, signal };
  return (await service.lendingExits()).apiCall(caller, id, request, ({ body: chunks, ...head }) =>
    respond({
      status: 200,
      headers: { [API_HEADER]: encodeURIComponent(JSON.stringify(head satisfies ApiHead)) },
      body: chunks,
    }),
  );
}
