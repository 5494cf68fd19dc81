// @ts-check
// npm run screenshots: remakes the pictures in docs/images. With `-- FOLDER`, saves every view there instead, for review.
// A word after the folder keeps to the parts of the tour that have it in their name.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runOnPrivateDesktop } from './desktop.js';

/** @import { launchApp } from '../tests/support/app.js' */
/** @typedef {import('../tests/support/desk.js').Desk} Desk */

const [reviewFolder = '', partFilter = ''] = process.argv.slice(2);

/**
 * @param {Desk} desk
 * @param {string} path
 * @param {string} colorScheme
 */
async function capture(desk, path, colorScheme) {
  await desk.page.emulateMedia({ colorScheme });
  await desk.page.mouse.move(0, 0);
  await desk.page.waitForTimeout(200);
  // Playwright's own screenshots ignore Electron's zoom.
  const { electron } = /** @type {Awaited<ReturnType<typeof launchApp>>} */ (desk.app);
  const png = await electron.evaluate(async (/** @type {typeof import('electron')} */ { BrowserWindow }) =>
    (await BrowserWindow.getAllWindows()[0]?.capturePage())?.toPNG().toString('base64'),
  );
  writeFileSync(path, png ?? '', 'base64');
}

/** @param {Desk} desk */
async function forDocs(desk) {
  const page = await desk.open({ flags: ['--demo'] });
  await desk.button('Copy access token').waitFor();
  for (const scheme of ['light', 'dark']) await capture(desk, `docs/images/tokens-${scheme}.png`, scheme);
  await desk.button('Build scopes').click();
  await desk.button('COQL').click();
  await page.getByLabel('ZohoCRM.modules.leads.UPDATE').check();
  await capture(desk, 'docs/images/scope-builder.png', 'light');
  await desk.app?.quit();
}

/** @param {Desk} desk */
async function forGettingStarted(desk) {
  const { followGettingStarted } = await import('../tests/support/getting-started.js');
  /** @param {string} name */
  async function onPicture(name) {
    // The reader's window has no banner about the simulator. A toast would cover part of the page.
    await desk.page.locator('.mode-banner').evaluate((/** @type {HTMLElement} */ banner) => {
      banner.style.display = 'none';
    });
    await desk.page.locator('.toast').waitFor({ state: 'hidden' });
    for (const scheme of ['dark', 'light']) await capture(desk, `docs/images/${name}-${scheme}.png`, scheme);
  }
  await followGettingStarted(desk, { region: 'eu', onPicture });
}

/**
 * @param {Desk} desk
 * @param {string} view
 */
async function captureForReview(desk, view) {
  const { resize } = await import('../tests/support/tour.js');
  for (const scheme of ['dark', 'light']) await capture(desk, join(reviewFolder, `${view}-${scheme}.png`), scheme);
  for (const zoom of [1, 2]) {
    await resize(desk, { smallest: true, zoom });
    await capture(desk, join(reviewFolder, `${view}-small-${zoom}x.png`), 'light');
  }
  await resize(desk);
}

/** @param {Desk} desk */
async function captureManual(desk) {
  const { tourManual } = await import('../tests/support/manual.js');
  /** @type {(view: string, manual: { page: import('@playwright/test').Page }) => Promise<void>} */
  const look = async (view, { page }) => {
    for (const colorScheme of /** @type {const} */ (['dark', 'light'])) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({ path: join(reviewFolder, `${view}-${colorScheme}.png`) });
    }
  };
  await tourManual(desk, look);
}

/** @param {(desk: Desk) => Promise<void>} work */
async function withDesk(work) {
  const { Desk } = await import('../tests/support/desk.js');
  const desk = await Desk.create();
  await work(desk).finally(() => desk.destroy());
}

async function forReview() {
  const { TOUR_PARTS } = await import('../tests/support/tour.js');
  const parts = Object.entries(TOUR_PARTS).filter(([name]) => name.includes(partFilter));
  for (const [, tour] of parts)
    await withDesk((desk) => tour(desk, (/** @type {string} */ view) => captureForReview(desk, view)));
  if ('manual'.includes(partFilter)) await withDesk(captureManual);
}

if (process.env.TEST_RUNTIME) {
  mkdirSync(reviewFolder || 'docs/images', { recursive: true });
  if (reviewFolder) await forReview();
  else for (const pictures of [forDocs, forGettingStarted]) await withDesk(pictures);
} else {
  await runOnPrivateDesktop(['scripts/screenshots.js', ...(reviewFolder ? [resolve(reviewFolder), partFilter] : [])]);
}
