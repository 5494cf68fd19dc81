// The relay against an app that is older, or that misbehaves.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { buildRelay } from '../../scripts/relay.js';
import { expect, forEachForm, test } from '../support/desk.js';

const LIMIT = 2 * 1024 * 1024;
const socketOf = (desk) => join(desk.home, 'simulator/cmd.sock');

function frame(type, payload, length = Buffer.byteLength(payload)) {
  const head = Buffer.from(`${type}0000`);
  head.writeUInt32BE(length, 1);
  return Buffer.concat([head, Buffer.from(payload)]);
}

let lastHello;

/** Runs the relay against a server that answers with these bytes and hangs up. */
async function answeredWith(desk, ...reply) {
  mkdirSync(dirname(socketOf(desk)), { recursive: true });
  rmSync(socketOf(desk), { force: true });
  const server = createServer((socket) =>
    socket
      .on('error', () => {})
      .once('data', (hello) => {
        lastHello = hello;
        socket.end(Buffer.concat(reply));
      }),
  );
  await once(server.listen(socketOf(desk)), 'listening');
  return desk.ztm(['token', 'crm']).finally(() => server.close());
}

/** A sanitizer's report would be more than these two lines. */
const refusal = { code: 1, stderr: expect.stringMatching(/^ztm: [^\n]+ \[app_unreachable\]\n[^\n]+\n$/) };

forEachForm(() => {
  test('a reply that is cut off at any byte is a failure, and no part of a token is printed', async ({ desk }) => {
    const whole = Buffer.concat([frame('O', 'token\n'), frame('Q', '0\0')]);
    expect(await answeredWith(desk, whole)).toEqual({ code: 0, stdout: 'token\n', stderr: '' });
    for (let length = 0; length < whole.length; length++)
      expect(await answeredWith(desk, whole.subarray(0, length))).toEqual({
        ...refusal,
        stdout: length < 11 ? '' : 'token\n',
      });
  });

  test('an older app, which knows none of its features, can read its greeting and answer', async ({ desk }) => {
    const run = await answeredWith(desk, frame('O', 'token\n'), frame('E', 'note\n'), frame('Q', '3\0'));
    expect(run).toEqual({ code: 3, stdout: 'token\n', stderr: 'note\n' });
    // Such an app takes the protocol and the parent from the first word, and every later word for an argument.
    expect(lastHello.toString('utf8', 5).split('\0')).toEqual([
      expect.stringMatching(/^1 \d+( [a-z]+)+$/),
      'token',
      'crm',
      '',
    ]);
  });

  test('a frame at the limit is printed, and one over it or of the wrong shape is refused', async ({ desk }) => {
    expect((await answeredWith(desk, frame('O', 'x'.repeat(LIMIT)), frame('Q', '0\0'))).stdout).toHaveLength(LIMIT);
    for (const bad of [
      frame('O', 'x'.repeat(LIMIT + 1)),
      frame('O', 'x', 0xffffffff),
      frame('O', 'x', 0x80000000),
      frame('Q', ''),
      frame('Q', '0'),
      frame('?', '\0'),
      frame('X', '0\0'),
      frame('X', '1\0A\0true\0'),
      frame('X', '2\0A\0B\0'),
      frame('X', '-2\0true\0'),
      frame('X', '18446744073709551614\0true\0'),
      frame('V', '\0'.repeat(LIMIT)),
      frame('L', `${'x'.repeat(100_000)}\0`),
      Buffer.from('HTTP/1.1 200 OK\r\n\r\n'),
    ])
      expect(await answeredWith(desk, bad)).toEqual({ ...refusal, stdout: '' });
  });

  test('random frames never crash it', async ({ desk }) => {
    const anyFrame = fc
      .tuple(
        fc.constantFrom(...'ORLVPKDW'),
        fc.string({ unit: fc.constantFrom('\0', '0', '9', '-', 'é', 'x') }),
        fc.nat(30),
        fc.boolean(),
      )
      .map(([type, payload, length, lies]) => frame(type, payload, lies ? length : undefined));
    await fc.assert(
      fc.asyncProperty(fc.array(anyFrame, { maxLength: 5 }), async (frames) => {
        expect(await answeredWith(desk, ...frames)).toMatchObject(refusal);
      }),
      { seed: 10, numRuns: 100 },
    );
  });

  test('an endless profile path and a missing app are named', async ({ desk, form }) => {
    expect(await desk.ztm(['list'], { env: { ZTM_HOME: 'x'.repeat(5000) } })).toMatchObject(refusal);
    const alone = await buildRelay(form, join(desk.folder, 'a/b/bin'));
    expect(await desk.ztm(['list'], { command: [alone] })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('moved or removed'),
    });
  });
}, ['linux', 'sanitized']);

forEachForm(() => {
  test('a socket that another user made is sent nothing', async ({ desk }) => {
    const folder = dirname(socketOf(desk));
    mkdirSync(folder, { recursive: true });
    for (const path of [desk.folder, folder]) chmodSync(path, 0o777);
    const listen = `import socket, sys, os, select
os.umask(0)
servers = [socket.socket(socket.AF_UNIX) for _ in sys.argv[1:]]
for server, path in zip(servers, sys.argv[1:]): server.bind(path); server.listen()
print('ready', flush=True)
while ready := select.select(servers + [0], [], [])[0]:
  if 0 in ready: break
  print(ready[0].accept()[0].recv(999).decode(), end='', flush=True)`;
    const asOther = [
      ...(process.getuid() === 0 ? [] : ['sudo']),
      'setpriv',
      '--reuid=65534',
      '--regid=65534',
      '--clear-groups',
    ];
    const other = spawn(asOther[0], [
      ...asOther.slice(1),
      '/usr/bin/python3',
      '-c',
      listen,
      socketOf(desk),
      join(folder, 'ztm.sock'),
    ]);
    let heard = '';
    other.stdout.on('data', (chunk) => (heard += chunk));
    await expect.poll(() => heard).toBe('ready\n');
    expect(await desk.ztm(['list', '--json'])).toMatchObject({ code: 0, stdout: '[]\n' });
    other.stdin.end();
    await once(other, 'close');
    expect(heard).toBe('ready\n');
  });
}, ['npm', 'linux']);
