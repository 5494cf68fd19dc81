import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { expect, test } from '../support/desk.js';

test('an untrusted certificate and a dead proxy are told apart', async ({ desk }) => {
  const pem = join(desk.folder, 'self-signed.pem');
  execFileSync(
    'openssl',
    ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-subj', '/CN=test', '-keyout', pem, '-out', pem],
    { stdio: 'ignore' },
  );
  let reached = 0;
  const server = createServer({ key: readFileSync(pem), cert: readFileSync(pem) }, () => reached++).listen(
    0,
    '127.0.0.1',
  );
  await once(server, 'listening');
  // With no simulator the app uses Zoho's real names, so every name is mapped to this server.
  const loopbackOnly = `--host-resolver-rules=MAP * 127.0.0.1:${server.address().port}`;
  const exchangeWith = async (flag, message) => {
    await desk.open({ env: { ZTM_SIMULATOR: '' }, flags: [loopbackOnly, flag] });
    await desk.fillForm();
    await desk.button('Exchange').click();
    await expect(desk.dialog.getByRole('alert')).toContainText(message);
    await desk.app.quit();
  };
  await exchangeWith('--no-proxy-server', 'certificate is not trusted');
  server.close();
  await exchangeWith('--proxy-server=127.0.0.1:1', 'The proxy refused');
  expect(reached).toBe(0);
});
