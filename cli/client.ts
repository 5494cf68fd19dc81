import { lstatSync } from 'node:fs';
import { homedir } from 'node:os';
import { AppError } from '../core/errors';
import { simulatorOrigin, type Machine } from '../core/profile';
import { socketPath, type ErrorBody } from '../core/socket';
import { warn } from './output';
import { exchange, type Query, type Reply } from './transport';

export const machine: Machine = {
  env: process.env,
  platform: process.platform,
  home: homedir(),
  uid: process.getuid?.(),
};

/** Set once an answer has come from the demo. */
export const reached = { demo: false };

function isOurs(socket: string): boolean {
  if (machine.uid === undefined) return true;
  try {
    return lstatSync(socket).uid === machine.uid;
  } catch {
    return false;
  }
}

/** Null if nothing of this user's is listening there. */
const send = async (socket: string, query: Query) => (isOurs(socket) ? exchange(socket, query) : null);

async function reach(query: Query): Promise<Reply> {
  const attempt = () => send(socketPath(machine), query);
  const reply = await attempt();
  if (reply) return reply;
  const fromDemo = await send(socketPath(machine, { demo: true }), query);
  if (fromDemo) {
    warn('ztm: Only the demo is running, so this answer comes from it. Its tokens are made up, and it keeps nothing.');
    reached.demo = true;
    return fromDemo;
  }
  simulatorOrigin(process.env.ZTM_SIMULATOR);
  return (await import('./start-app')).startAppFor(machine, attempt);
}

/** Asks the app, starting it if need be, and returns the body of its answer. */
export async function ask(query: Query): Promise<string> {
  const { status, warning, body } = await reach(query);
  if (warning) warn(`ztm: ${decodeURIComponent(warning)}`);
  if (status === 200) return body;
  if (!body.startsWith('{'))
    throw new AppError('invalid_input', { message: `The app refused the request (HTTP ${status}).` });
  const { error } = JSON.parse(body) as ErrorBody;
  throw new AppError(error.code, error);
}

export const askJson = async <T>(query: Query) => JSON.parse(await ask(query)) as T;
