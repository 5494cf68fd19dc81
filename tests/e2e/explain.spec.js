import { setClipboard } from '../support/app.js';
import { expect, forEachForm, test } from '../support/desk.js';
import { documented } from '../support/docs.js';

const MISMATCH = '{"code":"OAUTH_SCOPE_MISMATCH","status":"error"}';

test('an error pasted on the window is explained, and with a token the mend is one click away', async ({ desk }) => {
  const page = await desk.open();
  await desk.seed('CRM');
  const accessToken = await desk.copied();
  const pasted = `curl https://www.zohoapis.com/crm/v8/Deals -H "Authorization: Zoho-oauthtoken ${accessToken}"\n${MISMATCH}`;
  await setClipboard(pasted);
  await page.keyboard.press('Control+V');
  await expect(desk.field('Error')).toHaveValue(pasted);
  await expect(desk.dialog.getByRole('listitem')).toContainText([/needs ZohoCRM\.modules\.deals\.READ/]);
  expect(await page.content()).not.toContain(accessToken);
  await desk.field('Token').selectOption({ label: 'CRM' });
  await desk.button('Add the missing scopes…').click();
  await expect(desk.field('Scopes to add')).toHaveValue('ZohoCRM.modules.deals.READ');
  await desk.button('Cancel').click();

  await desk.menu('explain');
  await expect(desk.field('Error')).toHaveValue('');
  await desk.field('Error').fill('Segmentation fault');
  await expect(desk.dialog).toContainText('does not know this error');
});

test('a script that names an error code and holds credentials still goes to Import', async ({ desk }) => {
  const page = await desk.open();
  const refreshToken = desk.simulator.zoho.makeRefreshToken(desk.client);
  await setClipboard(`REFRESH_TOKEN = "${refreshToken}"\nif reply.error == "invalid_code": exit()`);
  await page.keyboard.press('Control+V');
  await expect(desk.heading('Import')).toBeVisible();
});

test('the call checker and Activity give the same explanation', async ({ desk }) => {
  const page = await desk.open();
  await desk.seed('CRM');
  await page.getByLabel('May it make this call?').fill(`GET /crm/v8/Deals\n${MISMATCH}`);
  const causes = page.getByRole('list', { name: 'Causes' });
  await expect(causes).toContainText('It needs ZohoCRM.modules.deals.READ');
  await desk.ztm(['api', 'CRM', 'GET', '/crm/v8/Deals']);
  await desk.tab('Activity');
  await desk.button('Explain').click();
  await expect(causes).toContainText('It needs ZohoCRM.modules.deals.READ');
});

forEachForm((form) => {
  test('the manual’s ztm explain works while command-line access is off', async ({ desk }) => {
    if (form !== 'npm') {
      await desk.open();
      await desk.ask('setPreferences', { commandLine: false });
    }
    const { code, stdout } = await desk.shell(documented('docs/troubleshooting.md', 'ztm explain'));
    expect([code, stdout]).toEqual([0, expect.stringMatching(/\[invalid_code][^]*\[token_dead]/)]);
  });
});
