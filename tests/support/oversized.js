// Inputs that ztm must refuse.
const MIB = 1024 * 1024;
export const dryRun = ['import', '-', '--dry-run'];
const filled = (unit, start = '', size = MIB) => start + unit.repeat(Math.floor((size - start.length) / unit.length));
export const numbered = (count, line) => Array.from({ length: count }, (_, number) => line(number)).join('\n');

/** The limit that is named, the arguments, and standard input. */
export const OVER_A_LIMIT = [
  ['1 MiB', dryRun, 'x'.repeat(MIB + 1)],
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
];

/** Texts of about `size` bytes that could make a parser slow. */
export function awkwardInputs(size = MIB) {
  const fill = (unit, start) => filled(unit, start, size);
  const scaled = (count) => Math.floor((count * size) / MIB);
  return [
    ['spaces', fill(' ', 'ZOHO_CLIENT_ID=')],
    ['line breaks', fill('\n', 'a')],
    ['carriage returns', fill('\r', 'a')],
    ['indented lines', fill(' \n', '[')],
    ['quotes', fill('"', 'client_id,refresh_token\n')],
    ['commas', fill(',', 'client_id,refresh_token\n1')],
    ['backslashes', fill(`ZOHO_CLIENT_ID="${'\\"'.repeat(scaled(40_000))}\n`)],
    ['one name, many values', numbered(scaled(60_000), (number) => `ZOHO_DC=${number}`)],
    ['awkward names', fill(`${'api'.repeat(15)}${'url'.repeat(15)}x=1\n`)],
    ['curl options', `curl ${'-d $a '.repeat(scaled(16_000))}`],
    ['YAML items', fill('- a\n', 'list:\n')],
    ['YAML documents', fill('---\na: 1\n')],
    ['TOML tables', fill('[[a]]\nb = 1\n')],
    ['INI sections', numbered(scaled(60_000), (number) => `[s${number}]\nurl=x y`)],
    ['XML elements', `${fill('<a b="1"/>', '<r>').slice(0, -10)}</r>`],
    [
      'XML entities',
      `<?xml version="1.0"?><!DOCTYPE r [<!ENTITY a "aaaaaaaaaa">${numbered(20, (n) => `<!ENTITY b${n} "${'&a;'.repeat(10)}">`)}]><r>&b19;</r>`,
    ],
    ['JSON documents', fill('{"a":1}\n')],
    ['JSON documents on one line', fill('{"a":1}')],
    ['open JSON values', fill('a={"b\n')],
    ['statements', fill('a("b",c);', '<?php\n')],
    ['open comments', fill('/* ', 'const a = 1;\n')],
    ['continued lines', fill('a \\\n')],
    ['open quotes', fill("a='{\n")],
    ['short commands', fill('export a=b c=d\n')],
    ['references', fill(`b=${'$a'.repeat(30)}\n`, `a=${'x'.repeat(1900)}\n`)],
    ['words', fill('zoho.a ', 'note: ')],
    ['hex lines', fill('abcdef\n')],
    ['a long number', fill('1', '{"client_id":')],
  ];
}
