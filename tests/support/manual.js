// The manual's window, and the states that it can be in.
import { expect } from './desk.js';

export async function openManual(desk) {
  await desk.open();
  const [page] = await Promise.all([desk.app.electron.waitForEvent('window'), desk.menu('manual')]);
  page.on('pageerror', (error) => desk.pageErrors.push(error.message));
  await page.waitForLoadState();
  const window = await desk.app.electron.browserWindow(page);
  return {
    page,
    window,
    field: page.getByRole('combobox', { name: 'Search the manual' }),
    results: page.getByRole('option'),
    status: page.getByRole('status'),
    contents: page.getByRole('navigation', { name: 'Contents' }),
  };
}

/** Calls `look` with each state's name and the manual, at the usual size and at the smallest. */
export async function tourManual(desk, look) {
  const manual = await openManual(desk);
  const { page, window, field, results, status } = manual;
  async function tourStates(suffix) {
    await field.fill('');
    await expect(status).toBeEmpty();
    await look(`manual${suffix}`, manual);
    await field.fill('refresh limit');
    await expect(results.first()).toBeVisible();
    await look(`manual-results${suffix}`, manual);
    await results.nth(1).click();
    await look(`manual-marks${suffix}`, manual);
    await field.fill('refresh spreadsheet macros');
    await expect(status).toContainText('Nothing found');
    await look(`manual-nothing-found${suffix}`, manual);
  }
  await tourStates('');
  const [width, height] = await window.evaluate((shown) => shown.getMinimumSize());
  await window.evaluate((shown, size) => shown.setSize(...size), [width, height]);
  await expect.poll(() => page.evaluate(() => innerWidth)).toBeLessThanOrEqual(width);
  await tourStates('-small');
}
