import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { AppError, toProblem } from '../../../../core/errors';
import { log, openLog, report, reportPageError } from '../../../../main/log/log';
import { classify, createHttp } from '../../../../main/zoho/http';
import { problemOf, World } from '../../../support/world.js';

const TOKEN = `1000.${'a1'.repeat(16)}.${'b2'.repeat(16)}`;
const SECRET = 'c3'.repeat(21);
const MIB = 1024 * 1024;
let world, path;

beforeEach(async () => {
  world = await World.create();
  path = join(world.directory, 'app.log');
  openLog(world.directory);
});
afterEach(() => world.destroy());

const logged = () => readFileSync(path, 'utf8');
const headings = () => [...logged().matchAll(/^\d{4}-\S+Z (.*)$/gm)].map(([, heading]) => heading);

describe('an unexpected error', () => {
  test('is logged once, with its class, code and frames, and without its message or folders', async () => {
    const error = await problemOf(function readsMissingFile() {
      readFileSync(join(world.directory, 'private-name'));
    });
    toProblem(error);
    toProblem(new AppError('locked'));
    expect(toProblem(error)).toMatchObject({ code: 'internal', next: expect.stringContaining('Help > Show Log') });
    expect(headings()).toEqual(['Unexpected error: Error ENOENT']);
    expect(logged()).toMatch(/^ {4}at readsMissingFile \(log\.test\.js:\d+:\d+\)$/m);
    expect(logged()).not.toContain('private-name');
  });

  const lookalike = 'first\n    at hunter2 (file.js:1:1)';
  function changedAfterItsStackWasMade(message) {
    const error = new Error(lookalike);
    return Object.assign(error, { stack: error.stack, message });
  }
  function withAppendedCause() {
    const error = new Error('outer');
    error.stack += `\nCaused by: Error: ${lookalike}`;
    return error;
  }

  test.each([
    ['a message that looks like frames', new Error(lookalike)],
    ['a message that was replaced', changedAfterItsStackWasMade('other')],
    ['a message that was emptied', changedAfterItsStackWasMade('')],
    ['a cause that was appended to the stack', withAppendedCause()],
    ['a code that is free text', Object.assign(new Error(), { code: 'is hunter2' })],
    ['a thrown string', 'hunter2'],
    ['a thrown object', { message: 'hunter2', stack: lookalike }],
  ])('leaks nothing through %s', (_way, error) => {
    report(error);
    expect(headings()).toHaveLength(1);
    expect(logged()).not.toContain('hunter2');
  });

  test.each([TOKEN, SECRET, 'Zx9Kq2Lm8Np4Rs7Tv1Wy5Zb3Dg6Hj0Ku_Qw'])('has %s masked wherever it is', (secret) => {
    const namedAfterIt = Object.defineProperty(() => new Error(), 'name', { value: secret });
    report(namedAfterIt());
    reportPageError({ className: secret, code: secret, frames: [secret] });
    expect(logged().match(/\[masked]/g)).toHaveLength(4);
    expect(logged()).not.toContain(secret.slice(-8));
  });

  test('from the page cannot forge an entry', () => {
    reportPageError({ className: 'Error\n2030-01-01T00:00:00Z Started', code: '', frames: Array(500).fill('f') });
    expect(headings()).toHaveLength(1);
    expect(logged().trim().split('\n')).toHaveLength(21);
  });
});

describe('the files', () => {
  test('are two, private, and at most 1 MiB each', () => {
    const lines = Array(100).fill('é '.repeat(100));
    for (let number = 0; number < 100; number++) log(`Entry ${number}`, ...lines);
    const names = readdirSync(world.directory).filter((name) => name.includes('.log'));
    expect(names.sort()).toEqual(['app.log', 'app.old.log']);
    for (const { size, mode } of names.map((name) => statSync(join(world.directory, name)))) {
      expect(size).toBeLessThanOrEqual(MIB);
      expect(mode & 0o777).toBe(process.platform === 'win32' ? 0o666 : 0o600);
    }
    expect(headings().at(-1)).toBe('Entry 99');
  });

  test('break nothing when they cannot be written', async () => {
    mkdirSync(path);
    expect(toProblem(new TypeError('bug')).code).toBe('internal');
    world.fail(/setPassword/);
    expect(await problemOf(world.add())).toMatchObject({ code: 'keychain_unavailable' });
  });

  test('do not grow when the full one cannot be moved', () => {
    writeFileSync(path, Buffer.alloc(MIB));
    mkdirSync(join(world.directory, 'app.old.log/in-the-way'), { recursive: true });
    log('One more');
    expect(statSync(path).size).toBe(MIB);
  });
});

describe('a keychain failure', () => {
  test.each([
    ['Cannot create an item in a locked collection', 'locked'],
    ['The name org.freedesktop.secrets was not provided by any .service files', 'no Secret Service'],
    ['libsecret-1.so.0: cannot open shared object file: No such file or directory', 'library missing'],
    ['Object does not exist at path “/org/freedesktop/secrets/collection/login”', 'no default keyring'],
    ['User canceled the operation.', 'access denied'],
  ])('"%s" is logged as %s', async (message, reason) => {
    world.fail(/setPassword/, new Error(message));
    await problemOf(world.add());
    expect(headings()).toEqual([`Keychain failed: ${reason}`]);
  });

  test('is logged as a timeout when no answer comes', async () => {
    world.keychainTimeoutMs = 1;
    await world.restart();
    world.intercept = (step) => step === 'setPassword' && new Promise(() => {});
    await problemOf(world.add());
    expect(headings()).toEqual(['Keychain failed: timeout']);
  });

  test('of an unknown kind is logged without its message', async () => {
    world.fail(/setPassword/, new RangeError('hunter2'));
    await problemOf(world.add());
    expect(headings()).toEqual(['Keychain failed for an unknown reason: RangeError']);
    expect(logged()).not.toContain('hunter2');
  });
});

describe('a failed request', () => {
  const request = { method: 'POST', url: 'https://accounts.zoho.com/oauth/v2/token', form: { client_secret: SECRET } };

  test('is logged with the network’s code', async () => {
    const http = createHttp({ fetch, simulator: world.simulator.url });
    await world.simulator.stop();
    expect(await problemOf(http(request))).toMatchObject({ code: 'offline' });
    expect(headings()).toEqual(['Request failed: offline (ECONNREFUSED)']);
  });

  test.each(['x is undefined', 'network.fetch is not a function', 'redirect of CERT is REFUSED'])(
    'is internal when our own code throws "%s"',
    async (message) => {
      function ourBug() {
        throw new TypeError(message);
      }
      const http = createHttp({ fetch: ourBug, simulator: world.simulator.url });
      expect(await http(request).catch(toProblem)).toMatchObject({ code: 'internal' });
      expect(headings()).toEqual(['Unexpected error: TypeError']);
      expect(logged()).toContain('at ourBug');
      expect(classify(new TypeError(message))).toBeNull();
    },
  );
});
