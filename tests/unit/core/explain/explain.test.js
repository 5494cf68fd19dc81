// tests/fixtures/errors.json has errors as people paste them. They are made up and model-labelled, as are those here.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { explain } from '../../../../core/explain/explain';
import { fuzzRuns } from '../../../support/fuzz.js';

const CASES = JSON.parse(readFileSync('tests/fixtures/errors.json', 'utf8'));
const codesOf = (text, token) => explain(text, token).map(({ code }) => code);
const wordsOf = (text, token) =>
  explain(text, token)
    .map(({ message, next }) => `${message} ${next}`)
    .join(' ');

const FORMS = {
  'as it is': (text) => text,
  'within a JSON log': (text) => JSON.stringify({ level: 'error', msg: text }),
  'escaped twice': (text) => JSON.stringify(JSON.stringify(text.replaceAll('/', '\\/'))),
  'as HTML': (text) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;'),
  'with Windows line ends and colors': (text) => `\u001b[31m${text.replaceAll('\n', '\r\n')}\u001b[0m`,
};

describe.for(Object.entries(FORMS))('%s', ([, inForm]) => {
  test.for(CASES)('$kind: $first', ({ text, first, also = [], says = '' }) => {
    const codes = codesOf(inForm(text));
    if (first.length === 0) expect(codes).toEqual([]);
    else expect(first).toContain(codes[0]);
    expect(codes).toEqual(expect.arrayContaining(also));
    expect(wordsOf(inForm(text))).toContain(says);
  });
});

test.for([
  ['OAUTH_SCOPE_MISMATCH', 'scope_missing'],
  ['6041', 'organization_needed'],
  ['{"code":6024,"message":"该用户属于多个组织，请指定"}', 'organization_needed'],
  ['{"error_description":"Demasiadas solicitudes","error":"Acceso","status":"failure"}', 'throttled'],
  ["The value passed for the 'orgId' parameter is invalid.", 'organization_needed'],
  ['{"code":57.0}', 'access_token_refused'],
  ['token_dead', 'token_dead'],
  ['[access_off]\n', 'access_off'],
  ['F7003', 'access_token_refused'],
  ['{"code":57,"mess', 'access_token_refused'],
  ["{'code': 57, 'message': \"Vous n'êtes pas autorisé à effectuer cette opération\"}", 'access_token_refused'],
  ['Array ( [code] => 6041 [message] => This user is not associated with the CompanyID )', 'organization_needed'],
  ['<response><error><code>7218</code><message>Invalid OAuth Scope</message></error></response>', 'scope_missing'],
  ['{"errors":[{"id":"F7007","title":"Invalid OAuth scope."}]}', 'scope_missing'],
  ['[2,{"errorCode":"INVALID_OAUTHSCOPE"}]', 'scope_missing'],
  ['{"error":{"code":6403,"message":"Invalid OAuth scope."}}', 'scope_missing'],
  ['{"errorCode":"OAUTH_ORG_MISMATCH"}', 'organization_needed'],
  ['{"code":"NO_PERMISSION","details":{"permissions":["Crm_Implied_Api_Access"]}}', 'no_permission'],
  ['ZohoAuthError: could not refresh the access token: invalid_code\n  at Sync.run (sync.js:401:9)', 'token_dead'],
  ['{"error_description":"You have made too many requests continuously.","error":"Access Den', 'throttled'],
  ['http://localhost:3000/back?error=access_denied&state=1', 'consent_denied'],
  ['Invalid OAuth Scope\nScope does not exist', 'invalid_scope'],
  ['Invalid Redirect Uri\nRedirect URI passed does not match with the one configured', 'invalid_redirect_uri'],
  [
    'requests.exceptions.HTTPError: 401 Client Error: for url: https://desk.zoho.eu/api/v1/tickets',
    'access_token_refused',
  ],
  ['GET https://www.zohoapis.com/books/v3/invoices 429 Too Many Requests', 'rate_limited'],
  ['getaddrinfo ENOTFOUND accounts.zoho.eu', 'offline'],
  ['POST https://www.zohoapis.eu/oauth/v2/token 404', 'wrong_host'],
  ['https://accounts.zoho.ca/oauth/v2/token', 'wrong_host'],
  ['https://crm.zoho.com/crm/private/json/Leads/getRecords?authtoken=abc&scope=crmapi', 'authtoken_retired'],
  ['ztm: The app is locked. [locked]', 'locked'],
])('%s is %s', ([text, code]) => {
  expect(codesOf(text)[0]).toBe(code);
});

