// What a program written against a release does, and what it got. `scripts/record-release.js` makes the recordings.
import { readFileSync } from 'node:fs';
import { ORG_ID } from './app.js';
import { overSocket } from './desk.js';
import { answer } from './zoho.js';

const CLIENT = { clientId: '1000.RELEASECLIENT0123456789ABCDEFG', clientSecret: 'c0ffee'.repeat(7) };
const SCOPES = ['ZohoCRM.org.READ', 'ZohoCRM.modules.leads.ALL'];
const refreshToken = (digit) => `1000.${digit.repeat(32)}.${'f'.repeat(32)}`;
const envFile = (digit) =>
  `ZOHO_CLIENT_ID=${CLIENT.clientId}\nZOHO_CLIENT_SECRET=${CLIENT.clientSecret}\nZOHO_REFRESH_TOKEN=${refreshToken(digit)}\n`;
const fixture = (name) => readFileSync(`tests/fixtures/import/${name}`, 'utf8');
const LOAN_VARIABLES = [
  'CLIENT_ID',
  'CLIENT_SECRET',
  'REFRESH_TOKEN',
  'ACCESS_TOKEN',
  'ACCOUNTS_URL',
  'API_DOMAIN',
].map((name) => `ZOHO_${name}`);

/**
 * `ztm` lines and socket requests, each with what is kept of its output: all, the first word, or for people's text none.
 * LOAN stands for the ID of the oldest loan.
 */
const STEPS = [
  ['ztm list --json'],
  ['ztm import - --dry-run --json', { input: envFile('1') }],
  ...['self_client.json', 'project.env', 'postman_environment.json', 'sdk_tokens.csv'].map((name) => [
    'ztm import - --json --dry-run',
    { input: fixture(name) },
  ]),
  ['ztm import - --json', { input: envFile('1') }],
  ['ztm import - --region us --name lost --json', { input: envFile('1') }],
  ['ztm import - --region eu --name crm --json', { input: envFile('1') }],
  ['ztm import - --region eu --json', { input: envFile('1') }],
  ['ztm import - --region eu --json', { input: envFile('9') }],
  ['ztm import - --region eu', { input: 'nothing of use', keep: 'none' }],
  ['POST /v1/import?region=eu&name=EU%2FUS%20sales', { input: envFile('2') }],
  ['POST /v1/import?region=mars', { input: envFile('3') }],
  ['ztm list --json'],
  ['ztm list', { keep: 'none' }],
  ['ztm token CRM'],
  ...['token', 'header', 'bearer', 'curl', 'env', 'json'].flatMap((format) => [
    [`ztm token crm --format ${format}`],
    [`GET /v1/tokens/crm/access-token?format=${format}`],
  ]),
  ['ztm token crm --min-valid 600'],
  ['ztm token crm --refresh'],
  ['ztm token crm --refresh', { fault: answer(503, '') }],
  ['ztm exec crm -- printenv ZOHO_ACCESS_TOKEN ZOHO_API_DOMAIN ZOHO_ACCOUNTS_URL'],
  ['ztm exec crm --min-valid 60 --refresh -- false'],
  ['ztm exec crm -- no-such-command'],
  ...['GET /crm/v8/Leads', 'DELETE https://www.zohoapis.eu/crm/v8/Deals/1', 'GET /no/such/call'].flatMap((call) => [
    [`ztm can crm ${call}`, { keep: 'word' }],
    [`ztm can --scopes ${SCOPES.join()} ${call}`, { keep: 'word' }],
    [`ztm scopes for ${call}`],
  ]),
  ['ztm scopes check ZohoCRM.modules.lead.READ,ZohoCRM.org.READ,ZohoCRM.users,Novel.things.READ --json'],
  ['ztm scopes check ZohoCRM.org.READ', { keep: 'word' }],
  ['ztm scopes minimize ZohoCRM.users.READ,ZohoCRM.users.WRITE,ZohoCRM.modules.leads.READ,ZohoCRM.modules.READ'],
  ['ztm socket'],
  ['ztm --version'],
  ...['--help', 'help', 'token --help'].map((words) => [`ztm ${words}`, { keep: 'none' }]),
  ...['bogus', 'token', 'token nobody', 'token crm --format xml', 'token crm --min-valid 9999', 'revoke crm'].map(
    (words) => [`ztm ${words}`],
  ),
  ['GET /v1/status'],
  ['GET /v1/tokens'],
  ['GET /v1/tokens/EU%2FUS%20sales'],
  ['GET /v1/tokens/crm/access-token?minValid=60'],
  ['GET /v1/tokens/crm/access-token?format=xml'],
  ['GET /v1/tokens/nobody/access-token'],
  ['GET /v1/tokens/%E0'],
  ['DELETE /v1/tokens/crm'],
  ['POST /v1/tokens/crm/refresh', { fault: answer(503, '') }],
  ...Array(6).fill(['POST /v1/tokens/crm/refresh?format=json']),
  ['ztm token crm --refresh'],
  ['POST /v1/tokens/EU%2FUS%20sales/refresh', { fault: answer(200, { error: 'invalid_code' }) }],
  ['GET /v1/tokens/EU%2FUS%20sales/access-token'],
  ['ztm list --json'],
  ['POST /v1/tokens/EU%2FUS%20sales/revoke'],
  ['ztm revoke crm --yes', { keep: 'none' }],
  ['GET /v1/tokens'],

  ['ztm import - --region eu --name sales --json', { input: envFile('4') }],
  ['ztm token sales --format json'],
  ['ztm exec sales printenv ZOHO_API_URL'],
  ['ztm api sales GET /crm/v8/org'],
  ['ztm api sales GET https://www.zohoapis.eu/crm/v8/Leads -H X-Trace:1'],
  ['ztm api sales GET /crm/v8/org -i', { keep: 'word' }],
  ['ztm api sales POST /crm/v8/Leads -d {"data":[{}]}'],
  ['ztm api sales PUT /crm/v8/Leads/1 -d @-', { input: '{"data":[{}]}' }],
  ['ztm api sales GET /crm/v8/Deals'],
  ['ztm api sales GET /crm/v8/no/such/call'],
  ['ztm api sales GET /books/v3/invoices'],
  ['ztm api sales GET https://www.zohoapis.com/crm/v8/org'],
  ['ztm api sales POST /crm/v8/Leads -d @no-such-file'],
  ['ztm api sales GET /crm/v8/users', { fault: answer(302, '', { location: '/' }) }],
  ['POST /v1/tokens/sales/api?method=GET&target=/crm/v8/org'],
  ['POST /v1/tokens/sales/api?method=DELETE&target=/crm/v8/Deals/1'],
  ['POST /v1/tokens/sales/api?method=TRACE&target=/crm/v8/org'],
  ['ztm activity sales --json'],
  ['GET /v1/tokens/sales/activity'],
  ['ztm activity', { keep: 'none' }],
  ['ztm lend sales --read-only --for 8h'],
  ['ztm lend sales --scopes ZohoCRM.org.READ --for 90d --json'],
  ['ztm lend sales --scopes ZohoCRM.users.READ --for 30m'],
  ['ztm lend sales --for soon'],
  ['POST /v1/tokens/sales/loans', { input: '{"readOnly":true,"for":"30m"}' }],
  ['ztm loans --json'],
  ['GET /v1/loans'],
  ['ztm loans end LOAN', { keep: 'none' }],
  ['POST /v1/loans/LOAN/end'],
  ['ztm loans end nothing'],
  [`ztm lend sales --read-only -- printenv ${LOAN_VARIABLES.join(' ')}`],
  ...['GET /crm/v8/org', 'DELETE /crm/v8/Leads/1', 'POST /oauth/v2/token'].map((call) => [
    `ztm lend sales --read-only node tests/support/lent-tool.js ${call}`,
  ]),
  ...['bash', 'zsh', 'fish', 'powershell'].map((shell) => [`ztm completion ${shell}`, { keep: 'none' }]),
  ['ztm lock', { keep: 'none' }],
  ['POST /v1/lock'],
  ['ztm token sales'],
  ['POST /v1/tokens/sales/api?method=GET&target=/crm/v8/org'],
  ['ztm loans --json'],
  ['ztm explain invalid_client --json', { keep: 'none' }],
  ['ztm lend sales --proxy --for 8h'],
  ['ztm lend sales --proxy -- true'],
  ['GET /v1/loans/nothing/notices'],
];

