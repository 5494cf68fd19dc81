import { cpSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/setup.js';
import { borrow } from '../support/loan-client.js';
import { expect, overSocket, test } from '../support/desk.js';

test('the running app needs none of its files, notices that they were replaced, and restarts', async ({ desk }) => {
  const copy = (path) => join(desk.folder, path);
  cpSync(join(root, 'package.json'), copy('package.json'));
  cpSync(join(root, 'dist'), copy('dist'), { recursive: true });
  desk.linkPackages();
  const page = await desk.open({ command: [process.execPath, copy('dist/launcher/bin.cjs')] });
  await desk.add({ name: 'crm', scopes: ['ZohoCRM.modules.leads.ALL'] });
  expect(readdirSync(copy('dist/main')).filter((name) => name.endsWith('.cjs'))).toEqual(['app.cjs', 'index.cjs']);

  for (const folder of ['main', 'renderer']) rmSync(copy(`dist/${folder}`), { recursive: true });
  const loan = JSON.parse((await desk.ztm(['lend', 'crm', '--for', '8h', '--json'])).stdout);
  expect([
    await desk.ztm(['token', 'crm', '--refresh']),
    await desk.ztm(['api', 'crm', 'GET', '/crm/v8/Leads']),
    await borrow(loan, 'GET', '/crm/v8/Leads'),
    await desk.ztm(['loans', 'end', loan.id]),
  ]).toMatchObject([{ code: 0 }, { code: 0 }, { status: 200 }, { code: 0 }]);
  await page.reload();
  await expect(desk.heading('crm')).toBeVisible();

  const runningPid = () =>
    overSocket(desk.socket, 'GET', '/v1/status').then(
      ({ body }) => JSON.parse(body).pid,
      () => null,
    );
  const before = await runningPid();
  cpSync(join(root, 'dist'), copy('new'), { recursive: true });
  rmSync(copy('dist'), { recursive: true });
  renameSync(copy('new'), copy('dist'));
  await desk.button('Restart now').click();
  await expect.poll(async () => ![null, before].includes(await runningPid()), { timeout: 30_000 }).toBe(true);
  expect((await desk.ztm(['token', 'crm'])).code).toBe(0);
});
