import { startTrayHost } from '../support/bus.js';
import { expect, overSocket, test } from '../support/desk.js';

const closeWindow = (desk) =>
  desk.app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
const windowCount = (desk) => desk.app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);
const lend = (desk, id, borrower) => desk.ask('lend', { id, borrower, readOnly: false, scopes: null, seconds: 86_400 });

/** Native messages are outside the page, so they are read and answered here. With `shown`, they really open. */
async function watchMessages({ app: { electron } }, { shown = false } = {}) {
  await electron.evaluate(({ dialog }, isShown) => {
    const { showMessageBox } = dialog;
    globalThis.messages = [];
    dialog.showMessageBox = (window, options) =>
      new Promise((resolve) => {
        globalThis.messages.push({ options, resolve });
        if (isShown) resolve(showMessageBox(window, options));
      });
  }, shown);
  return {
    texts: () => electron.evaluate(() => globalThis.messages.map(({ options }) => options.detail)),
    answer: (button) =>
      electron.evaluate((_electron, label) => {
        const { options, resolve } = globalThis.messages.at(-1);
        resolve({ response: options.buttons.indexOf(label) });
      }, button),
  };
}

/** Lends a new token for a day. Returns its ID, and a way to call the API as the tool would. */
async function openWithLoan(desk) {
  await desk.open();
  const { id } = await desk.seed('crm');
  const { body } = await overSocket(desk.socket, 'POST', '/v1/tokens/crm/loans', '{"for":"1d"}');
  const { apiDomain, accessToken } = JSON.parse(body);
  const headers = { authorization: `Zoho-oauthtoken ${accessToken}` };
  return { id, callStatus: async () => (await fetch(`${apiDomain}/crm/v8/org`, { headers })).status };
}

test('closing the window keeps a loan working, and says so once; the tray’s Quit asks', async ({ desk }) => {
  const tray = await startTrayHost();
  try {
    const { id, callStatus } = await openWithLoan(desk);
    await lend(desk, id, 'Postman');
    const messages = await watchMessages(desk);
    await closeWindow(desk);
    await expect.poll(messages.texts).toEqual([expect.stringMatching(/2 loans: .*Postman \(“crm”\).*in the tray/s)]);
    await messages.answer('Keep Running');
    await expect.poll(() => windowCount(desk)).toBe(0);
    expect(await callStatus()).toBe(200);

    await desk.menu('settings');
    await closeWindow(desk);
    await expect.poll(() => windowCount(desk)).toBe(0);
    expect(await messages.texts()).toHaveLength(1);

    await tray.click('Quit');
    await expect.poll(async () => (await messages.texts())[1]).toMatch(/interrupts 2 loans.*Postman/);
    await messages.answer('Cancel');
    expect(await callStatus()).toBe(200);
  } finally {
    tray.close();
  }
});

test('a suspended loan keeps the app running too, and the notice leads to Quit', async ({ desk }) => {
  await openWithLoan(desk);
  await desk.ask('lock');
  const messages = await watchMessages(desk);
  await closeWindow(desk);
  await expect.poll(messages.texts).toEqual([expect.stringMatching(/1 loan.*minimized/s)]);
  await messages.answer('Quit…');
  await expect.poll(messages.texts).toHaveLength(2);
  expect((await messages.texts()).join()).not.toContain('crm');
  await messages.answer('Quit');
  expect(await desk.app.exited).toEqual([0, null]);
});

test('with Keep running on there is no notice, and with no loan Quit does not ask', async ({ desk }) => {
  const tray = await startTrayHost();
  try {
    await openWithLoan(desk);
    await desk.ask('setPreferences', { keepRunning: true });
    const messages = await watchMessages(desk);
    await closeWindow(desk);
    await expect.poll(() => windowCount(desk)).toBe(0);
    expect(await messages.texts()).toEqual([]);
    await desk.ztm(['revoke', 'crm', '--yes']);
    await desk.menu('quit');
    expect(await desk.app.exited).toEqual([0, null]);
  } finally {
    tray.close();
  }
});

test('loans work while Quit’s question is open, and a signal does not wait for the answer', async ({ desk }) => {
  const { callStatus } = await openWithLoan(desk);
  const command = desk.ztm(['lend', 'crm', 'sleep', '600']);
  await expect.poll(async () => JSON.parse((await desk.ztm(['loans', '--json'])).stdout)).toHaveLength(2);
  const messages = await watchMessages(desk, { shown: true });
  await desk.menu('quit');
  await expect.poll(messages.texts).toEqual([expect.stringMatching(/interrupts 1 loan.*ends 1 loan/s)]);
  expect(await callStatus()).toBe(200);
  desk.app.electron.process().kill('SIGTERM');
  expect(await desk.app.exited).toEqual([0, null]);
  command.child.kill();
  await command;
});

test('Remove, Revoke and ztm revoke name the loans that they end', async ({ desk }) => {
  await desk.open();
  const [other, crm] = [await desk.seed('other'), await desk.seed('crm')];
  await lend(desk, crm.id, 'Postman');
  await lend(desk, crm.id, 'Nightly sync');
  const { value: loanId } = await lend(desk, other.id, 'Insomnia');
  await desk.page.getByRole('searchbox').fill('crm');
  await desk.rows.filter({ hasNotText: 'other' }).getByRole('button').first().click();
  for (const command of ['remove', 'revoke']) {
    await desk.menu(command);
    await expect(desk.dialog).toContainText('This ends 2 loans: Postman, Nightly sync.');
    await desk.button('Cancel').click();
  }
  expect((await desk.ztm(['revoke', 'crm', '--yes'])).stdout).toBe(
    'Revoked "crm".\nThis ended 2 loans: Postman, Nightly sync.\n',
  );
  expect(JSON.parse((await overSocket(desk.socket, 'POST', '/v1/tokens/other/revoke')).body)).toEqual({
    revoked: 'other',
    endedLoans: [{ id: loanId, borrower: 'Insomnia' }],
  });
  expect(JSON.parse((await desk.ztm(['loans', '--json'])).stdout)).toEqual([]);
});

test('lending for days offers Keep running and Start at login', async ({ desk }) => {
  await desk.open();
  await desk.seed('crm');
  await desk.menu('lend');
  await expect(desk.field('For')).toBeVisible();
  await expect(desk.dialog.getByRole('switch')).toHaveCount(0);
  await desk.field('For').selectOption({ label: '30 days' });
  await expect(desk.field('Start at login')).toBeVisible();
  await desk.dialog.getByRole('switch', { name: 'Keep running' }).click();
  await expect.poll(() => desk.settings().preferences.keepRunning).toBe(true);
});
