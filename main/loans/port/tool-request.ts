import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Lending } from '../lending';

/** One request to the loans' port. */
export interface ToolRequest {
  lending: Lending;
  port: number;
  request: IncomingMessage;
  response: ServerResponse;
  /** Called once it has shown a valid loan credential. */
  markAsKnown: () => void;
}

export function sendJson({ response }: ToolRequest, status: number, body: unknown, retryAfterSeconds?: number): void {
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
