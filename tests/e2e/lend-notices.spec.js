// `ztm lend` prints while its command runs, and still ends as the command does.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/setup.js';
import { expect, forEachForm, test } from '../support/desk.js';

const PROXIED_TOOL = join(root, 'tests/support/proxied-tool.js');
const LENT_TOOL = join(root, 'tests/support/lent-tool.js');

/** Runs a script that then waits, and exits with 7 once `finish` is called. `said` gives ztm's standard error so far. */
function lendToWaitingScript(desk, flags, script) {
  const signal = join(desk.folder, 'finish');
  const waiting = `${script}; until [ -e ${signal} ]; do sleep 0.05; done; exit 7`;
  const running = desk.ztm(['lend', 'crm', ...flags, 'sh', '-c', waiting]);
  let said = '';
  running.child.stderr.on('data', (chunk) => (said += chunk));
  const finish = () => {
    desk.file('finish', '');
    return running;
  };
  return { said: () => said, finish };
}

forEachForm(() => {
  test('--proxy serves Zoho’s hosts, and ztm says why a tool did not get through', async ({ desk }) => {
    await desk.open();
    await desk.seed('crm', { client: desk.simulator.zoho.addClient('in'), scopes: ['ZohoCRM.org.READ'] });
    const lend = (...words) => desk.ztm(['lend', 'crm', '--proxy', '--', process.execPath, ...words]);
    const call = [PROXIED_TOOL, 'GET', 'https://www.zohoapis.com/crm/v8/org'];

    expect(await lend(...call)).toEqual({
      code: 0,
      stdout: expect.stringMatching(/^200 .*Example Company/),
      stderr: '',
    });
    expect(desk.simulator.requests.at(-1).host).toBe('www.zohoapis.in');
    expect(await lend(...call, 'distrust')).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/^ztm: .*rejects the loan’s certificate.*\n$/),
    });
    expect(await lend('--eval', 'process.exit(4)')).toMatchObject({
      code: 4,
      stderr: expect.stringMatching(/^ztm: .*no call to Zoho came through the proxy.*\n$/),
    });
    await expect.poll(() => readdirSync(join(desk.home, 'simulator/proxy-certificates'))).toEqual([]);
  });

  test('a refusal is printed while the command runs, and the command outlives the app', async ({ desk }) => {
    await desk.open();
    await desk.seed('crm', { scopes: ['ZohoCRM.modules.leads.ALL'] });
    const deleteLead = `'${process.execPath}' '${LENT_TOOL}' DELETE /crm/v8/Leads/1`;
    const { said, finish } = lendToWaitingScript(desk, ['--read-only'], deleteLead);

    await expect.poll(said).toMatch(/^ztm: DELETE \/crm\/v8\/Leads\/1 failed\. .*read-only.*\n$/);
    await desk.app.kill();
    await expect.poll(said).toMatch(/\[app_unreachable]\nThe loan has ended with it/);
    const { code, stderr } = await finish();
    expect([code, stderr.match(/app_unreachable/g).length]).toEqual([7, 1]);
  });
});
