import axe from 'axe-core';
import { clipboardText } from '../support/app.js';
import { expect, test } from '../support/desk.js';
import { resize, tour } from '../support/tour.js';

/** Runs in the page: the elements that scroll sideways, and the controls that stick out of the window. */
function overflowing() {
  const scrollers = [document.documentElement, ...document.querySelectorAll('main, dialog, .dialog-body, .picker')];
  const controls = [...document.querySelectorAll('button, input, select, textarea')];
  return [
    ...scrollers.filter((element) => element.scrollWidth > element.clientWidth + 1),
    ...controls.filter((element) => element.getBoundingClientRect().right > innerWidth + 1),
  ].map((element) => `${element.tagName}.${element.className} ${element.textContent.slice(0, 20)}`);
}

test('every view passes axe in light and dark, and fits the smallest window at 100% and 200%', async ({ desk }) => {
  test.setTimeout(300_000);
  const findings = [];
  await tour(desk, async (view) => {
    await desk.page.evaluate(axe.source);
    for (const colorScheme of ['light', 'dark']) {
      await desk.page.emulateMedia({ colorScheme });
      const { violations } = await desk.page.evaluate(() =>
        window.axe.run({ resultTypes: ['violations'], preload: false }),
      );
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      findings.push(
        ...serious.map(({ id, nodes }) => `${view}, ${colorScheme}: ${id} at ${nodes[0].html.slice(0, 100)}`),
      );
    }
    for (const zoom of [1, 2]) {
      await resize(desk, { smallest: true, zoom });
      findings.push(
        ...(await desk.page.evaluate(overflowing)).map((element) => `${view}, zoom ${zoom}: ${element} overflows`),
      );
    }
    await resize(desk);
  });
  expect(findings).toEqual([]);
});

test('the main job works by keyboard alone, with visible focus, and is announced', async ({ desk }) => {
  const page = await desk.open();
  const { keyboard } = page;
  async function tabTo(target) {
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses, 'presses of Tab').toBeLessThan(40);
      await keyboard.press('Tab');
    }
    expect(
      await target.evaluate(
        (element) =>
          getComputedStyle(element.matches('.input-box input') ? element.parentElement : element).outlineStyle,
      ),
    ).toBe('solid');
  }
  const activate = (target) => tabTo(target).then(() => keyboard.press('Enter'));
  const fill = (label, text) => tabTo(desk.field(label)).then(() => keyboard.insertText(text));

  await activate(desk.button('Add token'));
  await fill('Client ID', desk.client.clientId);
  await fill('Client secret', desk.client.clientSecret);
  await keyboard.press('Enter');
  await expect(desk.dialog.getByRole('alert')).toContainText('grant code is missing');
  await expect(desk.field('Grant code')).toBeFocused();
  await keyboard.insertText(desk.simulator.zoho.makeCode(desk.client));
  await keyboard.press('Enter');

  await activate(desk.button('Copy access token'));
  await expect(page.getByRole('status').getByText('Access token copied')).toBeVisible();
  await activate(desk.button('Copy as'));
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await expect.poll(clipboardText).toMatch(/^Authorization: Zoho-oauthtoken 1000/);
  await expect(desk.button('Copy as')).toBeFocused();

  await activate(desk.button('Build scopes'));
  await tabTo(desk.field('ZohoCRM.modules.READ'));
  for (const key of ['ArrowDown', 'ArrowRight', 'Space']) await keyboard.press(key);
  await expect(desk.field('Scope list')).toHaveValue('ZohoCRM.modules.leads.CREATE');
  await keyboard.press('Escape');
  await expect(desk.button('Build scopes')).toBeFocused();

  await activate(desk.button('Revoke'));
  await expect(desk.button('Cancel')).toBeFocused();
  await activate(desk.button('Revoke', desk.dialog));
  await expect(desk.heading('Add your first Zoho token')).toBeVisible();
});
