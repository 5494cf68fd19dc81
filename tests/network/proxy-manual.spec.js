// The commands of docs/proxy.md. They name Zoho's real hosts, so they run only here.
import { expect, test } from '@playwright/test';
import { blocksOf } from '../support/docs.js';
import { NetworkDesk } from '../support/network-desk.js';

const SYNC = `import os, urllib.parse, urllib.request
fields = {name: os.environ["ZOHO_" + name.upper()] for name in ["client_id", "client_secret"]}
fields.update(grant_type="refresh_token", refresh_token=os.environ["CRM_REFRESH_TOKEN"])
print(urllib.request.urlopen("https://accounts.zoho.com/oauth/v2/token", urllib.parse.urlencode(fields).encode()).read())`;

let desk;
test.beforeEach(async () => {
  desk = await NetworkDesk.create();
});
test.afterEach(() => desk.destroy());

test('the manual’s --proxy commands work with a token of another data center', async () => {
  await desk.open();
  await desk.ask('setPreferences', { commandLine: true });
  await desk.seed('crm', { client: desk.simulator.zoho.addClient('eu'), scopes: ['ZohoCRM.org.READ'] });
  desk.file('sync.py', SYNC);
  const results = [];
  for (const block of blocksOf('docs/proxy.md', 'sh')) results.push(await desk.shell(block));
  expect(results).toEqual([
    { code: 0, stdout: expect.stringContaining('Example Company'), stderr: '' },
    { code: 0, stdout: expect.stringContaining('"api_domain":"https://www.zohoapis.eu"'), stderr: '' },
  ]);
});
