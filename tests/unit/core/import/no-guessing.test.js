// The inputs are made up, and the expected results are model-labelled from each file's meaning.
import { expect, test } from 'vitest';
import { readImport } from '../../../../core/import/read';
import { credentials } from '../../../fixtures/import/layouts.js';

const [a, b] = ['a', 'b'].map(credentials);
const read = async (lines) => readImport([lines].flat().join('\n'));
const client = ({ id, secret }, write = (name, value) => `${name} = "${value}"`) => [
  write('CLIENT_ID', id),
  write('CLIENT_SECRET', secret),
];
const ENV = [`ZOHO_CLIENT_ID=${a.id}`, `ZOHO_CLIENT_SECRET=${a.secret}`, `ZOHO_REFRESH_TOKEN=${a.refresh}`];

const IF_ELSE = {
  Python: ['if STAGE == "local":', 'else:', '', (name, value) => `    ${name} = "${value}"`],
  'a whole Python program': [
    'import os\nif STAGE == "local":',
    'else:',
    '',
    (name, value) => `    ${name} = "${value}"`,
  ],
  'Python with a bare condition': ['if TRIAL:', 'elif OTHER:', '', (name, value) => `\t${name} = '${value}'`],
  shell: ['if [ "$STAGE" = local ]; then', 'else', 'fi', (name, value) => `  export ZOHO_${name}=${value}`],
  'shell with no indent': ['if [ -n "$CI" ]\nthen', 'else', 'fi', (name, value) => `ZOHO_${name}=${value}`],
  JavaScript: ['let x;\nif (trial) {', '} else {', '}', (name, value) => `  ${name} = "${value}";`],
  PHP: ['<?php\nif ($trial) {', '} else {', '}', (name, value) => `  $${name} = '${value}';`],
  Ruby: ['if Rails.env.test?', 'else', 'end', (name, value) => `  ${name} = '${value}'`],
  PowerShell: ['if ($Trial) {', '} else {', '}', (name, value) => `  $${name} = "${value}"`],
};

test.for(Object.entries(IF_ELSE))(
  'in %s, a token and a data center stay in their own arm of an if',
  async ([, form]) => {
    const [first, second, end, write] = form;
    const own = [write('REFRESH_TOKEN', b.refresh), write('ACCOUNTS_URL', 'https://accounts.zoho.in')];
    const { candidates } = await read([first, ...client(a, write), second, ...own, ...client(b, write), end]);
    expect(candidates.toSorted((one, other) => one.kind.localeCompare(other.kind))).toMatchObject([
      { kind: 'client', clientId: a.id, regions: [] },
      { kind: 'refresh-token', clientId: b.id, clientSecret: b.secret, regions: ['in'] },
    ]);
  },
);

test.for([
  [`refresh_token = exchange_grant_code("${a.code}")`, 'grant-code'],
  [`refresh_token = tokenFromGrantCode("${a.code}")`, 'grant-code'],
  [`reply = Crm::Login.refresh_token('${a.code}')`, 'refresh-token'],
  [`refresh_token = str("${a.code}")`, 'refresh-token'],
  [`access_token = getAccessToken("${a.code}")`, 'client'],
  [`access_token = refreshAccessToken("${a.code}")`, 'client'],
  [`refresh_token = exchange(CLIENT_ID, CLIENT_SECRET, "${a.code}")`, 'client'],
])('an argument does not take its kind from the result: %s', async ([line, kind]) => {
  const { candidates, notes } = await read([...client(a), line]);
  expect(candidates).toMatchObject([{ kind }]);
  expect(notes.join().includes('left out (line 3)')).toBe(kind === 'client');
});

test.for([`# OLD=${b.refresh}`, `ZOHO_TOKEN=${b.refresh}`, `ZOHO_GRANT_CODE=${b.code}`, `echo ${b.refresh} | tool`])(
  'a value with a token’s shape is never dropped without a word: %s',
  async (line) => {
    const { candidates, notes } = await read([...ENV, line]);
    expect(candidates).toMatchObject([{ refreshToken: a.refresh }]);
    expect(notes).toContainEqual(expect.stringContaining('left out (line 4)'));
  },
);

test.for([
  ['CHAT_WIDGET=https://salesiq.zoho.com/widget', []],
  ['ZOHO_FORM_URL=https://forms.zoho.eu/acme/form/Contact', []],
  ['Made at https://api-console.zoho.com', []],
  ['See https://accounts.zoho.com/developerconsole', []],
  ['WEBSITE_URL=https://www.zoho.com/crm/developer/docs/api/v8/', []],
  ['ZOHO_URL=https://crm.zoho.eu', ['eu']],
  ['ZOHO_DESK_URL=https://desk.zoho.in/api/v1', ['in']],
  ['https://accounts.zoho.jp/oauth/v2/token', ['jp']],
])('only an address of the accounts server or an API tells the data center: %s', async ([line, regions]) => {
  expect((await read([...ENV, line])).candidates).toMatchObject([{ regions }]);
});

test.for([
  ['ZOHO_SANDBOX=true', 'sandbox'],
  ['ZOHO_USE_SANDBOX=1', 'sandbox'],
  ['ZOHO_SANDBOX=false', 'production'],
  ['PAYPAL_SANDBOX=true', 'production'],
])('%s gives a %s token', async ([line, environment]) => {
  expect((await read([...ENV, line])).candidates).toMatchObject([{ environment }]);
});

test.for([
  ['ZOHO_CLIENT_ID=1000.XXXXXXXX\nZOHO_REFRESH_TOKEN=1000.YYYYYYYY.ZZZZZZZZ', 'placeholders'],
  [JSON.stringify({ data: [{ attributes: { name: 'Notes', app_key: a.id } }] }), 'no secret, code or token'],
  ['config :shop, :zoho,\n  client_id: System.get_env("ID"),\n  client_secret: System.get_env("SECRET")', 'references'],
])('a file with no credentials is refused for its real cause: %#', ([text, cause]) =>
  expect(read(text)).rejects.toThrow(cause),
);

test('Excel’s separator line, and an address that is joined from pieces, are read', async () => {
  const csv = ['sep=,', 'client_id,client_secret,refresh_token', [a.id, a.secret, a.refresh].join()];
  const address = `"https://accounts.zoho.eu/oauth/v2/token?refresh_token=" & "${a.refresh}" & "&client_id=" & "${a.id}"`;
  for (const lines of [csv, ['let', `  Reply = Web.Contents(${address})`]])
    expect((await read(lines)).candidates).toMatchObject([{ clientId: a.id, refreshToken: a.refresh }]);
});
