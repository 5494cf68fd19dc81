import type { IncomingMessage, ServerResponse } from 'node:http';
import type { TokenService } from '../tokens/service';

/** One request to the loans' port. */
export interface Visit {
  service: TokenService;
  port: number;
  request: IncomingMessage;
  response: ServerResponse;
  /** Called once it has shown a valid stand-in. */
  welcome: () => void;
}

export function sendJson({ response }: Visit, status: number, body: unknown, retryAfterSeconds?: number): void {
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
