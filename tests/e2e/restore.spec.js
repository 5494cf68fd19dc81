import { join } from 'node:path';
import { startTrayHost } from '../support/bus.js';
import { expect, test } from '../support/desk.js';
import { backUpThenDiverge, PASSPHRASE } from '../support/restore-conflicts.js';

const DECRYPTING = { timeout: 20_000 };

test('the review lists changes first, names each conflict, and does what was chosen', async ({ desk }) => {
  const page = await desk.open();
  await backUpThenDiverge(desk);
  await desk.openBackup(PASSPHRASE);
  await expect(desk.dialog.getByRole('listitem')).toHaveText(
    [
      /^Client.*Different secret/,
      /^Invoices 2.*Both will be kept.*needs reconnecting.*lacks ZohoBooks.invoices.READ/,
      /^Sales 2.*Will be added.*another token is named “Sales”/,
      /^Payroll.*Already here.*Never instead of Allow/,
      /^Unchanged.*Already here$/,
    ],
    DECRYPTING,
  );
  const requests = desk.simulator.requests.length;
  for (const offer of await desk.dialog.getByRole('checkbox').all()) await offer.check();
  await desk.button('Restore 2 tokens').click();
  await expect(page.locator('.toast')).toHaveText(
    '2 tokens restored. Stricter policy set on 1 token. The backup’s client secret will be tried at the next refresh.',
  );
  expect(desk.simulator.requests).toHaveLength(requests);
  expect((await desk.ztm(['token', 'Payroll'])).stderr).toContain('[policy_never]');
  expect((await desk.ztm(['token', 'Invoices'])).stderr).toContain('[token_dead]');
  // The backup's client secret is the older one, so this works only by the saved one.
  expect((await desk.ztm(['token', 'Invoices 2', '--refresh'])).code).toBe(0);
});

test('Back up says what it leaves out, and an opened backup is dropped with the window', async ({ desk }) => {
  const tray = await startTrayHost();
  try {
    await desk.open();
    const { id } = await desk.seed('crm');
    await desk.ask('setPreferences', { keepRunning: true });
    await desk.answerFileDialogs(join(desk.folder, 'tokens.age'));
    await desk.menu('backup');
    await expect(desk.dialog).toContainText(/leaves out loans.*saved clients that no chosen token uses/);
    await desk.button('Cancel').click();
    await desk.backUp(PASSPHRASE);
    await desk.ask('remove', { id });
    await desk.openBackup(PASSPHRASE);
    await expect(desk.button('Restore 1 token')).toBeVisible(DECRYPTING);

    const { electron } = desk.app;
    const closed = desk.page.waitForEvent('close');
    await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    await closed;
    [desk.page] = await Promise.all([electron.waitForEvent('window'), desk.menu('settings')]);
    await desk.page.locator('main').waitFor();
    expect(await desk.ask('restoreBackup', { accepted: [] })).toMatchObject({ problem: { code: 'cancelled' } });
    expect(await desk.ask('openBackup', { passphrase: PASSPHRASE })).toMatchObject({
      problem: { message: 'No backup is chosen.' },
    });
  } finally {
    tray.close();
  }
});
