import { expect, test } from '../support/desk.js';

async function expectInSettingsAndLockScreen(desk, words) {
  await desk.menu('settings');
  await expect(desk.dialog.getByRole('region', { name: 'Lock' })).toContainText(words);
  await desk.menu('lock');
  await expect(desk.page.getByRole('alert')).toContainText(words);
}

test('Settings, the lock screen and ztm lock say that anyone at the desktop can unlock', async ({ desk }) => {
  await desk.open();
  await expectInSettingsAndLockScreen(desk, 'Anyone at this desktop can unlock');
  expect((await desk.ztm(['lock'])).stdout).toContain('Anyone at this desktop can unlock');
});

test('where Touch ID is used, they say that instead, and a refusal keeps the lock', async ({ desk }) => {
  await desk.open();
  await desk.ztm(['list']);
  await desk.app.electron.evaluate(({ systemPreferences }) => {
    Object.defineProperty(process, 'platform', { value: 'darwin' });
    systemPreferences.canPromptTouchID = () => true;
    systemPreferences.promptTouchID = () => Promise.reject(new Error('refused'));
  });
  await desk.ask('setPreferences', { lockOnSleep: true });
  await expectInSettingsAndLockScreen(desk, 'Unlocking asks for Touch ID');
  await desk.button('Unlock').click();
  await expect(desk.page.locator('main')).toContainText('Touch ID did not confirm');
  await expect(desk.page.locator('main')).not.toContainText('Anyone');
});
