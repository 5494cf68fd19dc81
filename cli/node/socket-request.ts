// One HTTP exchange with the app. It is written on node:net because loading node:http would add a third to each run,
// and it can be this small because the app always answers with a Content-Length.
import type { Socket } from 'node:net';
import type { Query, Reply } from '../commands/terminal';
import { AppError } from '../../core/errors';
import { PARENT_HEADER, WARNING_HEADER } from '../../core/contracts/socket';

/** Longer than a keychain prompt and a request to Zoho together. */
const REPLY_TIMEOUT_MS = 120_000;
const WAITING = 'HTTP/1.1 102 Processing\r\n\r\n';
const NOT_LISTENING = ['ENOENT', 'ECONNREFUSED', 'ENOTSOCK', 'EAGAIN'];
const ACCESS_DENIED = ['EPERM', 'EACCES'];

export const appLost = (advice?: string) => new AppError('app_unreachable', advice ? { next: advice } : {});

/** Null until the reply is whole. */
function parseReply(bytes: Buffer): Reply | null {
  const bodyAt = bytes.indexOf('\r\n\r\n') + 4;
  const [statusLine = '', ...headers] = bytes.toString('latin1', 0, bodyAt).split('\r\n');
  const header = (name: string) => headers.find((line) => line.startsWith(`${name}: `))?.slice(name.length + 2);
  if (bodyAt < 4 || bytes.length - bodyAt < Number(header('content-length') ?? 0)) return null;
  return {
    status: Number(statusLine.split(' ')[1]),
    warning: header(WARNING_HEADER),
    body: bytes.toString('utf8', bodyAt),
  };
}

/** Windows closes an administrator's pipe to the same user's other programs. */
export function connectionFailure(code: string, platform: string): AppError {
  if (platform !== 'win32' || !ACCESS_DENIED.includes(code)) return new AppError('app_unreachable');
  return new AppError('app_unreachable', {
    message: 'Windows denied access to the app, which probably runs as administrator.',
    next: 'Quit the app, and open it again as yourself.',
  });
}

/** Null if nothing is listening there. */
export function openSocket(path: string): Promise<Socket | null> {
  // Loaded here, since several commands never ask the app.
  const { connect } = process.getBuiltinModule('node:net');
  return new Promise((resolve, reject) => {
    const socket = connect(path, () => resolve(socket));
    socket.on('error', ({ code = '' }: NodeJS.ErrnoException) =>
      NOT_LISTENING.includes(code) ? resolve(null) : reject(connectionFailure(code, process.platform)),
    );
  });
}

export function exchange(
  socket: Socket,
  { method, path, body = new Uint8Array(), timeoutMs = REPLY_TIMEOUT_MS, onWait, adviceIfLost }: Query,
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    let received = Buffer.alloc(0);
    if (socket.destroyed) return reject(appLost());
    const giveUp = () => reject(appLost(adviceIfLost));
    socket.setTimeout(timeoutMs, giveUp).on('close', giveUp);
    socket.write(
      Buffer.concat([
        Buffer.from(
          `${method} ${path} HTTP/1.1\r\nhost: ztm\r\n${PARENT_HEADER}: ${process.ppid}\r\ncontent-length: ${body.length}\r\n\r\n`,
        ),
        body,
      ]),
    );
    socket.on('data', function collect(chunk) {
      received = Buffer.concat([received, chunk]);
      if (received.toString('latin1', 0, WAITING.length) === WAITING) {
        received = received.subarray(WAITING.length);
        onWait?.();
      }
      const reply = parseReply(received);
      if (!reply) return;
      socket.off('data', collect);
      resolve(reply);
    });
  });
}
