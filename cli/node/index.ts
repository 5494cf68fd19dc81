#!/usr/bin/env node
// npm's ztm: runs the commands in Node, and asks the app over its socket.
import { runCommand } from '../commands/index';
import { onUnexpectedError } from '../../core/errors';
import { socketLink } from './link-over-socket';
import { report } from './log';
import { flushConsole, nodeTerminal } from './terminal';

onUnexpectedError(report);
void runCommand(process.argv.slice(2), nodeTerminal, socketLink).then(async (code) => {
  await flushConsole();
  process.exit(code);
});
