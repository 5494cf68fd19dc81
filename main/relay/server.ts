// Runs ztm's commands for the installers' relay, which knows none itself.
import { existsSync } from 'node:fs';
import { createServer, type Server, type Socket } from 'node:net';
import { runCommand } from '../../commands/index';
import type { AppLink, Terminal } from '../../commands/terminal';
import type { Machine } from '../../core/contracts/profile';
import { API_HEADER, socketPath, WARNING_HEADER } from '../../core/contracts/socket';
import { AppError } from '../../core/errors';
import { answer } from '../socket/answer';
import { programOn } from '../socket/callers';
import type { Listener } from '../socket/http-server';
import type { Caller } from '../tokens/service';
import { frame, frameReader, splitWords } from './frames';
import { RelayTerminal } from './terminal';

/** PROTOCOL in relay/relay.h. */
const PROTOCOL = '1';
/** The relay gives up on an app that has been silent for two minutes. */
const HEARTBEAT_MS = 30_000;
const NO_BODY = new Uint8Array();

/** The routes, with the same checks as on the HTTP socket. */
const directLink = (
  { service }: Listener,
  terminal: Terminal,
  callerFor: (sayWaiting: () => void) => Caller,
  machine: Machine,
  fromDemo: boolean,
): AppLink => ({
  async send({ method, path, body = NO_BODY, onWait = () => {} }) {
    const reply = await answer(service, callerFor(onWait), method, path, body);
    return { status: reply.status, body: reply.body, warning: reply.headers[WARNING_HEADER], fromDemo };
  },
  async stream({ path, body, onWait = () => {} }, read) {
    const caller = callerFor(onWait);
    const gone = new AbortController();
    caller.program?.whenGone(() => gone.abort(new AppError('cancelled')));
    const { answerApiCall } = await import('../socket/api-route');
    await answerApiCall(service, caller, { url: path, body, signal: gone.signal }, (reply) =>
      read(reply.headers[API_HEADER] ?? '', reply.body),
    );
    return { status: 200, body: '', fromDemo };
  },
  async socket(options) {
    // The demo may be answering for a profile other than the one that its own environment names.
    const env = { ...machine.env, ZTM_SIMULATOR: await terminal.variable('ZTM_SIMULATOR') };
    const path = socketPath({ ...machine, env }, options);
    return { path, missing: machine.platform !== 'win32' && !existsSync(path) };
  },
});

export function createRelayServer(listener: Listener, machine: Machine, demo: boolean): Server {
  async function run(socket: Socket, terminal: RelayTerminal, [greeting = '', ...argv]: string[]): Promise<void> {
    const [protocol, parent] = greeting.split(' ');
    if (protocol !== PROTOCOL) {
      terminal.write('errors', 'ztm: The running app is of another version. [app_unreachable]\nRestart the app.\n');
      return terminal.exit(1);
    }
    const heartbeat = setInterval(() => terminal.beat(), HEARTBEAT_MS);
    const callerFor = (sayWaiting: () => void) => programOn(socket, parent, sayWaiting);
    terminal.exit(await runCommand(argv, terminal, directLink(listener, terminal, callerFor, machine, demo)));
    clearInterval(heartbeat);
    listener.onUse();
  }

  return createServer((socket: Socket) => {
    let terminal: RelayTerminal | undefined;
    const feed = frameReader((type, payload) => {
      if (type === 'P' && listener.prove) socket.write(frame('P', listener.prove(payload.toString())));
      else if (type === 'H' && !terminal) void run(socket, (terminal = new RelayTerminal(socket)), splitWords(payload));
      else if (!terminal?.receive(type, payload)) socket.destroy();
    });
    socket.on('data', (chunk: Buffer) => feed(chunk) || socket.destroy());
    // A relay that was killed is no fault of the app's.
    socket.on('error', () => {});
    socket.on('close', () => terminal?.hangUp());
  });
}
