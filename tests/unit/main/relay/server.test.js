// The app's end of the relay, against relays that are older, newer or broken.
import { isUtf8 } from 'node:buffer';
import { once } from 'node:events';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { frame, frameReader, joinWords } from '../../../../main/relay/frames';
import { createRelayServer } from '../../../../main/relay/server';
import { World } from '../../../support/world';
import { answer } from '../../../support/zoho';

const CALL = ['api', 'crm', 'GET', '/crm/v8/org'];

let world, server;
beforeEach(async () => {
  world = await World.create();
  await world.add({ name: 'crm' });
  world.service.setPreferences({ commandLine: true });
  server = createRelayServer({ service: world.service, onUse() {} }, {}, false);
  await once(server.listen(0, '127.0.0.1'), 'listening');
});
afterEach(async () => {
  server.close();
  await world.destroy();
});

const open = () => connect(server.address().port, '127.0.0.1');

/** Acts as a relay with this greeting, and resolves with the frames up to the exit code. */
function converse(greeting, words) {
  const socket = open();
  const frames = [];
  socket.write(frame('H', joinWords([greeting, ...words])));
  return new Promise((resolve) => {
    const feed = frameReader((type, payload) => {
      frames.push({ type, payload });
      if (type === 'W') socket.write(frame('K', '0'));
      if (type === 'Q') resolve(frames);
    });
    socket.on('data', feed);
  }).finally(() => socket.destroy());
}

const payloadsOf = (frames, wanted) => frames.filter(({ type }) => type === wanted).map(({ payload }) => payload);

test.each([
  ['1', 'OQ'],
  ['1 0 advice', 'AOQ'],
  ['1 0 advice write', 'AWQ'],
  ['1 0 advice write future', 'AWQ'],
])('a relay that greets with "%s" gets only frames that it knows', async (greeting, types) => {
  world.simulator.faults.push(answer(200, '{"a":1}'));
  const frames = await converse(greeting, CALL);
  expect(frames.map(({ type }) => type).join('')).toBe(types);
  expect(String(frames.at(-2).payload)).toBe('{"a":1}');
});

test.each(['株𝒳'.repeat(200_000), `[\n  "${'株𝒳'.repeat(200_000)}"\n]`].map((body, number) => [number, body]))(
  'each frame for a terminal is whole UTF-8 (%i)',
  async (_number, body) => {
    world.simulator.faults.push(answer(200, body));
    const pieces = payloadsOf(await converse('1 0 write terminal', CALL), 'W');
    expect(pieces.length).toBeGreaterThan(1);
    expect(pieces.every((piece) => isUtf8(piece))).toBe(true);
    expect(Buffer.concat(pieces).equals(Buffer.from(`${body}\n`))).toBe(true);
  },
);

test('the app drops a relay that breaks the protocol, tells one of another version, and carries on', async () => {
  const send = (bytes) => buffer(open().end(bytes)).then(String);
  const overTheLimit = Buffer.from('H\0\x20\0\x01');
  for (const bad of [overTheLimit, frame('K', '0'), frame('P', 'challenge'), 'GET / HTTP/1.1\r\n\r\n'])
    expect(await send(bad)).toBe('');
  expect(await send(frame('H', '99\0token\0crm\0'))).toContain('another version');
  await send(frame('H', '1\0import\0-\0'));
  expect(String(payloadsOf(await converse('1', ['token', 'crm']), 'Q'))).toBe('0\0');
});
