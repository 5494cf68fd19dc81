import type { IncomingMessage, ServerResponse } from 'node:http';
import type { LoanCredentials } from '../../../core/loans';
import type { Lending, LoanSummary } from '../lending';

/** One request to the loans' port, or to a loan's proxy. */
export interface ToolRequest {
  lending: Lending;
  request: IncomingMessage;
  response: ServerResponse;
  /** The host that the tool believes it has reached through the proxy. Null at the port. */
  zohoHost: string | null;
  /** The running loan that a credential belongs to, among those that are served here. */
  findLoan: (kind: keyof LoanCredentials, credential: string) => LoanSummary | undefined;
  /** Called once it has shown a valid loan credential. */
  markAsKnown: () => void;
}

export const pathOf = ({ url = '' }: IncomingMessage) => url.split('?', 1)[0] ?? '';

export function sendJson(
  { response }: Pick<ToolRequest, 'response'>,
  status: number,
  body: unknown,
  retryAfterSeconds?: number,
): void {
  const text = JSON.stringify(body);
  response
    .writeHead(status, {
      'content-type': 'application/json;charset=UTF-8',
      'content-length': Buffer.byteLength(text),
      'cache-control': 'no-store',
      ...(retryAfterSeconds && { 'retry-after': String(retryAfterSeconds) }),
    })
    .end(text);
}
