import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AppError } from '../../../../core/errors';
import { exportText } from '../../../../core/output/exports';
import { locate } from '../../../../core/zoho/find-region';
import { readImport } from '../../../../core/import/read';
import { fuzzRuns } from '../../../support/fuzz.js';

const sample = (name) => readFileSync(`tests/fixtures/import/${name}`, 'utf8');
const SAMPLES = ['self_client.json', 'project.env', 'sdk_tokens.csv', 'postman_environment.json'];
const read = async (input) => (await readImport(input)).candidates;
const ID = '1000.SAMPLECLIENT000000000000000001';
const SECRET = '5'.repeat(42);
const token = (letter, digit = '1') => `1000.${letter.repeat(32)}.${digit.repeat(32)}`;
const CLIENT = { clientId: ID, clientSecret: SECRET };
const CLIENT_ENV = `ZOHO_CLIENT_ID=${ID}\nZOHO_CLIENT_SECRET=${SECRET}\n`;

test.each([
  [
    'self_client.json',
    [
      {
        kind: 'grant-code',
        grantCode: token('c'),
        regions: [],
        scopes: ['ZohoCRM.modules.leads.ALL', 'ZohoCRM.org.READ'],
        expiresAt: 4102444800000,
      },
    ],
  ],
  ['project.env', [{ kind: 'refresh-token', refreshToken: token('e'), regions: ['ca'] }]],
  [
    'sdk_tokens.csv',
    [
      { refreshToken: token('e', '2'), regions: ['eu'], environment: 'production', name: 'ops@example.com:100' },
      { refreshToken: token('e', '3'), regions: ['eu'], environment: 'sandbox' },
    ],
  ],
  ['postman_environment.json', [{ refreshToken: token('e', '4'), regions: ['in'], name: 'CRM India' }]],
])('%s', async (name, expected) =>
  expect(await read(sample(name))).toMatchObject(expected.map((fields) => ({ ...CLIENT, ...fields }))),
);

describe.each(SAMPLES)('%s reads the same', (name) => {
  const text = sample(name);
  const curly = text.replace(/"([^"]*)"/g, '“$1”');
  test.each([
    ['with a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['with curly quotes', curly],
    ['with curly quotes in Windows-1252', Buffer.from(curly.replaceAll('“', '\x93').replaceAll('”', '\x94'), 'latin1')],
    ['with a title and blank lines', `Zoho tokens\n\n${text.replaceAll('\n', '\n \n')}`],
    ['in a Markdown fence', `\`\`\`\n${text}\`\`\``],
    ['with names in another case', text.replace(/client.(id|secret)/gi, 'Client-$1')],
  ])('%s', async (_how, input) => expect(await read(input)).toEqual(await read(text)));
});

describe('self_client.json and token replies', () => {
  test('a refresh token that a script wrote back beats the spent code', async () => {
    const altered = JSON.stringify({
      ...JSON.parse(sample('self_client.json')),
      expiry_time: 1e12,
      tokens: { refresh_token: token('e'), access_token: token('a') },
    });
    expect(await read(altered)).toMatchObject([
      { ...CLIENT, kind: 'refresh-token', refreshToken: token('e'), grantCode: undefined, expiresAt: null },
    ]);
  });

  test.each([
    `HTTP/1.1 200 OK\ncontent-type: application/json\n\n{"refresh_token":"${token('e')}","api_domain":"https://www.zohoapis.jp/"}`,
    `{'refresh_token': '${token('e')}', 'api_domain': 'https://www.zohoapis.jp', 'scope': None}`,
    `{\n// saved\n"refreshToken": "${token('e')}", "dc": "JP",\n}`,
  ])('reply %#', async (text) =>
    expect(await read(text)).toMatchObject([
      { kind: 'refresh-token', refreshToken: token('e'), clientId: null, regions: ['jp'] },
    ]),
  );
});

test.each([
  `curl -X POST "https://accounts.zoho.com.au/oauth/v2/token" \\\n -d "client_id=${ID}&client_secret=${SECRET}" \\\n --data-urlencode code=${token('c')}`,
  `$ curl -XPOST https://accounts.zoho.com.au/oauth/v2/token?client_id=${ID}&client_secret=${SECRET}&code=${token('c')} | jq .`,
  `curl.exe --location 'https://accounts.zoho.com.au/oauth/v2/token' ^\r\n --form 'client_id="${ID}"' -F client_secret=${SECRET} -F code=${token('c')}`,
  `https://accounts.zoho.com.au/oauth/v2/token?client_id=${ID}&client_secret=${SECRET}&code=${token('c')}`,
])('request %#', async (text) =>
  expect(await read(text)).toMatchObject([{ ...CLIENT, kind: 'grant-code', grantCode: token('c'), regions: ['au'] }]),
);