test.for([
  '',
  'It does not work',
  '401',
  'Error: Request failed with status code 401',
  'Process finished with exit code 14',
  'zoho-sync finished with exit code 57',
  'WebSocket closed with code 1000',
  '{"code":14,"message":"upstream connect error"}',
  '{"error":"invalid_token","error_description":"The access token expired"}',
  'POST https://oauth2.googleapis.com/token 401 {"error":"invalid_client"}',
  'AADSTS7000215: invalid_client',
  '{"error":"invalid_client","error_description":"The OAuth client was not found."}',
  '{"error":{"message":"Invalid OAuth access token.","type":"OAuthException","code":190}}',
  'GET https://api.example.com/v1/me {"code":"INVALID_TOKEN"}',
  'POST https://www.zohoapis.com/crm/v8/Leads 400 {"code":"MANDATORY_NOT_FOUND","status":"error"}',
  'GET https://www.zohoapis.com/books/v3/items 400 {"code":1000,"message":"Internal error"}',
  'GET https://www.zohoapis.com/crm/v8/Leads 200 {"data":[{"id":"57"}]}',
  'https://accounts.zoho.com/oauth/v2/auth?response_type=code&access_type=offline&prompt=consent&scope=ZohoCRM.org.READ',
  'POST https://accounts.zoho.com/oauth/v2/token grant_type=refresh_token {"access_token":"1000.a.b","expires_in":3600}',
])('no cause is made up for: %s', (text) => {
  expect(explain(text)).toEqual([]);
});

test('the request gives the product, the scope and the data center', () => {
  const mismatch = '{"code":"OAUTH_SCOPE_MISMATCH"}';
  expect(explain(`curl https://www.zohoapis.eu/crm/v8/Leads -d @lead.json\n${mismatch}`)).toMatchObject([
    { product: 'CRM', missingScopes: ['ZohoCRM.modules.leads.CREATE'] },
  ]);
  expect(wordsOf(`Request failed for https://www.zohoapis.eu/crm/v8/Leads: ${mismatch}`)).toContain('If it is a GET');
  expect(wordsOf('https://accounts.zoho.com/oauth/v2/auth?scope=ZohoCRM.modules.lead.READ')).toContain(
    'ZohoCRM.modules.leads.READ',
  );
  expect(wordsOf(`Invoke-RestMethod -Method Delete -Uri https://www.zohoapis.eu/crm/v8/Leads/1 ${mismatch}`)).toContain(
    'leads.DELETE',
  );
  const twoPlaces =
    'POST https://accounts.zoho.in/oauth/v2/token 200\nGET https://www.zohoapis.com/crm/v8/org INVALID_TOKEN';
  expect(explain(twoPlaces)[0]).toMatchObject({
    code: 'wrong_host',
    next: expect.stringContaining('www.zohoapis.in/crm'),
  });
});

