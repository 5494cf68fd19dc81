import { mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { downloadFailure } from '../../../../cli/launcher/official-runtime';
import { fillCacheFolder } from '../../../../cli/launcher/paths';

// Real files, with the refusals that Windows gives while a virus scanner has one open.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync), rmSync: vi.fn(fs.rmSync) };
});

const refusal = (code) => () => {
  throw Object.assign(new Error(`${code}: refused`), { code });
};
let cache, folder;

beforeEach(() => {
  cache = mkdtempSync(join(tmpdir(), 'ztm-cache-'));
  folder = join(cache, 'runtime');
  vi.stubEnv('ZTM_CACHE', cache);
  vi.useFakeTimers();
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  vi.resetAllMocks();
  rmSync(cache, { recursive: true });
});

/** Resolves with the error, if there is one. */
async function fill() {
  const outcome = fillCacheFolder(folder, async (work) => {
    writeFileSync(join(work, 'electron'), 'whole');
    return work;
  }).catch((error) => error);
  await vi.runAllTimersAsync();
  return outcome;
}

test('the download is moved into place once the scanner lets go', async () => {
  for (const code of ['EPERM', 'EACCES', 'EBUSY']) renameSync.mockImplementationOnce(refusal(code));
  expect(await fill()).toBeUndefined();
  expect(readFileSync(join(folder, 'electron'), 'utf8')).toBe('whole');
  expect(readdirSync(cache)).toEqual(['runtime']);
});

test('a scanner that holds on for a minute is named as the cause', async () => {
  renameSync.mockImplementation(refusal('EPERM'));
  const start = Date.now();
  expect(downloadFailure(String(await fill()))).toContain('virus scanner');
  expect(Date.now() - start).toBe(60_000);
  expect(readdirSync(cache)).toEqual([]);
});

test('a folder that another run has filled is used without waiting', async () => {
  mkdirSync(folder);
  renameSync.mockImplementation(refusal('EPERM'));
  expect(await fill()).toBeUndefined();
  expect(renameSync).toHaveBeenCalledOnce();
});

test('a scratch folder that cannot be removed does not fail the start', async () => {
  rmSync.mockImplementationOnce(refusal('EBUSY'));
  vi.spyOn(console, 'error').mockImplementation(() => {});
  expect(await fill()).toBeUndefined();
  expect(readFileSync(join(folder, 'electron'), 'utf8')).toBe('whole');
});
