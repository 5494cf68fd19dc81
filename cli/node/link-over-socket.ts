import { existsSync, lstatSync } from 'node:fs';
import type { Socket } from 'node:net';
import { homedir } from 'node:os';
import type { AppLink, Query, Reply } from '../commands/terminal';
import { simulatorOrigin, type Machine } from '../../core/contracts/profile';
import { pipeKeyPath, socketPath } from '../../core/contracts/socket';
import { appLost, exchange, openSocket } from './socket-request';

export const machine: Machine = {
  env: process.env,
  platform: process.platform,
  home: homedir(),
  uid: process.getuid?.(),
};

function isOurs(socket: string): boolean {
  try {
    return lstatSync(socket).uid === machine.uid;
  } catch {
    return false;
  }
}

type Conversation = (socket: Socket) => Promise<Reply>;

/** Null if nothing of this user's is listening there. */
async function talkTo(demo: boolean, converse: Conversation, lasting: boolean): Promise<Reply | null> {
  const path = socketPath(machine, { demo });
  const isPipe = machine.platform === 'win32';
  const socket = isPipe || isOurs(path) ? await openSocket(path) : null;
  if (!socket) return null;
  try {
    if (isPipe) await (await import('./pipe-proof')).demandProof(socket, path, pipeKeyPath(machine, { demo }));
    return { ...(await converse(socket)), fromDemo: demo };
  } finally {
    if (!lasting) socket.destroy();
  }
}

/** Reaches the app, or else the demo, or else starts the app. */
async function reach(converse: Conversation, options: Partial<Query> = {}): Promise<Reply> {
  const { lasting = false, onlyIfRunning, adviceIfLost } = options;
  const attempt = () => talkTo(false, converse, lasting);
  const reply = (await attempt()) ?? (await talkTo(true, converse, lasting));
  if (reply) return reply;
  if (onlyIfRunning) throw appLost(adviceIfLost);
  simulatorOrigin(process.env.ZTM_SIMULATOR);
  return (await import('./start-app')).startAppFor(machine, attempt);
}

export const socketLink: AppLink = {
  send: (query) => reach((socket) => exchange(socket, query), query),
  stream: (query, read) =>
    reach(async (socket) => (await import('./streamed-request')).exchangeStreams(socket, query, read)),
  async socket(options) {
    const path = socketPath(machine, options);
    return { path, missing: machine.platform !== 'win32' && !existsSync(path) };
  },
};
