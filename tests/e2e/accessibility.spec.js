import axe from 'axe-core';
import { clipboardText } from '../support/app.js';
import { expect, test } from '../support/desk.js';
import { resize, TOUR_PARTS } from '../support/tour.js';

/** Runs in the page: the elements that scroll sideways, and the controls that stick out of the window. */
function overflowing() {
  const scrollers = [document.documentElement, ...document.querySelectorAll('main, dialog, .dialog-body, .picker')];
  const controls = [...document.querySelectorAll('button, input, select, textarea')];
  return [
    ...scrollers.filter((element) => element.scrollWidth > element.clientWidth + 1),
    ...controls.filter((element) => element.getBoundingClientRect().right > innerWidth + 1),
  ].map((element) => `${element.tagName}.${element.className} ${element.textContent.slice(0, 20)}`);
}

/** Runs in the page: axe's serious findings, by all its rules or only by those named. */
async function seriousViolations(onlyRules) {
  const options = { resultTypes: ['violations'], preload: false, ...(onlyRules && { runOnly: onlyRules }) };
  const { violations } = await window.axe.run(options);
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id} at ${nodes[0].html.slice(0, 100)}`);
}

// The dark theme changes only colors, so only the rules about color are run on it again.
const RULES_FOR_SCHEME = { light: null, dark: ['color-contrast', 'link-in-text-block'] };

async function findingsIn(desk) {
  const findings = [];
  const hasAxe = await desk.page.evaluate(() => 'axe' in window);
  if (!hasAxe) await desk.page.evaluate(axe.source);
  for (const [colorScheme, rules] of Object.entries(RULES_FOR_SCHEME)) {
    await desk.page.emulateMedia({ colorScheme });
    for (const violation of await desk.page.evaluate(seriousViolations, rules))
      findings.push(`${colorScheme}: ${violation}`);
  }
  for (const zoom of [1, 2]) {
    await resize(desk, { smallest: true, zoom });
    for (const element of await desk.page.evaluate(overflowing)) findings.push(`zoom ${zoom}: ${element} overflows`);
  }
  await resize(desk);
  return findings;
}

for (const [part, tour] of Object.entries(TOUR_PARTS)) {
  test(`${part}: each view passes axe in light and dark, and fits the smallest window at 200%`, async ({ desk }) => {
    test.setTimeout(180_000);
    const findings = [];
    await tour(desk, async (view) => {
      for (const finding of await findingsIn(desk)) findings.push(`${view}, ${finding}`);
    });
    expect(findings).toEqual([]);
  });
}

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
  await expect(desk.field('Scope list')).toHaveValue('ZohoCRM.modules.leads.CREATE,ZohoCRM.org.READ');
  await keyboard.press('Escape');
  await expect(desk.button('Build scopes')).toBeFocused();

  await activate(desk.button('Revoke'));
  await expect(desk.button('Cancel')).toBeFocused();
  await activate(desk.button('Revoke', desk.dialog));
  await expect(desk.heading('Add your first Zoho token')).toBeVisible();
});
