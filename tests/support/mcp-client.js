// Starts the window's MCP entry as an MCP client does: with no shell, no PATH and few variables.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect } from './desk.js';

/** It answers each line with what it was given, and makes no call. tests/network has the calls through the proxy. */
const SERVER = `
  while read -r request; do
    [ -s "$NODE_EXTRA_CA_CERTS" ] && authority=trusted
    printf '%s\\n' "$request|$1|$HTTPS_PROXY|$authority|$ZOHO_ACCOUNTS_URL"
  done`;
const AWKWARD_WORD = '$HOME; "x"';

function start({ command, args, env }) {
  const child = spawn(command, args, { cwd: '/', env: { HOME: process.env.HOME, PATH: '', ...env } });
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]).then(([[code], stderr]) => ({ code, stderr }));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    ended,
    async expectUnderProxy() {
      child.stdin.write('initialize\n');
      const { value: answer = (await ended).stderr } = await lines.next();
      expect(answer.split('|')).toEqual([
        'initialize',
        AWKWARD_WORD,
        expect.stringMatching(/^http:\/\/.*127\.0\.0\.1:\d+/),
        'trusted',
        'https://accounts.zoho.com',
      ]);
    },
    stop() {
      child.stdin.end();
      return ended;
    },
  };
}

/** Copies an entry from the open dialog. The function that it resolves with starts the entry's server. */
export async function copyEntryOfServer(desk) {
  await desk.field('The server’s command').fill(`/bin/sh "${desk.file('my server.sh', SERVER)}" '${AWKWARD_WORD}'`);
  const entry = JSON.parse(await desk.copied(() => desk.button('Copy MCP entry').click()));
  return () => start(entry);
}
