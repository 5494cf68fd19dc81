import { runtime } from '../support/app.js';
import { expect, test } from '../support/desk.js';

const start = { command: [process.execPath, 'scripts/start.js'] };

test('with no display, npm start says that it uses a virtual one, and ends cleanly on a signal', async ({ desk }) => {
  await desk.open({ ...start, env: { DISPLAY: '' } });
  await desk.add();
  expect(desk.app.output).toContain('virtual one');
  expect(await desk.app.quit()).toEqual([0, null]);
});

test('the fallback runtime opens only the demo, unless the user opts in', async ({ desk }) => {
  const demoBanners = () => desk.page.getByText('Demo', { exact: true });
  await desk.open({ ...start, env: { ZTM_SIMULATOR: '', ZTM_ALLOW_FALLBACK: '1' } });
  await expect(demoBanners()).toHaveCount(0);
  // A plain start retries the download of the official runtime, so that goes to the simulator, which has none.
  await desk.restart({ ...start, env: { ZTM_SIMULATOR: '', ELECTRON_MIRROR: `${desk.simulator.url}/mirror/` } });
  await expect(demoBanners()).toHaveCount(runtime.official ? 0 : 1);
  expect(desk.app.output.includes('ZTM_ALLOW_FALLBACK=1')).toBe(!runtime.official);
  await desk.app.quit();
});
