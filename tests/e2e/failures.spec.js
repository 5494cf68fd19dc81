import { keychainDump } from '../support/app.js';
import { lockKeyring, unlockKeyring } from '../support/bus.js';
import { expect, test } from '../support/desk.js';
import { answer, apiVerdict, holdNextReply } from '../support/zoho.js';

test("each failure has its own message through Chromium's network stack, and the form keeps what was typed", async ({
  desk,
}) => {
  const { simulator } = desk;
  await desk.open();
  await desk.fillForm({ region: 'eu' });
  const expectFailure = async (message, fault) => {
    if (fault) simulator.faults.push(fault);
    await desk.button('Exchange').click();
    await expect(desk.dialog.getByRole('alert')).toContainText(message);
  };
  await expectFailure('does not know the client ID');
  await desk.field('Data center').selectOption('us');
  await expectFailure('never sent on', answer(307, '', { location: `${simulator.url}/elsewhere/` }));
  await expectFailure('HTTP 503', answer(503, '<h1>Down</h1>'));
  await expectFailure('limit of 1 MiB', (response) => {
    const timer = setInterval(() => response.write('x'.repeat(100_000)), 1);
    response.on('close', () => clearInterval(timer));
  });
  await expectFailure('connection broke', (response) =>
    response.writeHead(200, { 'content-length': 99 }).write('{"access', () => response.destroy()),
  );
  const { port } = new URL(simulator.url);
  await simulator.stop();
  await expectFailure('could not be reached');
  await simulator.start(Number(port));

  await desk.button('Exchange').click();
  await expect(desk.heading('CRM')).toBeVisible();
  expect(simulator.requests.map(({ host }) => host)).not.toContain('elsewhere');
});

test('a grant code is not resent when a connection that was kept open breaks', async ({ desk }) => {
  await desk.open();
  await desk.seed('First');
  await desk.fillForm();
  desk.simulator.faults.push((response) => response.destroy());
  await desk.button('Exchange').click();
  await expect(desk.dialog.getByRole('alert')).toContainText('connection broke');
  expect(desk.simulator.requests).toHaveLength(2);
});

test('with no keychain, a screen says how to get one and no code is spent', async ({ desk }) => {
  const page = await desk.open({ env: { DBUS_SESSION_BUS_ADDRESS: 'unix:path=/nonexistent' } });
  await expect(desk.heading('The keychain is locked or missing')).toBeVisible();
  await expect(page.getByText('sudo apt install gnome-keyring')).toBeVisible();
  await expect(desk.seed('CRM')).rejects.toThrow('keychain');
  expect(desk.simulator.requests).toEqual([]);
});

test.describe('a locked keyring', () => {
  test.afterEach(unlockKeyring);

  test('is not taken for "no token"', async ({ desk }) => {
    await desk.open();
    await desk.seed('CRM');
    await lockKeyring();
    await desk.restart();
    await expect(desk.heading('The keychain is locked or missing')).toBeVisible();
    await expect(desk.rows).toContainText(['Live']);
    await unlockKeyring();
    await desk.button('Try again').click();
    expect(await apiVerdict(desk.simulator, await desk.copied())).toBe('accepted');
  });

  test('just after the code was spent leaves the tokens held, to copy out or save again', async ({ desk }) => {
    const page = await desk.open();
    await desk.fillForm();
    const held = holdNextReply(desk.simulator);
    await desk.button('Exchange').click();
    const reply = await held;
    await lockKeyring();
    reply.release();

    await expect(page.getByText('“CRM” is not saved yet')).toBeVisible();
    const [refreshToken] = desk.simulator.zoho.refreshTokens.keys();
    expect(await desk.copied(() => desk.button('Copy refresh token').click())).toBe(refreshToken);
    await unlockKeyring();
    await desk.button('Save again').click();
    await expect(desk.heading('CRM')).toBeVisible();
    expect(keychainDump()).toContain(refreshToken);
  });
});
