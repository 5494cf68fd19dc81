import { expect, test } from 'vitest';
import { mcpEntry } from '../../../../core/output/mcp-entry';
import { readServerCommand } from '../../../../core/output/server-command';

test.for([
  ['linux', ' npx -y @acme/zoho-mcp ', ['npx', '-y', '@acme/zoho-mcp']],
  ['linux', `node "/my files/a.js" '$HOME; \`id\`' *.json ''`, ['node', '/my files/a.js', '$HOME; `id`', '*.json', '']],
  ['linux', String.raw`/my\ files/run \   --label "it's \"so\""`, ['/my files/run', '--label', `it's "so"`]],
  [
    'win32',
    String.raw`"C:\Program Files\node.exe" C:\O'Neil\a.js --to="a & b"`,
    [String.raw`C:\Program Files\node.exe`, String.raw`C:\O'Neil\a.js`, '--to=a & b'],
  ],
])('on %s, %s is split as its shell would', ([platform, line, words]) => {
  expect(readServerCommand(line, platform)).toEqual(words);
});

test.for([
  ['linux', '  ', 'is missing'],
  ['linux', 'node "a.js', 'not closed'],
  ['linux', 'cd server && npm start', 'needs a shell'],
  ['linux', 'node "$HOME/a.js"', 'needs a shell'],
  ['linux', 'node ~/a.js', 'needs a shell'],
  ['linux', 'node a.js > log', 'needs a shell'],
  ['linux', 'DEBUG=1 node a.js', 'starts with a variable'],
  ['linux', '{ "command": "npx" }', 'is JSON'],
  ['linux', '"zoho": { "command": "npx" }', 'is JSON'],
  ['win32', String.raw`node %APPDATA%\a.js`, 'needs a shell'],
  ['win32', 'node "a.js', 'not closed'],
  ['win32', String.raw`node a.js "{\"a\":1}"`, 'two ways'],
])('on %s, %s is refused', ([platform, line, reason]) => {
  expect(() => readServerCommand(line, platform)).toThrow(reason);
});

const RELAY = { command: String.raw`C:\Apps\Token Manager\resources\bin\ztm.exe`, args: [], env: {} };

test('the entry carries the limits, and a name stays one argument', () => {
  const limits = { readOnly: true, scopes: ['ZohoCRM.org.READ', 'ZohoCRM.users.READ'] };
  expect(JSON.parse(mcpEntry(RELAY, 'Acme "EU"', limits, ['npx', '--read-only']))).toEqual({
    command: RELAY.command,
    args: ['lend', 'Acme "EU"', '--proxy', '--read-only', '--scopes', limits.scopes.join(), '--', 'npx', '--read-only'],
  });
});

test('a name that ztm would take for an option is refused', () => {
  expect(() => mcpEntry(RELAY, '--help', { readOnly: false, scopes: null }, ['npx'])).toThrow('for an option');
});
