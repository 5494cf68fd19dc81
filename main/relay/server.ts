// Runs ztm's commands for the installers' relay, which knows none itself.
import { existsSync } from 'node:fs';
import { createServer, type Server, type Socket } from 'node:net';
import { runCommand } from '../../cli/commands/index';
import type { Machine } from '../../core/contracts/profile';
import { socketPath } from '../../core/contracts/socket';
import { programOn } from '../socket/callers';
import type { Listener } from '../socket/http-server';
import { frame, frameReader, splitWords } from './frames';
import { linkWithinApp } from './link-within-app';
import { RelayTerminal } from './terminal';

/** PROTOCOL in cli/relay/relay.h. */
const PROTOCOL = '1';
/** The relay gives up on an app that has been silent for two minutes. */
const HEARTBEAT_MS = 30_000;

async function describeSocket(machine: Machine, terminal: RelayTerminal, options: { demo?: boolean }) {
  // The demo may be answering for a profile other than the one that its own environment names.
  const env = { ...machine.env, ZTM_SIMULATOR: await terminal.variable('ZTM_SIMULATOR') };
  const path = socketPath({ ...machine, env }, options);
  return { path, missing: machine.platform !== 'win32' && !existsSync(path) };
}

export function createRelayServer(listener: Listener, machine: Machine, demo: boolean): Server {
  async function run(socket: Socket, terminal: RelayTerminal, [greeting = '', ...argv]: string[]): Promise<void> {
    const [protocol, parent, ...features] = greeting.split(' ');
    terminal.features = features;
    if (protocol !== PROTOCOL) {
      terminal.write('errors', 'ztm: The running app is of another version. [app_unreachable]\nRestart the app.\n');
      return terminal.exit(1);
    }
    const heartbeat = setInterval(() => terminal.beat(), HEARTBEAT_MS);
    const link = linkWithinApp({
      service: listener.service,
      callerFor: (sayWaiting) => programOn(socket, parent, sayWaiting),
      setAdviceIfLost: (advice) => terminal.setAdviceIfLost(advice),
      socket: (options) => describeSocket(machine, terminal, options),
      fromDemo: demo,
    });
    terminal.exit(await runCommand(argv, terminal, link));
    clearInterval(heartbeat);
    listener.onUse();
  }

  return createServer((socket: Socket) => {
    let terminal: RelayTerminal | undefined;
    const feed = frameReader((type, payload) => {
      if (type === 'P' && listener.prove) socket.write(frame('P', listener.prove(payload.toString())));
      else if (type === 'H' && !terminal) {
        terminal = new RelayTerminal(socket, payload);
        void run(socket, terminal, splitWords(payload));
      } else if (!terminal?.receive(type, payload)) socket.destroy();
    });
    socket.on('data', (chunk: Buffer) => feed(chunk) || socket.destroy());
    // A relay that was killed is no fault of the app's.
    socket.on('error', () => {});
    socket.on('close', () => terminal?.hangUp());
  });
}
