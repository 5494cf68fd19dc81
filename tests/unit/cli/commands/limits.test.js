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
  ['limit of 32', dryRun, numbered(33, (depth) => `${' '.repeat(depth)}a:`) + ' 1'],
  ['limit of 32', dryRun, filled('[', 'a:\n  b: ')],
  ['limit of 32', dryRun, `a0: &a0 [1]\n${numbered(40, (depth) => `a${depth + 1}: &a${depth + 1} [*a${depth}]`)}`],
  ['limit of 32', dryRun, `[${'a.'.repeat(40)}a]\nb = 1\n[c]`],
  ['limit of 32', dryRun, filled('[', '[a]\nb = ')],
  ['limit of 32', dryRun, filled('<a>', '<?xml version="1.0"?>')],
  ['limit of 32', dryRun, filled('f(', '<?php\n$a = ')],
  ['100 YAML aliases', dryRun, `a: &a 1\nb: [${'*a,'.repeat(101)}]`],
  ['1 MiB', dryRun, `a0: &a0 [1]\n${numbered(11, (n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`)}`],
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
  ['YAML items', filled('- a\n', 'list:\n')],
  ['YAML documents', filled('---\na: 1\n')],
  ['TOML tables', filled('[[a]]\nb = 1\n')],
  ['INI sections', numbered(60_000, (number) => `[s${number}]\nurl=x y`)],
  ['XML elements', `${filled('<a b="1"/>', '<r>').slice(0, -10)}</r>`],
  [
    'XML entities',
    `<?xml version="1.0"?><!DOCTYPE r [<!ENTITY a "aaaaaaaaaa">${numbered(20, (n) => `<!ENTITY b${n} "${'&a;'.repeat(10)}">`)}]><r>&b19;</r>`,
  ],
  ['JSON documents', filled('{"a":1}\n')],
  ['JSON documents on one line', filled('{"a":1}')],
  ['open JSON values', filled('a={"b\n')],
  ['statements', filled('a("b",c);', '<?php\n')],
  ['open comments', filled('/* ', 'const a = 1;\n')],
  ['continued lines', filled('a \\\n')],
  ['open quotes', filled("a='{\n")],
  ['short commands', filled('export a=b c=d\n')],
  ['references', filled(`b=${'$a'.repeat(30)}\n`, `a=${'x'.repeat(1900)}\n`)],
  ['words', filled('zoho.a ', 'note: ')],
  ['hex lines', filled('abcdef\n')],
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
