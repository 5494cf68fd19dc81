// Each input runs through the built ztm under a cap on memory and time. Passing either cap kills it, which fails the test.
import { spawnSync } from 'node:child_process';
import { expect, test } from '@playwright/test';
import { awkwardInputs, dryRun, numbered, OVER_A_LIMIT } from '../support/oversized.js';

const MIB = 1024 * 1024;
const capped = (args, input) =>
  spawnSync(process.execPath, ['--max-old-space-size=200', 'dist/cli/ztm.cjs', ...args], {
    input,
    encoding: 'utf8',
    timeout: 20_000,
    maxBuffer: 8 * MIB,
  });

const ENDLESS_FILE = ['1 MiB', ['import', '/dev/zero', '--dry-run'], ''];

for (const [number, [limit, args, input]] of [...OVER_A_LIMIT, ENDLESS_FILE].entries())
  test(`refuses past "${limit}" (${number})`, () => {
    expect(capped(args, input)).toMatchObject({ status: 1, stderr: expect.stringContaining(limit) });
  });

for (const [name, input] of awkwardInputs())
  test(`1 MiB of ${name} ends in a plain refusal`, () => {
    expect(capped(dryRun, input)).toMatchObject({ status: 1, stderr: expect.stringMatching(/\[(unreadable|limit)\]/) });
  });

test('2,000 scopes, the most allowed, are checked and minimized', () => {
  const list = numbered(2000, (number) => `ZohoCRM.settings.name${number}.READ`);
  expect(capped(['scopes', 'check', list]).status).toBe(0);
  expect(capped(['scopes', 'minimize', `${list.slice(list.indexOf('\n'))},ZohoCRM.settings.ALL`]).stdout).toBe(
    'ZohoCRM.settings.ALL\n',
  );
});
