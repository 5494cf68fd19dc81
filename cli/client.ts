import { lstatSync } from 'node:fs';
import { request } from 'node:http';
import { homedir } from 'node:os';
import { AppError } from '../core/errors';
import { simulatorOrigin, type Machine } from '../core/profile';
import { socketPath, WARNING_HEADER, type ErrorBody } from '../core/socket';
import { warn } from './output';

export const machine: Machine = {
  env: process.env,
  platform: process.platform,
  home: homedir(),
  uid: process.getuid?.(),
};

/** Longer than a keychain prompt and a request to Zoho together. */
const REPLY_TIMEOUT_MS = 120_000;
const NOT_LISTENING = ['ENOENT', 'ECONNREFUSED', 'ENOTSOCK', 'EAGAIN'];

/** Set once an answer has come from the demo. */
export const reached = { demo: false };

interface Query {
  method: 'GET' | 'POST';
  path: string;
  body?: Uint8Array;
  timeoutMs?: number;
}

interface Reply {
  status: number;
  warning?: string;
  body: string;
}

function isOurs(socket: string): boolean {
  if (machine.uid === undefined) return true;
  try {
    return lstatSync(socket).uid === machine.uid;
  } catch {
    return false;
  }
}

/** Null if nothing of this user's is listening there. */
function send(socket: string, { method, path, body, timeoutMs = REPLY_TIMEOUT_MS }: Query): Promise<Reply | null> {
  if (!isOurs(socket)) return Promise.resolve(null);
  return new Promise((resolve, reject) => {
    const fail = (error: NodeJS.ErrnoException) =>
      NOT_LISTENING.includes(error.code ?? '') ? resolve(null) : reject(new AppError('app_unreachable'));
    const outgoing = request({ socketPath: socket, method, path, agent: false, timeout: timeoutMs }, (response) => {
      let text = '';
      response.setEncoding('utf8').on('data', (chunk: string) => (text += chunk));
      response.on('error', fail);
      response.on('end', () =>
        resolve({
          status: response.statusCode ?? 0,
          warning: response.headers[WARNING_HEADER] as string | undefined,
          body: text,
        }),
      );
    });
    outgoing.on('timeout', () => outgoing.destroy(new Error('timeout')));
    outgoing.on('error', fail).end(body);
  });
}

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
