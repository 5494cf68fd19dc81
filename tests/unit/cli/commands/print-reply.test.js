import { once } from 'node:events';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { ReadableReply } from '../../../../cli/commands/readable-reply';
import { World } from '../../../support/world';
import { answer } from '../../../support/zoho';
import { ztm } from '../../../support/ztm';

const READ = 'api crm GET /crm/v8/org';
const WRITE = 'api crm POST /crm/v8/Leads -d {}';
const MIB = Buffer.alloc(1024 * 1024, 'x');

let world;
beforeEach(async () => {
  world = await World.create();
  await world.add({ name: 'crm' });
  world.service.setPreferences({ commandLine: true });
});
afterEach(() => world.destroy());

const failingWith = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

function shown(...chunks) {
  const reply = new ReadableReply();
  return chunks.map((chunk) => reply.add(Buffer.from(chunk))).join('') + reply.end();
}

test('a terminal gets indented JSON, with numbers and strings as Zoho wrote them', async () => {
  world.simulator.faults.push(answer(200, '{"id":4150868000000224005,"n":[1.10,1E3],"s":"\\u00e9\\/{,","id":{}}'));
  expect((await ztm(world, READ, { isTerminal: true })).stdout).toBe(
    '{\n  "id": 4150868000000224005,\n  "n": [\n    1.10,\n    1E3\n  ],\n  "s": "\\u00e9\\/{,",\n  "id": {}\n}\n',
  );
});

test('a pipe gets the exact bytes', async () => {
  const body = Buffer.from([...Buffer.from('{"a":1}\r\n\x1b[2J'), 0, 0xe9, 0xff]);
  world.simulator.faults.push((response) => response.end(body));
  const pieces = [];
  await ztm(world, READ, { onBytes: (bytes) => pieces.push(bytes) });
  expect(Buffer.concat(pieces)).toEqual(body);
});

test.each([
  ['nothing', '', ''],
  ['text', 'é\t株𝒳\r\n\x1b[2J\rb\0', 'é\t株𝒳\n\\u001b[2J\\u000db\\u0000\n'],
  ['controls in JSON', '["\u009b\u202e株"] ', '[\n  "\\u009b\\u202e株"\n]\n'],
  ['broken JSON', '{"a":1,\x07', '{"a":1,\\u0007\n'],
])('a terminal shows %s harmlessly, wherever the chunks end', (_name, body, expected) => {
  const bytes = Buffer.from(body);
  for (let at = 0; at <= bytes.length; at++) expect(shown(bytes.subarray(0, at), bytes.subarray(at))).toBe(expected);
});

test('indenting never changes what JSON says', () => {
  fc.assert(
    fc.property(fc.array(fc.jsonValue()), (value) => {
      expect(shown(JSON.stringify(value))).toBe(`${JSON.stringify(value, null, 2)}\n`);
    }),
    { seed: 1 },
  );
});

test('JSON that is too long to hold is shown as it comes', () => {
  const body = JSON.stringify(['x'.repeat(5 * MIB.length)]);
  expect(new ReadableReply().add(Buffer.from(body))).toHaveLength(body.length);
});

test.each([
  ['EPIPE', 0, /^$/],
  ['ENOSPC', 1, /could not be written\. \[disk]\nCheck the disk, and where the output is sent\.\n$/],
])('%s ends a download that would never end', async (fault, code, errors) => {
  let closed;
  world.simulator.faults.push((response) => {
    closed = once(response, 'close');
    response.write(MIB);
  });
  expect(await ztm(world, READ, { onBytes: failingWith(fault) })).toMatchObject({
    code,
    stderr: expect.stringMatching(errors),
  });
  await closed;
});

test.each([WRITE, 'api crm GET /crm/v8/functions/send/actions/execute'])(
  'after a closed pipe, the reply to "%s" is still read',
  async (call) => {
    let reply;
    world.simulator.faults.push((response) => {
      reply = response;
      response.write(Buffer.concat([MIB, MIB]));
    });
    // Only a ztm that is still reading can notice that the reply then breaks off.
    function onBytes() {
      reply.destroy();
      failingWith('EPIPE')();
    }
    expect(await ztm(world, call, { onBytes })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('[connection_lost]'),
    });
  },
);

test('a full disk after a write says that Zoho got the call', async () => {
  world.simulator.faults.push(answer(201, { data: [] }));
  expect((await ztm(world, `${WRITE} -i`, { onBytes: failingWith('ENOSPC') })).stderr).toMatch(
    /\[disk]\n.*Zoho did get the call/,
  );
});
