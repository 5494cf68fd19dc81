import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import type { Server } from 'node:net';
import { proofOf } from '../../core/contracts/pipe-proof';
import type { Machine } from '../../core/contracts/profile';
import { pipeKeyPath, socketPath } from '../../core/contracts/socket';
import { createRelayServer } from '../relay/server';
import type { TokenService } from '../tokens/service';
import { createHttpServer } from './http-server';

async function listenPrivately(server: Server, path: string): Promise<void> {
  const isFile = process.platform !== 'win32';
  // The single-instance lock is ours, so a socket that is there was left by a crash.
  if (isFile) rmSync(path, { force: true });
  const umask = process.umask(0o077);
  server.listen(path);
  process.umask(umask);
  await once(server, 'listening');
  if (isFile) chmodSync(path, 0o600);
}

/** Opens the HTTP socket and the relay's, for this user alone. Returns a way to close both. */
export async function openSockets(
  service: TokenService,
  machine: Machine,
  { demo, onUse }: { demo: boolean; onUse: () => void },
): Promise<() => void> {
  const key = machine.platform === 'win32' ? randomBytes(32).toString('hex') : null;
  if (key) writeFileSync(pipeKeyPath(machine, { demo }), key, { mode: 0o600 });
  const listenerAt = (path: string) => ({
    service,
    onUse,
    prove: key ? (challenge: string) => proofOf(key, path, challenge) : undefined,
  });
  const httpPath = socketPath(machine, { demo });
  const relayPath = socketPath(machine, { demo, relay: true });
  const http = createHttpServer(listenerAt(httpPath));
  const relay = createRelayServer(listenerAt(relayPath), machine, demo);
  await Promise.all([listenPrivately(relay, relayPath), listenPrivately(http, httpPath)]);
  return () => [http, relay].forEach((server) => server.close());
}
