// The fixture of the real-window tests: a profile, a simulator, and the app driven as a user would.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test as base, expect } from '@playwright/test';
import { buildRelay } from '../../scripts/relay.js';
import { root } from '../../scripts/setup.js';
import { groupOf, killQuietly, processesWith } from './processes.js';
import { attachToCommand, clipboardText, launchApp, setClipboard, Simulator } from './app.js';

export const ZTM = join(root, 'dist/cli/ztm.cjs');

export function overSocket(socketPath, method, path, body) {
  return new Promise((resolve, reject) => {
    request({ socketPath, method, path, agent: false }, (response) =>
      text(response).then(
        (content) => resolve({ status: response.statusCode, headers: response.headers, body: content }),
        reject,
      ),
    )
      .on('error', reject)
      .end(body);
  });
}

const relays = new Map();

/** The relay, built once for each target, starting this checkout's app. */
export function relayFor(target) {
  async function build() {
    const folder = mkdtempSync(join(process.env.HOME, 'relay-'));
    symlinkSync(join(root, 'dist/launcher/bin.cjs'), join(folder, 'app'));
    return buildRelay(target, folder);
  }
  if (!relays.has(target)) relays.set(target, build());
  return relays.get(target);
}

/** Declares the same tests for npm's ztm, the relay, and the relay under AddressSanitizer. The last two run in `test:relay`. */
export function forEachForm(declare, forms = ['npm', 'linux', 'sanitized']) {
  const titles = { npm: 'npm’s ztm', linux: 'the relay', sanitized: 'the relay under AddressSanitizer' };
  for (const form of forms) {
    test.describe(titles[form], { tag: form === 'npm' ? [] : '@relay' }, () => {
      test.use({ form });
      declare(form);
    });
  }
}

export class Desk {
  folder = mkdtempSync(join(tmpdir(), 'ztm-e2e-'));
  home = join(this.folder, 'profile');
  /** Errors thrown in any page. */
  pageErrors = [];
  ztmCommand = [process.execPath, ZTM];

  static async create() {
    const desk = new Desk();
    desk.simulator = await new Simulator().start();
    desk.client = desk.simulator.zoho.addClient('us');
    return desk;
  }

  get env() {
    return { ZTM_HOME: this.home, ZTM_SIMULATOR: this.simulator.url };
  }

  get settingsPath() {
    return join(this.home, 'simulator', 'settings.json');
  }

  settings = () => JSON.parse(readFileSync(this.settingsPath, 'utf8'));

  async open({ env, flags, command } = {}) {
    this.app = await (command
      ? attachToCommand(command, { ...this.env, ...env })
      : launchApp({ ...this.env, ...env }, flags));
    this.page = this.app.page;
    this.dialog = this.page.getByRole('dialog');
    this.rows = this.page.getByRole('list', { name: 'Tokens' }).getByRole('listitem');
    this.loanRows = this.page.getByRole('list', { name: 'Loans' }).getByRole('listitem');
    this.page.on('pageerror', (error) => this.pageErrors.push(error.message));
    return this.page;
  }

  async restart(options) {
    await this.app.quit();
    return this.open(options);
  }

