// Each input runs through the built ztm under a cap on memory and time. Passing either cap kills it, which fails the test.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

const MIB = 1024 * 1024;
const capped = (args, input) =>
  spawnSync(process.execPath, ['--max-old-space-size=200', 'dist/cli/ztm.cjs', ...args], {
    input,
    encoding: 'utf8',
    timeout: 20_000,
    maxBuffer: 8 * MIB,
  });
// Windows has no endless file, so there a very large one stands in.
const ENDLESS_FILE = process.platform === 'win32' ? process.execPath : '/dev/zero';
const dryRun = ['import', '-', '--dry-run'];
const filled = (unit, start = '') => start + unit.repeat(Math.floor((MIB - start.length) / unit.length));
const numbered = (count, line) => Array.from({ length: count }, (_, number) => line(number)).join('\n');

test.each([
  ['1 MiB', dryRun, 'x'.repeat(MIB + 1)],
  ['1 MiB', ['import', ENDLESS_FILE, '--dry-run'], ''],
  ['limit of 32', dryRun, filled('[')],
  ['limit of 32', dryRun, `${'{"a":'.repeat(33)}1${'}'.repeat(33)}`],
  ['2,000 scopes', ['scopes', 'check', 'a.b.ALL,'.repeat(2001)], ''],
  [
    '2,000 scopes',
    dryRun,
    JSON.stringify({ client_id: '1000.A', code: '1000.b', scope: Array(50_000).fill('a.b.READ') }),
  ],
  ['100 characters', [...dryRun, '--name', 'x'.repeat(101)], ''],
  ['5,000 tokens', dryRun, `client_id,refresh_token\n${numbered(5001, (number) => `1000.A,1000.${number}`)}`],
  ['5,000 tokens', dryRun, numbered(25_000, (number) => `ZOHO_A${number}_REFRESH_TOKEN=1000.a`)],
  ['5,000 tokens', dryRun, `[${'{},'.repeat(300_000)}{}]`],
])('refuses past "%s" (%#)', (limit, args, input) => {
  expect(capped(args, input)).toMatchObject({ status: 1, stderr: expect.stringContaining(limit) });
});

test.each([
  ['spaces', filled(' ', 'ZOHO_CLIENT_ID=')],
  ['line breaks', filled('\n', 'a')],
  ['carriage returns', filled('\r', 'a')],
  ['indented lines', filled(' \n', '[')],
  ['quotes', filled('"', 'client_id,refresh_token\n')],
  ['commas', filled(',', 'client_id,refresh_token\n1')],
  ['backslashes', filled(`ZOHO_CLIENT_ID="${'\\"'.repeat(40_000)}\n`)],
  ['one name, many values', numbered(60_000, (number) => `ZOHO_DC=${number}`)],
  ['awkward names', filled(`${'api'.repeat(15)}${'url'.repeat(15)}x=1\n`)],
  ['curl options', `curl ${'-d $a '.repeat(16_000)}`],
  ['a long number', filled('1', '{"client_id":')],
])('1 MiB of %s ends in a plain refusal', (_name, input) => {
  expect(capped(dryRun, input)).toMatchObject({ status: 1, stderr: expect.stringMatching(/\[(unreadable|limit)\]/) });
});

// A Windows command line holds 32,767 characters, too few for this list.
test.skipIf(process.platform === 'win32')('2,000 scopes, the most allowed, are checked and minimized', () => {
  const list = numbered(2000, (number) => `ZohoCRM.settings.name${number}.READ`);
  expect(capped(['scopes', 'check', list]).status).toBe(0);
  expect(capped(['scopes', 'minimize', `${list.slice(list.indexOf('\n'))},ZohoCRM.settings.ALL`]).stdout).toBe(
    'ZohoCRM.settings.ALL\n',
  );
});
