import axe from 'axe-core';
import { expect, test } from '../support/desk.js';
import { openManual, tourManual } from '../support/manual.js';

/** The marked pieces of the manual's text, and whether each is on the screen. */
const marksIn = (page) =>
  page.evaluate(() =>
    [...(CSS.highlights.get('match') ?? [])].map((range) => {
      const { top, bottom } = range.getBoundingClientRect();
      return { text: range.toString().toLowerCase(), isInView: top >= 0 && bottom <= innerHeight };
    }),
  );

test('results come as you type, a heading first, and a click goes there and marks the words', async ({ desk }) => {
  const { page, field, results, status, contents } = await openManual(desk);
  await field.pressSequentially('LÓCK');
  await expect(status).toHaveText(/^\d\d? results$/);
  await expect(contents).toBeHidden();
  const withOneWord = await results.count();

  await field.pressSequentially(' app the');
  await expect(results.first()).toHaveText(/^Guarding tokensLock the app.{20,}/);
  await expect(results.first().locator('mark')).toContainText(['Lock the app']);
  await field.fill('lock keychain');
  await expect.poll(() => results.count()).toBeLessThan(withOneWord);

  await field.fill('app lock');
  await results.first().click();
  await expect(page.getByRole('heading', { name: 'Lock the app' })).toBeInViewport();
  expect(new Set((await marksIn(page)).flatMap(({ text }) => text.split(' ')))).toEqual(new Set(['lock', 'app']));

  await page.getByRole('button', { name: 'Clear search' }).click();
  await expect(field).toBeFocused();
  await expect(contents).toBeVisible();
  expect(await marksIn(page)).toEqual([]);
});

test('a match far below its heading is brought into view', async ({ desk }) => {
  const { page, field, results } = await openManual(desk);
  await field.fill('consent_timeout');
  await results.filter({ hasText: /The app.s own errors/ }).click();
  await expect(page.getByRole('heading', { name: /The app.s own errors/ })).not.toBeInViewport();
  expect(await marksIn(page)).toEqual([{ text: 'consent_timeout', isInView: true }]);
});

test('the search works by keyboard alone, and Escape clears it before it closes the window', async ({ desk }) => {
  const { page, window, field, results, contents } = await openManual(desk);
  const { keyboard } = page;
  const selected = page.getByRole('option', { selected: true });
  // Through the window, as real keys come. Playwright's go straight to the page.
  const pressEscape = () =>
    window.evaluate(({ webContents }) => {
      for (const type of ['keyDown', 'keyUp']) webContents.sendInputEvent({ type, keyCode: 'Escape' });
    });

  await keyboard.press('Control+F');
  await keyboard.type('token');
  await keyboard.press('ArrowUp');
  await expect(results.last()).toHaveAttribute('aria-selected', 'true');
  await expect(results.last()).toBeInViewport();
  for (const key of ['ArrowDown', 'ArrowDown', 'Tab', 'Tab', 'ArrowDown']) await keyboard.press(key);
  await expect(page.getByRole('listbox')).toBeFocused();
  await expect(results.nth(2)).toHaveAttribute('aria-selected', 'true');
  await expect(field).toHaveAttribute('aria-activedescendant', await selected.getAttribute('id'));
  await keyboard.press('Enter');
  await expect(page.locator('main :focus')).toHaveText(await selected.locator('.result-heading').textContent());

  await keyboard.press('Meta+F');
  await keyboard.type('use the keyboard');
  await expect(field).toHaveValue('use the keyboard');
  await keyboard.press('Enter');
  const heading = page.getByRole('heading', { name: 'Use the keyboard' });
  await expect(heading).toBeFocused();

  await pressEscape();
  await expect(field).toHaveValue('');
  await expect(contents).toBeVisible();
  await expect(heading).toBeInViewport();
  expect(await marksIn(page)).toEqual([]);
  await Promise.all([page.waitForEvent('close'), pressEscape()]);

  const [again] = await Promise.all([desk.app.electron.waitForEvent('window'), desk.menu('manual')]);
  await expect(again.getByRole('combobox')).toBeVisible();
});

test('with nothing found it says so, shows the query as text, and keeps the contents', async ({ desk }) => {
  const { page, field, results, status, contents } = await openManual(desk);
  await field.fill('<b>token</b> (.*');
  await expect(status).toContainText('Nothing found for “<b>token</b> (.*”');
  await expect(status.locator('b')).toHaveCount(0);
  await expect(results).toHaveCount(0);
  await expect(contents).toBeVisible();
  await field.press('Enter');
  expect(await marksIn(page)).toEqual([]);
});

test('the manual is sandboxed, runs only its own script, and can fetch nothing', async ({ desk }) => {
  const { page, window } = await openManual(desk);
  const preferences = await window.evaluate(({ webContents }) => webContents.getLastWebPreferences());
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(await page.evaluate(() => typeof globalThis.ztm)).toBe('undefined');

  const mainScript = await desk.page.evaluate(() => document.scripts[0].src);
  const refusedBy = await page.evaluate(
    async ([script, address]) => {
      async function refusalOf(attempt) {
        const violation = new Promise((resolve) => addEventListener('securitypolicyviolation', resolve));
        await attempt().catch(() => {});
        return (await violation).effectiveDirective;
      }
      return [await refusalOf(() => import(script)), await refusalOf(() => fetch(address))];
    },
    [mainScript, desk.simulator.url],
  );
  expect(refusedBy).toEqual(['script-src-elem', 'connect-src']);
});

test('Getting started comes first, with its pictures in light and in dark', async ({ desk }) => {
  const { page, contents } = await openManual(desk);
  await expect(contents.getByRole('link').first()).toHaveText('Getting started');
  const pictures = page.getByRole('article').first().getByRole('img');
  const loaded = () => pictures.evaluateAll((images) => images.map((image) => image.naturalWidth && image.currentSrc));
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await expect.poll(loaded).toEqual(Array(4).fill(expect.stringContaining(`-${colorScheme}.png`)));
  }
});

test('each state of the search passes axe in light and dark, and fits the smallest window', async ({ desk }) => {
  test.setTimeout(180_000);
  const findings = [];
  await tourManual(desk, async (state, { page }) => {
    await page.evaluate(axe.source);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      // The long text is slow to check, and is the same in every state.
      const part = state === 'manual' ? 'html' : 'header';
      const { violations } = await page.evaluate(
        (selector) => window.axe.run(selector, { resultTypes: ['violations'], preload: false }),
        part,
      );
      findings.push(...violations.map(({ id, nodes }) => `${state}, ${colorScheme}: ${id} at ${nodes[0].html}`));
    }
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
      findings.push(`${state} scrolls sideways`);
  });
  expect(findings).toEqual([]);
});