describe('with a token', () => {
  const token = (scopes, fields) => ({
    region: 'us',
    environment: 'production',
    scopes,
    orgId: null,
    organizations: [],
    status: 'live',
    renewable: true,
    ...fields,
  });
  const refused = 'GET https://www.zohoapis.com/crm/v8/org {"code":"INVALID_TOKEN"}';
  const code57 = 'GET https://www.zohoapis.com/books/v3/invoices {"code":57}';
  const crm = ['ZohoCRM.org.READ'];

  test('its data center, its environment and its status are checked', () => {
    expect(wordsOf(refused, token(crm, { region: 'eu' }))).toContain('https://www.zohoapis.eu/crm/v8');
    expect(wordsOf(refused, token(crm, { environment: 'sandbox' }))).toContain('https://sandbox.zohoapis.com/crm/v8');
    expect(codesOf(refused, token(crm, { status: 'dead' }))[0]).toBe('token_dead');
    expect(codesOf(refused, token(crm))).toEqual(['access_token_refused']);
    expect(wordsOf('https://accounts.zoho.com/oauth/v2/token invalid_client', token(crm, { region: 'in' }))).toContain(
      'accounts.zoho.in',
    );
  });

  test('its scopes decide between the meanings of a code, and one that it holds is never asked for', () => {
    expect(explain(code57, token(['ZohoBooks.bills.READ']))[0]).toMatchObject({
      missingScopes: ['ZohoBooks.invoices.READ'],
    });
    expect(codesOf(code57, token(['ZohoBooks.invoices.READ']))).toEqual([
      'access_token_refused',
      'organization_needed',
    ]);
    const projects = 'POST https://projectsapi.zoho.com/restapi/portal/1/projects/2/ {"error":{"code":6403}}';
    expect(codesOf(projects)).toEqual(['scope_missing', 'no_permission']);
    const asClient = token(['ZohoProjects.projects.ALL'], { orgId: 'ZohoProjects.1' });
    expect(explain(projects, asClient)).toMatchObject([
      { code: 'no_permission', next: expect.stringContaining('Self Client') },
    ]);
  });

  test('its organization is named', () => {
    const organizations = [{ product: 'books', id: '7001', name: 'Acme', sandbox: false }];
    const text = 'GET https://www.zohoapis.com/books/v3/invoices?organization_id=9 {"code":6041}';
    expect(wordsOf(text, token(['ZohoBooks.invoices.READ'], { organizations }))).toMatch(
      /not in the organization.*7001/,
    );
  });
});

test('whatever is pasted, it does not fail and repeats no secret', () => {
  const secrets = [`1000.${'5e'.repeat(16)}.${'c7'.repeat(16)}`, 'c0ffee'.repeat(7), 'hunter2hunter2'];
  const pieces = CASES.flatMap(({ text }) => text.split(/(?=[ /?&="\n])/));
  const piece = fc.oneof(
    fc.constantFrom(...pieces),
    fc.constantFrom(...secrets),
    fc.string({ unit: 'binary', maxLength: 6 }),
  );
  const damaged = fc
    .tuple(fc.constantFrom(...CASES), fc.array(fc.tuple(fc.nat(), piece), { maxLength: 5 }))
    .map(([{ text }, edits]) =>
      edits.reduce(
        (edited, [at, inserted]) => edited.slice(0, at % edited.length) + inserted + edited.slice(at % edited.length),
        text,
      ),
    );
  const check = (text) => {
    expect(JSON.stringify(explain(text))).not.toMatch(/5e5e|c7c7|c0ffee|hunter2|aaaaaa|777777/);
  };
  fc.assert(
    fc.property(
      fc.oneof(
        damaged,
        fc.array(piece).map((parts) => parts.join('')),
      ),
      check,
    ),
    fuzzRuns(20_000, 22),
  );
});

test('an error at the end of a text of 1 MiB is found, and a larger text is refused', () => {
  const error = ' {"code":"INVALID_TOKEN"}';
  for (const filler of [
    'a',
    ' ',
    '\\',
    '/',
    'a.',
    '/crm/v8',
    'code ',
    'curl ',
    'https://www.zohoapis.com/',
    'ZohoCRM.a.',
    '\n',
    '"',
  ])
    expect(codesOf(filler.repeat((2 ** 20 - 100) / filler.length) + error), filler).toContain('access_token_refused');
  expect(() => explain('a'.repeat(2 ** 20 + 1))).toThrow('1 MiB');
});
