import { expect, onTestFinished, test } from 'vitest';
import { World } from '../../../support/world';
import { answer } from '../../../support/zoho';
import { ztm } from '../../../support/ztm';

async function freshWorld() {
  const world = await World.create();
  onTestFinished(() => world.destroy());
  world.service.setPreferences({ commandLine: true });
  return world;
}

test('it needs no app, reads standard input, and exits with 3 if it knows no cause', async () => {
  const input = Buffer.from('\ufeff{"error":"invalid_client_secret"}', 'utf16le');
  const { code, stdout } = await ztm(null, 'explain --json', { input });
  expect([code, JSON.parse(stdout)]).toEqual([
    0,
    [{ code: 'invalid_client_secret', product: null, message: expect.any(String), next: expect.any(String) }],
  ]);
  expect((await ztm(null, 'explain invalid_code')).stdout).toMatch(/\[invalid_code][^]*\nOr: .*\[token_dead]/);
  expect(await ztm(null, 'explain it broke')).toMatchObject({
    code: 3,
    stdout: expect.stringContaining('does not know'),
  });
  expect(await ztm(null, 'explain - --json', { input: Buffer.from([0, 255, 0, 0, 1]) })).toMatchObject({
    code: 3,
    stdout: '[]\n',
  });
});

test('--token checks the saved token, and needs command-line access', async () => {
  const world = await freshWorld();
  await world.add({ name: 'crm' }, {}, world.simulator.zoho.addClient('eu'));
  const words = ['explain', 'GET https://www.zohoapis.com/crm/v8/org INVALID_TOKEN', '--token', 'crm'];
  expect((await ztm(world, words)).stdout).toMatch(/data center is Europe.*\[wrong_host]\n.*zohoapis\.eu/);
  world.service.setPreferences({ commandLine: false });
  expect(await ztm(world, words)).toMatchObject({ code: 1, stderr: expect.stringContaining('[access_off]') });
});

test('ztm api never asks for a scope that the token holds, and explains 6024', async () => {
  const world = await freshWorld();
  await world.add({ name: 'all' }, { scopes: ['ZohoProjects.projects.ALL', 'ZohoBooks.invoices.READ'] });
  world.simulator.faults.push(answer(403, { error: { code: 6403, message: 'Not allowed' } }));
  const projects = await ztm(world, 'api all POST https://projectsapi.zoho.com/restapi/portal/1/projects/2/');
  expect(projects.stderr).toMatch(/plan or the user’s permission.*\[no_permission]/s);
  world.simulator.faults.push(answer(400, { code: 6024, message: 'Several' }));
  expect((await ztm(world, 'api all GET /books/v3/invoices')).stderr).toContain('organization ID is missing');
});
