import { expect, test } from '../support/desk.js';

test('ztm can and the call checker both deny a call that must fail', async ({ desk }) => {
  const page = await desk.open();
  const { zoho } = desk.simulator;
  const { id } = await desk.seed('crm', { client: zoho.addClient('eu') });
  async function expectVerdict(host, verdict, code) {
    const url = `https://${host}/crm/v8/org`;
    const answer = await desk.ztm(['can', 'crm', 'GET', url]);
    const [word, reason] = answer.stdout.trim().split(' - ');
    expect([word, answer.code]).toEqual([verdict, code]);
    await page.getByLabel('May it make this call?').fill(url);
    await expect(page.locator('.call-checker li')).toHaveText(`${verdict}GET /crm/v8/org ${reason}`);
  }
  await expectVerdict('www.zohoapis.eu', 'allowed', 0);
  await expectVerdict('www.zohoapis.com', 'denied', 1);
  await expectVerdict('sandbox.zohoapis.eu', 'unknown', 3);
  await desk.ask('setEnvironment', { id, environment: 'sandbox' });
  await expectVerdict('www.zohoapis.eu', 'denied', 1);
  await expectVerdict('sandbox.zohoapis.eu', 'allowed', 0);
  zoho.revoke('eu', [...zoho.refreshTokens.keys()][0]);
  await desk.ask('refresh', { id });
  await expectVerdict('sandbox.zohoapis.eu', 'denied', 1);
});

test('a token that cannot be refreshed is denied once it has expired', async ({ desk }) => {
  const page = await desk.open();
  await page.clock.install();
  await desk.seed('crm', { withRefreshToken: false });
  await page.getByLabel('May it make this call?').fill('GET /crm/v8/org');
  await expect(page.locator('.call-checker li')).toHaveText(/^allowed/);
  await desk.shiftClock(61 * 60_000);
  expect(await desk.ztm(['can', 'crm', 'GET', '/crm/v8/org'])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^denied/),
  });
  await page.clock.fastForward('01:01:00');
  await expect(page.locator('.call-checker li')).toHaveText(/^denied.*cannot be refreshed/);
});
