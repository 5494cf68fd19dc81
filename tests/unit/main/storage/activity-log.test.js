import { appendFileSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { ActivityLog } from '../../../../main/storage/activity-log';
import { DelayedWrites } from '../../../../main/storage/delayed-writes';
import { openDisk } from '../../../../main/storage/disk';

let directory, linesWritten;
beforeEach(() => {
  directory = mkdtempSync(join(tmpdir(), 'ztm-activity-'));
  linesWritten = 0;
});
afterEach(() => rmSync(directory, { recursive: true }));

function openLog() {
  const disk = openDisk(directory);
  const counting = (method) => (name, lines) => {
    linesWritten += lines.length;
    disk[method](name, lines);
  };
  const writes = new DelayedWrites({ after: () => () => {} }, () => {});
  const log = new ActivityLog(
    { ...disk, appendLines: counting('appendLines'), writeLines: counting('writeLines') },
    writes,
  );
  return Object.assign(log, { flush: () => writes.flush() });
}

const entry = (fields) => ({
  at: 1,
  tokenId: 't',
  name: 'CRM',
  action: 'api',
  caller: 'job',
  outcome: 'allowed',
  ...fields,
});
const read = (number, fields) => entry({ call: `GET /Leads/${number}`, isRead: true, status: 200, ...fields });

test('100,000 reads push out only each other, and are appended rather than rewritten', () => {
  const log = openLog();
  const others = [
    entry({ action: 'refresh-token' }),
    entry({ call: 'DELETE /Leads/1', status: 200 }),
    read(0, { status: 401, failure: 'scope_missing' }),
  ];
  for (const other of others) log.add(other);
  for (let number = 1; number <= 100_000; number++) {
    log.add(read(number));
    if (number % 100 === 0) log.flush();
  }
  const kept = openLog().newestFirst;
  expect([kept.length, kept[0].call]).toEqual([10_003, 'GET /Leads/100000']);
  expect(kept.slice(-3).reverse()).toMatchObject(others);
  expect(linesWritten).toBeLessThan(200_000);
});

test('failed reads push out no write, and other entries stop at 10,000', () => {
  const log = openLog();
  for (let number = 0; number < 10_005; number++) log.add(entry({ action: 'access-token', caller: `job${number}` }));
  for (let number = 0; number < 10_005; number++) log.add(read(number, { outcome: 'locked' }));
  const callers = log.newestFirst.filter(({ isRead }) => !isRead).map(({ caller }) => caller);
  expect([callers.length, callers[0], callers.at(-1)]).toEqual([10_000, 'job10004', 'job5']);
});

test('half a line from a kill costs only itself, and a damaged file is kept beside what could be read', () => {
  const addOne = (number) => {
    const log = openLog();
    log.add(read(number));
    log.flush();
  };
  addOne(1);
  appendFileSync(join(directory, 'activity.jsonl'), '{"at":1,"tok');
  addOne(2);
  expect([openLog().newestFirst.length, readdirSync(directory)]).toEqual([2, ['activity.jsonl']]);
  appendFileSync(join(directory, 'activity.jsonl'), 'nonsense\n');
  addOne(3);
  expect([openLog().newestFirst.length, readdirSync(directory).length]).toEqual([3, 2]);
});

test('format 2’s activity opens whole, and its file goes only once the new one is written', () => {
  const entries = [
    { ...entry({ action: 'export' }), count: 1 },
    { ...entry({ call: 'GET /org' }), count: 4 },
  ];
  writeFileSync(join(directory, 'activity.json'), JSON.stringify({ entries }));
  const log = openLog();
  expect(log.newestFirst).toMatchObject(entries.toReversed());
  expect(existsSync(join(directory, 'activity.json'))).toBe(true);
  log.add(read(1));
  log.flush();
  expect([openLog().newestFirst.slice(1), readdirSync(directory)]).toMatchObject([
    entries.toReversed(),
    ['activity.jsonl'],
  ]);
});