  button = (name, within = this.page) => within.getByRole('button', { name, exact: true });
  field = (label) => this.dialog.getByLabel(label, { exact: true });
  heading = (name) => this.page.getByRole('heading', { name, exact: true });
  tab = (name) => this.page.getByRole('tab', { name }).click();
  menu = (id) =>
    this.app.electron.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);

  ask = (action, input) => this.page.evaluate(([name, value]) => window.ztm[name](value), [action, input]);

  async fillForm({ name = 'CRM', client = this.client, region = client.region, code, ...codeOptions } = {}) {
    await this.button('Add token').click();
    await this.field('Name').fill(name);
    await this.field('Data center').selectOption(region);
    await this.field('Client ID').fill(client.clientId);
    await this.field('Client secret').fill(client.clientSecret);
    await this.field('Grant code').fill(code ?? this.simulator.zoho.makeCode(client, codeOptions));
  }

  /** Fills in Add token for a client that signs in, and starts. */
  async signIn(client, name) {
    await this.fillForm({ name, client, code: '' });
    await this.field('Method').selectOption(client.type === 'server' ? 'browser' : client.type);
    if (client.redirectUri) await this.field('Redirect URI').fill(client.redirectUri);
    await this.field('Scopes').fill('ZohoCRM.org.READ');
    await this.button(client.redirectUri ? 'Sign in' : 'Get a code').click();
  }

  async add(options) {
    await this.fillForm(options);
    await this.button('Exchange').click();
    await expect(this.dialog).toBeHidden();
    await this.testIsOver();
  }

  /** The window tests each token that it adds. */
  testIsOver = () => expect(this.button('Test token')).toHaveAttribute('aria-busy', 'false');

  /** Adds a token through the page's bridge, for tests that are about something else. */
  async seed(name, { client = this.client, ...codeOptions } = {}) {
    const request = {
      name,
      ...client,
      scopes: '',
      grant: { kind: 'grant-code', code: this.simulator.zoho.makeCode(client, codeOptions) },
    };
    const outcome = await this.ask('addToken', request);
    if (!outcome.ok) throw new Error(outcome.problem.message);
    return outcome.value;
  }

  /** What an action puts on the X clipboard. */
  async copied(action = () => this.button('Copy access token').click()) {
    await setClipboard('unchanged');
    await action();
    await expect.poll(clipboardText).toMatch(/^(?!unchanged$)./);
    return clipboardText();
  }

  /** Runs the built ztm, and resolves with what it printed. */
  ztm(args, { env, input, cwd, command: [executable, ...before] = this.ztmCommand } = {}) {
    const child = spawn(executable, [...before, ...args], { cwd, env: { ...process.env, ...this.env, ...env } });
    child.stdin.on('error', () => {}).end(input);
    const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
    return Object.assign(
      ended.then(([stdout, stderr, [code]]) => ({ code, stdout, stderr })),
      { child },
    );
  }

  /** Runs a script in the test's folder, with ztm on the path. It stops at the first failure. */
  shell(script, options) {
    const words = this.ztmCommand.map((word) => `'${word}'`).join(' ');
    chmodSync(this.file('ztm', `#!/bin/sh\nexec ${words} "$@"\n`), 0o755);
    const env = { PATH: `${this.folder}:${process.env.PATH}`, ...options?.env };
    return this.ztm([script], { command: ['sh', '-ec'], cwd: this.folder, ...options, env });
  }

  /** Lets a script in the test's folder import the project's packages. */
  linkPackages = () => symlinkSync(join(root, 'node_modules'), join(this.folder, 'node_modules'));

  get socket() {
    return execFileSync(process.execPath, [ZTM, 'socket'], {
      env: { ...process.env, ...this.env },
      encoding: 'utf8',
      stdio: 'pipe',
    }).trim();
  }

  /** Moves the main process's wall clock. */
  async shiftClock(ms, { alsoInPage = false } = {}) {
    const shiftNow = (...args) => {
      const { now } = Date;
      Date.now = () => now() + args.at(-1);
    };
    await this.app.electron.evaluate(shiftNow, ms);
    if (alsoInPage) await this.page.evaluate(shiftNow, ms);
  }

  /** Lends the token whose page is shown. */
  async lend(tool) {
    await this.button('Lend…').click();
    await this.field('Name').fill(tool);
    await this.button('Lend').click();
    await this.button('Done').click();
  }

  /** Makes the main process's timers of this length end at once, until the returned function is called. */
  async skipWaits(length) {
    await this.app.electron.evaluate((_electron, skipped) => {
      globalThis.usualTimeout = setTimeout;
      globalThis.setTimeout = (callback, ms, ...rest) =>
        globalThis.usualTimeout(callback, ms === skipped ? 200 : ms, ...rest);
    }, length);
    return () => this.app.electron.evaluate(() => void (globalThis.setTimeout = globalThis.usualTimeout));
  }

  /** Keeps the main process's timers of this length from ending. The returned function ends those that were set. */
  async holdTimers(length) {
    await this.app.electron.evaluate((_electron, held) => {
      const usualTimeout = setTimeout;
      globalThis.heldCallbacks = [];
      globalThis.setTimeout = (callback, ms, ...rest) => {
        if (ms !== held) return usualTimeout(callback, ms, ...rest);
        globalThis.heldCallbacks.push(callback);
        return usualTimeout(() => {}, ms);
      };
    }, length);
    const endTimers = () =>
      this.app.electron.evaluate(async () => {
        const callbacks = globalThis.heldCallbacks.splice(0);
        for (const callback of callbacks) callback();
        await new Promise(setImmediate);
        return callbacks.length;
      });
    return () => expect.poll(endTimers).toBeGreaterThan(0);
  }

  /** Resolves once the app has handled the wish to quit. */
  beginQuit = () =>
    this.app.electron.evaluate(async ({ app }) => {
      app.quit();
      await new Promise(setImmediate);
    });

  /** Kills what ztm started for this profile: the app, and any virtual display. */
  killBackgroundApp() {
    for (const pid of processesWith(this.folder)) {
      // The app's own arguments and environment do not name the profile, but those of its process group do.
      const group = groupOf(pid);
      killQuietly(group > 1 && group !== groupOf(process.pid) ? -group : pid);
    }
  }

  file(name, content) {
    writeFileSync(join(this.folder, name), content);
    return join(this.folder, name);
  }

  async drop(path) {
    const devTools = await this.page.context().newCDPSession(this.page);
    const drag = { x: 500, y: 300, data: { items: [], files: [path], dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await devTools.send('Input.dispatchDragEvent', { type, ...drag });
  }

  /** Makes the system browser a script that only notes each address. `opened` lists them, and `next` waits for one more. */
  browser() {
    const log = this.file('opened.log', '');
    chmodSync(this.file('xdg-open', `#!/bin/sh\necho "$1" >> '${log}'\n`), 0o755);
    const opened = () => readFileSync(log, 'utf8').split('\n').filter(Boolean);
    let taken = 0;
    const next = async () => {
      await expect.poll(opened).toHaveLength(++taken);
      return opened().at(-1);
    };
    return { env: { PATH: `${this.folder}:${process.env.PATH}` }, opened, next };
  }

  /** The system's file choosers are outside the page, so their answer is given here. */
  answerFileDialogs = (path) =>
    this.app.electron.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ filePath });
      dialog.showOpenDialog = async () => ({ filePaths: [filePath] });
    }, path);

  async backUp(passphrase) {
    await this.menu('backup');
    for (const label of ['Passphrase', 'Repeat passphrase']) await this.field(label).fill(passphrase);
    await this.button('Back up…').click();
    await expect(this.dialog).toBeHidden({ timeout: 20_000 });
  }

  async openBackup(passphrase) {
    await this.menu('restore');
    await this.button('Choose file…').click();
    await expect(this.dialog).not.toContainText('No file chosen');
    await this.field('Passphrase').fill(passphrase);
    await this.button('Open').click();
  }

  async confirm(action) {
    await this.button(action).click();
    await this.button(action, this.dialog).click();
  }

  async destroy() {
    await this.app?.kill();
    if (process.platform === 'linux') this.killBackgroundApp();
    await this.simulator.stop();
    await rm(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

export const test = base.extend({
  /** Which ztm `desk.ztm` runs: npm's, or a build of the relay. */
  form: ['npm', { option: true }],
  desk: async ({ form }, use) => {
    const desk = await Desk.create();
    if (form !== 'npm') desk.ztmCommand = [await relayFor(form)];
    await use(desk);
    await desk.destroy();
    expect(desk.pageErrors).toEqual([]);
  },
});

export { expect };
