import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { directTransfer, NotConnected } from '../../../../main/zoho/direct-transfer';
import { freePort } from '../../../support/zoho';

async function serve(answer) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return directTransfer(`http://127.0.0.1:${server.address().port}`);
}

const call = (transfer, method, path) =>
  transfer(
    {
      method,
      url: `https://host${path}`,
      headers: {},
      body: new Uint8Array(),
      repeatable: method === 'GET',
      signal: new AbortController().signal,
    },
    (reply) => text(reply.body),
  ).catch((error) => (error instanceof NotConnected ? 'not sent' : 'perhaps sent'));

test('only a call that found no connection counts as not sent, even after waiting its turn', async () => {
  const transfer = await serve(({ url, socket }, response) =>
    url.endsWith('/40') ? socket.destroy() : response.end('done'),
  );
  const outcomes = await Promise.all(Array.from({ length: 41 }, (_, number) => call(transfer, 'POST', `/${number}`)));
  expect(outcomes).toEqual([...Array(40).fill('done'), 'perhaps sent']);
  expect(await call(directTransfer(`http://127.0.0.1:${await freePort()}`), 'POST', '/')).toBe('not sent');
});

test.each([
  ['GET', 'done', 3],
  ['POST', 'perhaps sent', 2],
])('when a kept connection breaks, a %s is %s', async (method, outcome, sent) => {
  let requests = 0;
  const transfer = await serve(({ socket }, response) => (++requests === 2 ? socket.destroy() : response.end('done')));
  await call(transfer, method, '/');
  expect([await call(transfer, method, '/'), requests]).toEqual([outcome, sent]);
});
