import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { KeychainItems } from '../../../../main/storage/keychain-items';
import { KeychainQueue } from '../../../../main/storage/keychain-queue';
import { memoryKeychain } from '../../../../main/storage/in-memory-stores';

const LIMIT = 30_000;
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
let stored, items, availability, delayFor;

beforeEach(() => {
  vi.useFakeTimers();
  stored = new Map();
  availability = [];
  const real = memoryKeychain(stored);
  const slow = {
    ...real,
    async setPassword(service, account, password) {
      await wait(delayFor(account));
      return real.setPassword(service, account, password);
    },
    async findCredentials() {
      await wait(delayFor('listing'));
      return real.findCredentials();
    },
  };
  items = new KeychainItems(async () => slow, 'test', LIMIT);
  items.onAvailability = (available) => availability.push(available);
});
afterEach(() => vi.useRealTimers());

const write = (id) =>
  items.writeAccess(id, {}).then(
    () => 'written',
    (error) => error.code,
  );

test('a backlog far longer than the time limit fails nothing', async () => {
  delayFor = () => 2000;
  const writes = Promise.all(Array.from({ length: 30 }, (_, id) => write(id)));
  await vi.runAllTimersAsync();
  expect(await writes).toEqual(Array(30).fill('written'));
  expect(stored.size).toBe(30);
  expect(availability).not.toContain(false);
});

test('a write waits for a listing, which may take longer than other calls', async () => {
  delayFor = (account) => (account === 'listing' ? 5 * LIMIT : 0);
  const listing = items.readAll();
  await vi.advanceTimersByTimeAsync(1000);
  const written = write('a');
  await vi.runAllTimersAsync();
  expect([await written, (await listing).refused]).toEqual(['written', 0]);
});

test('calls behind one that has overrun fail, and are never carried out', async () => {
  delayFor = (account) => (account === 'access/stuck' ? 10 * LIMIT : 0);
  const first = Promise.all([write('stuck'), write('waiting')]);
  await vi.advanceTimersByTimeAsync(LIMIT);
  expect(await first).toEqual(['keychain_unavailable', 'keychain_unavailable']);

  const later = write('later');
  await vi.advanceTimersByTimeAsync(LIMIT);
  expect(await later).toBe('keychain_unavailable');

  await vi.advanceTimersByTimeAsync(7.5 * LIMIT);
  const justInTime = write('in-time');
  await vi.runAllTimersAsync();
  expect(await justInTime).toBe('written');
  expect([...stored.keys()]).toEqual(['access/stuck', 'access/in-time']);
});

test('closing waits for the calls that were made, and starts no later one', async () => {
  const queue = new KeychainQueue();
  const started = [];
  const run = (name) => queue.run(async () => started.push(name), Infinity);
  const before = run('before');
  await queue.close();
  await expect(run('after')).rejects.toThrow('quitting');
  expect([started, await before]).toEqual([['before'], 1]);
});
