import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runtime } from '../support/app.js';
import { lockKeyring, unlockKeyring } from '../support/bus.js';
import { expect, test, ZTM } from '../support/desk.js';
import { apiVerdict } from '../support/zoho.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const logPath = (desk) => join(desk.home, 'simulator', 'app.log');
const logged = (desk) => readFileSync(logPath(desk), 'utf8');
const headings = (desk) => [...logged(desk).matchAll(/^\d{4}-\S+Z (.*)$/gm)].map(([, heading]) => heading);

test('Help > Show Log opens a log that names the version and the runtime', async ({ desk }) => {
  const viewer = desk.browser();
  await desk.open({ env: viewer.env });
  await desk.menu('log');
  expect(await viewer.next()).toBe(logPath(desk));
  expect(headings(desk)).toEqual([
    expect.stringContaining(`Started ${version} (simulator) on Electron ${runtime.version}`),
  ]);
});

test('bugs in main and in the page are each logged once, without their messages, and the app runs on', async ({
  desk,
}) => {
  const page = await desk.open();
  await desk.app.electron.evaluate(({ shell }) => {
    shell.openExternal = function brokenAction() {
      throw new TypeError('hunter2');
    };
    setImmediate(() => {
      throw new RangeError('hunter2');
    });
    setImmediate(() => void Promise.reject(new SyntaxError('hunter2')));
  });
  const { problem } = await desk.ask('openPage', { page: 'console', region: 'us' });
  expect(problem).toMatchObject({ code: 'internal', next: expect.stringContaining('Help > Show Log') });
  await page.evaluate(() => {
    setTimeout(function brokenView() {
      throw new URIError('hunter2');
    });
    setTimeout(() => void Promise.reject(new EvalError('hunter2')));
  });

  await expect
    .poll(() => headings(desk).slice(1).sort())
    .toEqual([
      'Error in the page: EvalError',
      'Error in the page: URIError',
      'Uncaught exception: RangeError',
      'Unexpected error: TypeError',
      'Unhandled rejection: SyntaxError',
    ]);
  expect(logged(desk)).toMatch(/brokenAction/);
  expect(logged(desk)).toMatch(/brokenView/);
  expect(logged(desk) + desk.app.output).not.toContain('hunter2');
  await desk.add();
  expect(await apiVerdict(desk.simulator, await desk.copied())).toBe('accepted');
  expect(desk.pageErrors.splice(0)).toEqual(['hunter2', 'hunter2']);
});

test('a bug in npm’s ztm is logged', async ({ desk }) => {
  mkdirSync(join(desk.home, 'simulator'), { recursive: true });
  const bug = desk.file('bug.cjs', 'String.prototype.padEnd = null;');
  const { stderr } = await desk.ztm(['--help'], { command: [process.execPath, '--require', bug, ZTM] });
  expect(stderr).toContain('[internal]');
  expect(headings(desk)).toEqual(['Unexpected error in ztm: TypeError']);
});

test('a request that fails is logged with Chromium’s code', async ({ desk }) => {
  await desk.open();
  desk.simulator.faults.push((response) => response.destroy());
  await expect(desk.seed('CRM')).rejects.toThrow('connection broke');
  expect(headings(desk)).toContain('Request failed: connection_lost (ERR_EMPTY_RESPONSE)');
});

test('a missing Secret Service is logged', async ({ desk }) => {
  await desk.open({ env: { DBUS_SESSION_BUS_ADDRESS: `unix:path=${desk.folder}/no-bus` } });
  await expect(desk.seed('CRM')).rejects.toThrow('keychain');
  expect(headings(desk)).toContain('Keychain failed: no Secret Service');
});

test.describe('a locked keyring', () => {
  test.afterEach(unlockKeyring);

  test('is logged', async ({ desk }) => {
    await desk.open();
    await desk.seed('First');
    await lockKeyring();
    await expect(desk.seed('Second')).rejects.toThrow('keychain');
    expect(headings(desk)).toContain('Keychain failed: locked');
  });
});

test('the app works when its log cannot be written', async ({ desk }) => {
  mkdirSync(logPath(desk), { recursive: true });
  await desk.open();
  await desk.add();
  expect(await apiVerdict(desk.simulator, await desk.copied())).toBe('accepted');
});
