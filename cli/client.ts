import { existsSync, lstatSync } from 'node:fs';
import { homedir } from 'node:os';
import type { AppLink, Query, Reply } from '../commands/terminal';
import { simulatorOrigin, type Machine } from '../core/contracts/profile';
import { pipeKeyPath, socketPath } from '../core/contracts/socket';
import { exchange, openSocket } from './transport';

const machine: Machine = { env: process.env, platform: process.platform, home: homedir(), uid: process.getuid?.() };

function isOurs(socket: string): boolean {
  try {
    return lstatSync(socket).uid === machine.uid;
  } catch {
    return false;
  }
}

/** Null if nothing of this user's is listening there. */
async function sendTo(demo: boolean, query: Query): Promise<Reply | null> {
  const path = socketPath(machine, { demo });
  const isPipe = machine.platform === 'win32';
  const socket = isPipe || isOurs(path) ? await openSocket(path) : null;
  if (!socket) return null;
  try {
    if (isPipe) await (await import('./pipe-proof')).demandProof(socket, path, pipeKeyPath(machine, { demo }));
    return { ...(await exchange(socket, query)), fromDemo: demo };
  } finally {
    socket.destroy();
  }
}

/** Reaches the app, or else the demo, or else starts the app. */
export const socketLink: AppLink = {
  async send(query) {
    const attempt = () => sendTo(false, query);
    const reply = (await attempt()) ?? (await sendTo(true, query));
    if (reply) return reply;
    simulatorOrigin(process.env.ZTM_SIMULATOR);
    return (await import('./start-app')).startAppFor(machine, attempt);
  },
  async socket(options) {
    const path = socketPath(machine, options);
    return { path, missing: machine.platform !== 'win32' && !existsSync(path) };
  },
};
