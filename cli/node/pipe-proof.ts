import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { AppError } from '../../core/errors';
import { PROOF_ROUTE, proofOf } from '../../core/contracts/pipe-proof';
import { exchange } from './socket-request';

const PROOF_TIMEOUT_MS = 10_000;

/** Throws unless the other end of this connection knows the key. Nothing else may be sent before it. */
export async function demandProof(socket: Socket, pipe: string, keyPath: string): Promise<void> {
  const challenge = randomBytes(16).toString('hex');
  const query = { method: 'GET', path: `${PROOF_ROUTE}?challenge=${challenge}`, timeoutMs: PROOF_TIMEOUT_MS } as const;
  const reply = await exchange(socket, query).catch(() => null);
  const key = await readFile(keyPath, 'utf8').catch(() => '');
  if (key && reply?.body === proofOf(key, pipe, challenge)) return;
  throw new AppError('app_unreachable', {
    message: 'Another program holds the app’s pipe, so nothing was sent.',
    next: 'Restart the app. If this goes on, another user of this computer may have taken the pipe’s name.',
  });
}
