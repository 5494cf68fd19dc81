// The token service with real files and a real HTTP server, a clock that tests move, and stores that can be made to fail.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AppError } from '../../core/errors';
import { serveLoans } from '../../main/loans/port/server';
import { openDisk } from '../../main/storage/disk';
import { memoryKeychain } from '../../main/storage/in-memory-stores';
import { KeychainItems } from '../../main/storage/keychain-items';
import { TokenService, WINDOW } from '../../main/tokens/service';
import { createHttp } from '../../main/zoho/http';
import { Simulator } from '../../simulator/index';
import { nodeTransport } from '../../main/zoho/node-transport';

export const MINUTE = 60_000;
const DEFAULTS = { clipboardSeconds: 60, commandLine: false, keepRunning: false, startAtLogin: false };

export class World {
  directory = mkdtempSync(join(tmpdir(), 'ztm-unit-'));
  items = new Map();
  elapsed = 0;
  wallOffset = 0;
  timers = new Set();
  loanPorts = [];
  /** Called as (step, 'before' | 'after', subject) around every store operation and request. It may throw or wait. */
  intercept = () => {};
  keychainTimeoutMs = 30_000;
  httpTimeoutMs = 20_000;
  run = 0;

  static async create() {
    const world = new World();
    world.simulator = await new Simulator(() => world.trueTime).start();
    world.client = world.simulator.zoho.addClient('us');
    await world.restart();
    return world;
  }

  get trueTime() {
    return 1_800_000_000_000 + this.elapsed;
  }

  /** Cuts the running service off from every store, as if its process had been killed. */
  kill() {
    this.run++;
    this.timers.clear();
    for (const close of this.loanPorts.splice(0)) close();
  }

  async restart() {
    this.kill();
    const { run } = this;
    const at = (step, moment, subject) => {
      const waiting = run === this.run && this.intercept(step, moment, subject);
      if (run !== this.run) throw new AppError('internal');
      return waiting;
    };
    const around =
      (step, operation, subjectOf) =>
      async (...args) => {
        await at(step, 'before', subjectOf(...args));
        const result = await operation(...args);
        await at(step, 'after', subjectOf(...args));
        return result;
      };
    const keychain = Object.fromEntries(
      Object.entries(memoryKeychain(this.items)).map(([name, method]) => [
        name,
        around(name, method, (_service, account) => account ?? ''),
      ]),
    );
    const disk = openDisk(this.directory);
    const writing = (method) => (name, value) => {
      at('write', 'before', name);
      disk[method](name, value);
      at('write', 'after', name);
    };
    const writes = Object.fromEntries(
      ['write', 'writeLines', 'appendLines', 'remove'].map((name) => [name, writing(name)]),
    );
    const after = (ms, callback) => {
      const timer = { due: this.elapsed + ms, callback };
      if (run === this.run) this.timers.add(timer);
      return () => this.timers.delete(timer);
    };
    this.keychain = keychain;
    this.service = new TokenService({
      clock: { now: () => this.trueTime + this.wallOffset, steady: () => this.elapsed + 1, after },
      disk: { ...disk, ...writes },
      keychainItems: new KeychainItems(async () => this.keychain, 'test', this.keychainTimeoutMs),
      http: around(
        'request',
        createHttp({ fetch, simulator: this.simulator.url, timeoutMs: this.httpTimeoutMs }),
        ({ url }) => new URL(url).pathname,
      ),
      transport: nodeTransport(this.simulator.url),
      serveLoans: async (lending, port) => {
        const close = await serveLoans(lending, port);
        this.loanPorts.push(close);
        return close;
      },
      proxyFolder: join(this.directory, 'proxy-certificates'),
      openBrowser: async (url) => this.openBrowser(url.replace('https://', `${this.simulator.url}/`)),
      defaults: DEFAULTS,
    });
    await this.service.start();
    await this.service.deps.tokenStore.exclusive(async () => {});
    return this.service;
  }

  /** Lets time pass while awake, running each timer that falls due to its end. */
  async pass(ms) {
    const end = this.elapsed + ms;
    for (;;) {
      const [timer] = [...this.timers].filter(({ due }) => due <= end).sort((a, b) => a.due - b.due);
      if (!timer) break;
      this.timers.delete(timer);
      this.elapsed = Math.max(this.elapsed, timer.due);
      timer.callback();
      while (this.service.keepFresh.state === 'refreshing') await new Promise(setImmediate);
    }
    this.elapsed = end;
  }

  form(fields = {}, client = this.client) {
    return { name: 'CRM', scopes: '', ...client, ...fields };
  }

  async add(fields = {}, codeOptions = {}, client = this.client) {
    const grant = { kind: 'grant-code', code: this.simulator.zoho.makeCode(client, codeOptions) };
    const { id } = await this.service.adding.add(this.form({ grant, ...fields }, client));
    return this.record(id);
  }

  lend = (id, limits, caller = WINDOW) =>
    this.service.lending.lend(
      caller,
      id,
      { readOnly: false, scopes: null, seconds: 86_400, ...limits },
      (loan) => loan,
    );

  secret = (id, which) => this.service.secretOutputs.longLivedSecret(id, which, String);
  record = (id) => this.service.settingsFile.get(id);
  names = () => this.service.tokens.map(({ name }) => name);
  accessToken = (id, options) =>
    this.service.secretOutputs.accessToken(WINDOW, id, { format: 'token', ...options }, ({ text }) => text);

  /** Makes matching steps fail until the returned function is called. */
  fail(steps, error = new Error('fault')) {
    this.intercept = (step, moment, subject) => {
      if (moment === 'before' && steps.test(`${step} ${subject}`)) throw error;
    };
    return () => (this.intercept = () => {});
  }

  async destroy() {
    this.kill();
    await this.simulator.stop();
    rmSync(this.directory, { recursive: true, force: true });
  }
}

/** The Problem that a call fails with. */
export async function problemOf(work) {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    return error.problem ?? error;
  }
  throw new Error('Expected a failure');
}