test('a command pasted with its reply gives the refresh token, and two commands stay apart', async () => {
  const command = (ending) =>
    `$ curl https://accounts.zoho.${ending}/oauth/v2/token -d client_id=${ID} -d client_secret=${SECRET} -d code=${token('c')}\n`;
  expect(
    await read(`${command('eu')}{"access_token":"${token('a')}","refresh_token":"${token('e')}"}\n${command('in')}`),
  ).toMatchObject([
    { ...CLIENT, kind: 'refresh-token', refreshToken: token('e'), regions: ['eu'] },
    { kind: 'grant-code', regions: ['in'] },
  ]);
});

describe('.env', () => {
  test.each([
    'ZOHO_ACCESS_TOKEN_VALIDITY=3600',
    'ZOHO_SMTP_HOST=smtp.zoho.com',
    'SECRET_KEY=a!framework#key',
    'ZOHO_SECRET_KEY=other',
    `ZOHO_AUTH_TOKEN=${token('a')}`,
  ])('%s changes nothing', async (line) => {
    for (const prefix of ['ZOHO_', '']) {
      const text = `${CLIENT_ENV}ZOHO_REFRESH_TOKEN=${token('e')}\n`.replaceAll('ZOHO_', prefix);
      expect(await read(text + line)).toEqual(await read(text));
    }
  });

  test('a header prefix is not part of the token', async () => {
    expect(await read(`ZOHO_ACCESS_TOKEN="Zoho-oauthtoken ${token('a')}"`)).toMatchObject([
      { accessToken: token('a') },
    ]);
  });

  test('several products share a client and data center unless they have their own, and other services are left alone', async () => {
    const text = `${CLIENT_ENV}ZOHO_DC=EU\nZOHOCRM_REFRESH_TOKEN=${token('a')}\nZOHO_BOOKS_REFRESH_TOKEN=${token('b')}\nZOHO_BOOKS_DC=in\nZOHO_DESK_CLIENT_ID=1000.OTHER\nZOHO_DESK_REFRESH_TOKEN=${token('d')}
GOOGLE_CLIENT_ID=g\nGOOGLE_REFRESH_TOKEN=g\nCLIENT_SECRET=g\nAWS_REGION=us\nZOHO_WEBHOOK_SECRET=w\nZOHO_ACCESS_TOKEN_EXPIRY=3600`;
    expect(await read(text)).toMatchObject([
      { ...CLIENT, name: 'Zoho CRM', refreshToken: token('a'), regions: ['eu'], accessToken: undefined },
      { ...CLIENT, name: 'Zoho Books', refreshToken: token('b'), regions: ['in'] },
      { clientId: '1000.OTHER', clientSecret: undefined, refreshToken: token('d'), regions: ['eu'] },
    ]);
  });

  test.each([
    ['ZOHO_DC=eu\nZOHO_CRM_API_DOMAIN=https://www.zohoapis.com', { regions: ['eu', 'us'] }, 'conflicting data centers'],
    ['ZOHO_DC=eu\nZOHO_DC=in', { regions: ['eu', 'in'] }, 'conflicting data centers'],
    ['ZOHO_ACCOUNTS_URL=https://accounts.zoho.ca', { regions: [] }, 'not one of Zoho’s'],
    [`ZOHO_TOKEN=${token('e')}`, { kind: 'client' }, 'ZOHO_TOKEN'],
    ['ZOHO_REFRESH_TOKEN=your_refresh_token', { kind: 'client' }, 'placeholder'],
    [
      `#ZOHO_REFRESH_TOKEN=${token('a')}\nZOHO_REFRESH_TOKEN=${token('b')}\nZOHO_REFRESH_TOKEN=${token('c')}`,
      { refreshToken: token('c') },
      'more than once',
    ],
  ])('%j is never settled silently', async (lines, expected, note) => {
    const { candidates, notes } = await readImport(CLIENT_ENV + lines);
    expect(candidates).toMatchObject([expected]);
    expect(notes.join()).toContain(note);
  });
});

describe('the SDKs’ store', () => {
  test.each([
    [
      `user_mail,client_id,refresh_token,access_token,grant_token,expiry_time\na@example.com,${ID},${token('e')},,,`,
      { clientSecret: undefined, regions: [] },
    ],
    [
      `id,user_mail,client_id,client_secret,refresh_token,access_token,grant_token,expiry_time,redirect_uri\n1,a,${ID},${SECRET},${token('e')},null,${token('c')},0,`,
      { grantCode: undefined, accessToken: undefined },
    ],
    [
      `sep=;\n Client ID ; Client Secret ; Refresh Token \n"${ID}"; ${SECRET.replaceAll('5', '５')} ;${token('e')}\n;;`,
      CLIENT,
    ],
  ])('generation %#', async (text, fields) =>
    expect(await read(text)).toMatchObject([{ clientId: ID, refreshToken: token('e'), ...fields }]),
  );

  test.each([
    ['a stray quote and comma', (row) => row.replace('ops@', '"ops,'), 'columns'],
    ['a cut-off row', (row) => row.slice(0, 130), 'columns'],
    ['a secret that became a number', (row) => row.replace(SECRET, '5.55556E+41'), 'spreadsheet'],
    ['a secret that gained a decimal point', (row) => row.replace(SECRET, `${SECRET}.0`), 'spreadsheet'],
    ['a secret in the ID’s column', (row) => row.replace(`${ID},${SECRET}`, `${SECRET},${ID}`), 'out of order'],
  ])('%s does not stop the next row', async (_fault, damage, cause) => {
    const [header, first, second] = sample('sdk_tokens.csv').split('\n');
    expect(await readImport([header, damage(first), second].join('\n'))).toMatchObject({
      candidates: [{ refreshToken: token('e', '3') }],
      skipped: 1,
      notes: [expect.stringMatching(`Line 2.*${cause}`)],
    });
  });
});