/** Without what differs from run to run, and without the words of messages, which are for people. */
function comparable(text, desk) {
  const steady = text
    .replaceAll(desk.home, 'HOME')
    .replace(/1000\.[0-9a-f]{32}\.[0-9a-f]{32}/g, 'TOKEN')
    .replace(/1000\.LOAN\w+/g, 'LOAN_CLIENT')
    .replace(/\b[0-9a-f]{42}\b/g, 'SECRET')
    .replace(/127\.0\.0\.1:\d+/g, 'LOAN_ADDRESS')
    .replace(/"[0-9a-f]{10}"/g, (text) => (text === `"${ORG_ID}"` ? text : '"LOAN"'))
    .replace(/\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z/g, 'TIME')
    .replace(/(?<![\d.])\d+\.\d+\.\d+(?![\d.])/g, 'VERSION');
  if (!/^[{[]/.test(steady)) return steady;
  const varying = ['message', 'next', 'pid', 'retryAfterSeconds', 'caller', 'borrower'];
  return JSON.parse(steady, (key, value) => (varying.includes(key) ? typeof value : value));
}

function apiOutcome(header) {
  const { status, headers, problem } = JSON.parse(decodeURIComponent(header));
  return { status, type: headers['content-type'], problem: problem && problem.code };
}

export async function replay(desk) {
  const { simulator } = desk;
  const client = simulator.zoho.addClient('eu', CLIENT);
  for (const digit of '124') simulator.zoho.makeRefreshToken(client, { value: refreshToken(digit), scopes: SCOPES });
  const socket = `${desk.home}/simulator/ztm.sock`;
  const oldestLoan = async () => JSON.parse((await overSocket(socket, 'GET', '/v1/loans')).body)[0].id;
  const results = [];
  for (const [request, { input, keep, fault } = {}] of STEPS) {
    const line = request.includes('LOAN') ? request.replace('LOAN', await oldestLoan()) : request;
    const [first, ...words] = line.split(' ');
    if (fault) simulator.faults.push(fault);
    if (first === 'ztm') {
      const { code, stdout, stderr } = await desk.ztm(words, { input });
      const output = { none: undefined, word: stdout.split(' ')[0] }[keep];
      const error = /\[([a-z_]+)]/.exec(stderr)?.[1];
      results.push({ request, code, error, output: keep ? output : comparable(stdout, desk) });
    } else {
      const { status, headers, body } = await overSocket(socket, first, words[0], input);
      const type = headers['content-type'];
      results.push({
        request,
        status,
        type,
        saysWhenToRetry: 'retry-after' in headers,
        api: headers['ztm-api'] && apiOutcome(headers['ztm-api']),
        output: comparable(body, desk),
      });
    }
  }
  return JSON.parse(JSON.stringify(results));
}
