import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSocketServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { asChunks } from '../../../../main/zoho/chunks';
import { nodeTransport } from '../../../../main/zoho/node-transport';
import { NotSent } from '../../../../main/zoho/transport';
import { freePort } from '../../../support/zoho';

async function serve(answer) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return nodeTransport(`http://127.0.0.1:${server.address().port}`);
}

async function call(transport, method, path, body = new Uint8Array()) {
  const ended = new AbortController();
  const request = { method, url: `https://host${path}`, headers: {}, body, repeatable: method === 'GET' };
  try {
    return await text((await transport({ ...request, signal: ended.signal })).body);
  } catch (error) {
    return error instanceof NotSent ? 'not sent' : 'perhaps sent';
  } finally {
    ended.abort();
  }
}

/** The bytes of a request as they are on the wire, from its first framing header on. */
async function bytesSent(method, body, ending) {
  let received = '';
  const server = createSocketServer((socket) =>
    socket.on('data', (chunk) => {
      received += chunk;
      if (received.endsWith(ending)) socket.end('HTTP/1.1 204 No Content\r\n\r\n');
    }),
  ).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  await call(nodeTransport(`http://127.0.0.1:${server.address().port}`), method, '/', body);
  const [head, ...rest] = received.split('\r\n\r\n');
  return { framing: head.toLowerCase().match(/^(content-length|transfer-encoding):.*/gm), body: rest.join('\r\n\r\n') };
}

test.each(['POST', 'PUT', 'PATCH', 'DELETE'])('the body of a %s goes with its length, or in chunks', async (method) => {
  const streamed = (length) => ({ chunks: asChunks(Buffer.from('ab'), Buffer.from('cde')), length });
  const withLength = { framing: ['content-length: 5'], body: 'abcde' };
  expect(await bytesSent(method, Buffer.from('abcde'), 'abcde')).toEqual(withLength);
  expect(await bytesSent(method, streamed(5), 'abcde')).toEqual(withLength);
  expect(await bytesSent(method, streamed(null), 'cde\r\n0\r\n\r\n')).toEqual({
    framing: ['transfer-encoding: chunked'],
    body: '2\r\nab\r\n3\r\ncde\r\n0\r\n\r\n',
  });
});

test('only a call that found no connection counts as not sent, even after waiting its turn', async () => {
  const transport = await serve(({ url, socket }, response) =>
    url.endsWith('/40') ? socket.destroy() : response.end('done'),
  );
  const outcomes = await Promise.all(Array.from({ length: 41 }, (_, number) => call(transport, 'POST', `/${number}`)));
  expect(outcomes).toEqual([...Array(40).fill('done'), 'perhaps sent']);
  expect(await call(nodeTransport(`http://127.0.0.1:${await freePort()}`), 'POST', '/')).toBe('not sent');
});

test.each([
  ['GET', 'done', 3],
  ['POST', 'perhaps sent', 2],
])('when a kept connection breaks, a %s is %s', async (method, outcome, sent) => {
  let requests = 0;
  const transport = await serve(({ socket }, response) => (++requests === 2 ? socket.destroy() : response.end('done')));
  await call(transport, method, '/');
  expect([await call(transport, method, '/'), requests]).toEqual([outcome, sent]);
});
