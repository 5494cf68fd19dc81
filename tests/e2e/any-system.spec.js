// Uses nothing particular to Linux, and leaves nothing in the keychain, so it also runs on macOS and Windows.
import { expect, test } from '../support/desk.js';
import { apiVerdict } from '../support/zoho.js';

test('a token survives a restart, and reaches the clipboard and ztm', async ({ desk }) => {
  await desk.open();
  await desk.add();
  const page = await desk.restart();
  await desk.button('Copy access token').click();
  await expect(page.getByRole('status').getByText('Access token copied')).toBeVisible();
  const token = await desk.app.electron.evaluate(({ clipboard }) => clipboard.readText());
  expect([await apiVerdict(desk.simulator, token), (await desk.ztm(['token', 'CRM'])).stdout]).toEqual([
    'accepted',
    `${token}\n`,
  ]);

  await desk.confirm('Revoke');
  await desk.button('Settings').click();
  await desk.button('Forget').click();
  await expect(desk.button('Forget')).toBeHidden();
  await desk.app.quit();
});