test('disabled Postman values are left out', async () => {
  const environment = JSON.parse(sample('postman_environment.json'));
  environment.values.push(
    { key: 'refreshToken', value: token('d'), enabled: false },
    { key: 'api_domain', value: 'https://www.zohoapis.eu', enabled: false },
    { key: 'access-token', value: '{{token}}' },
  );
  expect(await read(JSON.stringify(environment))).toEqual(await read(sample('postman_environment.json')));
});

test.each(['env', 'postman', 'csv'])('what is exported as %s can be imported', async (kind) => {
  const exported = {
    ...CLIENT,
    name: 'CRM',
    region: 'ca',
    environment: 'sandbox',
    scopes: [],
    refreshToken: token('e'),
    orgId: null,
    destination: { apiUrl: 'https://desk.zohocloud.ca/api/v1', orgId: '77' },
    access: null,
  };
  expect(await read(exportText({ kind }, exported))).toMatchObject([
    { ...CLIENT, refreshToken: token('e'), regions: ['ca'], environment: 'sandbox' },
  ]);
});

test.each([
  ['', 'empty'],
  [token('e'), 'cannot be told'],
  [`ZOHO_TOKEN=${token('e')}`, 'look the same'],
  ['{"error":"invalid_code"}', 'error reply'],
  [sample('postman_environment.json').slice(0, 200), 'cut off at line 3'],
  [Buffer.from('PK\x03\x04…'), 'spreadsheet'],
  ['id,client_id,refresh_token\n', 'no rows'],
  ['curl https://www.zohoapis.com/crm/v8/org', 'token endpoint'],
])('refusal %# names its cause', async (input, cause) => expect(readImport(input)).rejects.toThrow(cause));

test.each([
  ['https://crm.zoho.com.au/crm/org1/tab/Home', 'au'],
  ['one.zohocloud.ca', 'ca'],
  ['.com.cn', 'cn'],
  ['com', 'us'],
  ['EUDataCenter.PRODUCTION', 'eu'],
  ['United Kingdom', 'uk'],
  ['https://accounts.zoho.ca', undefined],
  ['https://zoho.com.example.com/zoho.eu', undefined],
  ['https://zoho.eu@example.com', undefined],
  ['notzoho.eu', undefined],
])('%s is in %s', async (text, region) => expect(locate(text)?.region).toBe(region));

describe('any bytes give a result or a clear error, and no message holds a secret', () => {
  async function check(bytes) {
    let said;
    try {
      const { candidates, notes } = await readImport(bytes);
      expect(candidates.length).toBeGreaterThan(0);
      said = [notes, candidates.map(({ name }) => name)];
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      said = error.problem;
    }
    expect(JSON.stringify(said)).not.toMatch(/(5{32}|e{32}|c{32}|a{32})/);
  }
  const texts = [
    ...SAMPLES.map(sample),
    `curl https://accounts.zoho.eu/oauth/v2/token -d "client_id=${ID}&client_secret=${SECRET}" -F 'code=${token('c')}'`,
  ];
  const splice = fc.tuple(
    fc.nat(700),
    fc.nat(40),
    fc.oneof(
      fc.string({ unit: 'binary', maxLength: 3 }),
      fc.constantFrom(...'" \' , ; \n { } [ ] = : \\ ${ __proto__ curl'.split(' '), SECRET),
    ),
  );
  const damaged = fc
    .tuple(fc.constantFrom(...texts), fc.array(splice, { maxLength: 6 }), fc.constantFrom('utf8', 'utf16le', 'latin1'))
    .map(([text, splices, encoding]) =>
      Buffer.from(
        splices.reduce((result, [at, cut, insert]) => result.slice(0, at) + insert + result.slice(at + cut), text),
        encoding,
      ),
    );

  test('random bytes', async () =>
    fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 400 }), check), fuzzRuns(3000, 1)));
  test('random JSON', async () => fc.assert(fc.asyncProperty(fc.json(), check), fuzzRuns(3000, 2)));
  test('damaged samples', async () => fc.assert(fc.asyncProperty(damaged, check), fuzzRuns(20_000, 3)));
});
