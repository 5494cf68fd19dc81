// @ts-check
// Makes a server on loopback seem far away.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** @import { Socket } from 'node:net' */

/**
 * @param {Socket} from
 * @param {Socket} to
 * @param {number} delayMs
 */
function forward(from, to, delayMs) {
  from.on('data', (chunk) => setTimeout(() => to.write(chunk), delayMs));
  from.on('close', () => setTimeout(() => to.destroy(), delayMs));
}

/**
 * Relays port 443 to another port, with half of the round trip in each direction.
 * @param {number} port
 * @param {number} roundTripMs
 */
export async function startDistantLink(port, roundTripMs) {
  const server = createServer({ noDelay: true }, async (client) => {
    client.on('error', () => {});
    // On loopback, TCP's own handshake takes no time.
    await sleep(roundTripMs);
    if (client.destroyed) return;
    const upstream = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', () => {});
    forward(client, upstream, roundTripMs / 2);
    forward(upstream, client, roundTripMs / 2);
  });
  await once(server.listen(443, '127.0.0.1'), 'listening');
  return server;
}
