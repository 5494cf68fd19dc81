import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolveCall } from '../../../../core/calls/destination';
import { formOverridesMethod } from '../../../../core/calls/side-effects';
import { assertLendable, lentScopes, objectionTo } from '../../../../core/calls/loan-limits';
import { fuzzRuns } from '../../../support/fuzz.js';

const TOKEN = { scopes: [], region: 'us', environment: 'production', orgId: null, organizations: [] };
const READ_ONLY = { readOnly: true, scopes: null };
const only = (scopes) => ({ readOnly: false, scopes: scopes.split(' ') });
const RUNS = fuzzRuns(3000, 14);

/** The call as it would be sent, or null if it is refused. */
function sent(limits, line, headerNames = []) {
  try {
    const call = resolveCall(TOKEN, ...line.split(/ (.*)/s));
    return objectionTo(call, headerNames, limits) ? null : call;
  } catch (error) {
    if (!error.problem) throw error;
    return null;
  }
}

const READS = [
  'GET /crm/v8/Leads?fields=Last_Name',
  'GET /desk/api/v1/tickets/1/threads/2',
  'GET /desk/api/v1/tickets/1/conversations',
  'GET /billing/v1/payments',
  'GET /creator/v2.1/data/startupco/crm/report/All_Assignments',
  'GET /creator/v2.1/data/acme/add-ons/report/Cancellations_Report/1',
  'GET /crm/v8/Leads/search?criteria=(Last_Name:equals:delete)',
  'GET /crm/v8/Leads/deleted',
  'GET /crm/v8/Update_Requests/1',
  'POST /crm/v8/coql',
  'GET /books/v3/contacts/1/address',
  'GET /inventory/v1/compositeitems',
  'GET /desk/api/v1/agents',
  'GET /bigin/v2/Contacts/deleted',
  'GET /projects/restapi/portals/',
  'GET /people/api/forms/employee/getRecords',
  'GET /campaigns/api/v1.1/getmailinglists',
  'GET /sheet/api/v2/workbooks?method=workbook.list',
  'GET /creator/v2.1/data/owner/app/report/All_Leads',
];
const ACTS = [
  'POST /crm/v8/Leads',
  'DELETE /crm/v8/Leads/1',
  'HEAD /crm/v8/Leads',
  'POST /crm/v8/__composite_requests',
  'GET /crm/v2/functions/wipe/actions/execute',
  'GET /crm/v8/Leads/1/actions/unheard_of',
  'GET /creator/custom/owner/wipe',
  'GET /catalyst/baas/v1/project/1/function/2/execute',
  'GET /campaigns/api/v1.1/deletecampaign',
  'GET /campaigns/api/v1.1/createCampaign',
  'GET /campaigns/api/v1.1/json/clonecampaign',
  'GET /people/api/forms/json/employee/insertRecord',
  'GET /people/api/timetracker/timer?timer=start',
  'GET /bookings/v1/json/updateappointment',
  'GET /sheet/api/v2/abc1?method=worksheet.records.delete',
  'GET /sheet/api/v2/workbooks?method=workbook.delete',
  'GET /projects/api/v3/portal/1/projects/2/tasks/3/clone',
  'GET /books/v3/share/paymentlink',
  'GET /books/v3/invoices/1/void',
  'GET /campaigns/api/v1.1/tag/deassociate',
  'POST /workdrive/api/v1/files/a1/unzip',
];

describe('read-only', () => {
  test.each(READS)('passes %s', (line) => expect(sent(READ_ONLY, line)).not.toBeNull());
  test.each(ACTS)('refuses %s', (line) => expect(sent(READ_ONLY, line)).toBeNull());
});

test.each([
  ['ZohoCRM.modules.leads.ALL', 'PUT /crm/v8/Leads/1', true],
  ['ZohoCRM.modules.leads.ALL', 'GET /crm/v8/Deals', false],
  ['ZohoCRM.modules.ALL', 'GET /crm/v8/Leads/search', true],
  ['ZohoCRM.modules.leads.ALL', 'GET /crm/v8/Leads/search', false],
  ['ZohoCRM.modules.leads.ALL', 'GET /crm/v8/Leads/1/Notes', false],
  ['ZohoCRM.modules.custom.ALL', 'GET /crm/v8/DEALS', false],
  ['ZohoCRM.modules.leads.READ ZohoCRM.coql.READ', 'POST /crm/v8/coql', false],
  ['ZohoCRM.composite_requests.CUSTOM', 'POST /crm/v8/__composite_requests', false],
  ['ZohoBooks.fullaccess.all', 'POST /books/v3/invoices', true],
  ['ZohoBigin.modules.ALL', 'GET /bigin/v2/Contacts', true],
  ['ZohoBigin.modules.ALL', 'POST /bigin/v2/Contacts', true],
  ['ZohoBigin.modules.contacts.CREATE', 'POST /bigin/v2/Contacts', true],
  ['ZohoBigin.modules.contacts.CREATE', 'POST /bigin/v2/Contacts/upsert', false],
  ['ZohoBigin.modules.contacts.ALL', 'POST /bigin/v2/Contacts/upsert', true],
  ['ZohoBigin.modules.contacts.ALL', 'POST /bigin/v2/Accounts', false],
  ['ZohoBigin.modules.contacts.UPDATE', 'PUT /bigin/v2/Contacts/1', true],
  ['ZohoCreator.form.CREATE', 'POST /creator/v2.1/data/startupco/app/form/Add_Order', true],
  ['ZohoCreator.report.READ', 'POST /creator/v2.1/data/owner/app/form/Order', false],
  ['ZOHOPEOPLE.forms.CREATE', 'POST /people/api/forms/json/employee/insertRecord', true],
  ['ZOHOPEOPLE.forms.CREATE', 'GET /people/api/forms/json/employee/insertRecord?inputData=1', true],
  ['ZOHOPEOPLE.forms.READ', 'GET /people/api/forms/json/employee/insertRecord?inputData=1', false],
  ['ZOHOPEOPLE.forms.CREATE', 'POST /people/api/forms/json/employee/updateRecord', false],
  ['ZOHOPEOPLE.forms.CREATE', 'POST /people/api/forms/employee/deleteRecords', false],
  ['ZOHOPEOPLE.timetracker.CREATE', 'POST /people/api/timetracker/addtimelog', true],
  ['ZOHOPEOPLE.timetracker.CREATE', 'POST /people/api/timetracker/deletetimelog', false],
  ['ZOHOPEOPLE.timetracker.READ', 'GET /people/api/timetracker/deletetimelog', false],
  ['ZOHOPEOPLE.timetracker.ALL', 'GET /people/api/timetracker/deletetimelog', true],
  ['ZohoCampaigns.contact.UPDATE', 'POST /campaigns/api/v1.1/json/listsubscribe', true],
  ['ZohoCampaigns.contact.READ', 'GET /campaigns/api/v1.1/json/listsubscribe', false],
  ['ZohoCampaigns.contact.ALL', 'POST /campaigns/api/v1.1/sendcampaign', false],
  ['ZohoProjects.tasks.CREATE', 'POST /projects/restapi/portal/1/projects/2/tasks/', true],
  ['ZohoProjects.tasks.CREATE', 'POST /projects/restapi/portal/1/projects/2/tasks/3/comments/', true],
  ['ZohoProjects.tasks.CREATE', 'POST /projects/restapi/portal/1/projects/2/tasks/3/', false],
  ['WorkDrive.files.READ', 'POST /workdrive/api/v1/files/a1/unzip', false],
  ['zohobookings.data.CREATE', 'POST /bookings/v1/json/appointment', true],
])('with %s, %s passes: %s', (scopes, line, passes) => {
  expect(sent(only(scopes), line) !== null).toBe(passes);
});

describe('seeded disguises', () => {
  const escaped = (character) => `%${character.charCodeAt(0).toString(16)}`;
  const widened = (character) => encodeURIComponent(String.fromCharCode(character.charCodeAt(0) + 0xfee0));
  const LETTER = [String, String, String, (c) => c.toUpperCase(), (c) => c.toLowerCase(), escaped];
  const ODD_LETTER = [...LETTER, ...LETTER, ...LETTER, widened, (c) => escaped(c).replace('%', '%25')];
  const respelled = (text, ways = ODD_LETTER) =>
    fc
      .array(fc.constantFrom(...ways), { minLength: text.length, maxLength: text.length })
      .map((picks) => Array.from(text, (letter, at) => (/\w/.test(letter) ? picks[at](letter) : letter)).join(''));
  const SLASH = ['/', '/', '/', '/', '//', '%2F', '%2f', '\\', '%5C', '%252F', '%EF%BC%8F', '%C0%AF', ';/', '/./'];
  const DOTS = [
    '..',
    '%2e%2e',
    '.%2E',
    '%252e%252e',
    '..;',
    '..%20',
    '...',
    '%EF%BC%8E%EF%BC%8E',
    '%2%65%2%65',
    '%E2%80%A5',
  ];
  const ENDING = ['', '', '/', '.', '%20', ';x', '%00', '%09', '%3F', '%23', '%0A', '?', '#x'];

  /** The path as the most forgiving server might read it. */
  function asAnyServerReads(path) {
    let text = path;
    for (let round = 0; round < 3; round++)
      text = decodeURIComponent(text.replace(/%C0%AF/gi, '/').replace(/%(?![\da-f]{2})/gi, '%25')).normalize('NFKC');
    const segments = [];
    for (const raw of text
      .toLowerCase()
      .split(/[?#\0]/)[0]
      .split(/[/\\]/)) {
      const segment = raw.split(';')[0].trim();
      if (/^\.\.+$/.test(segment)) segments.pop();
      else if (segment.replace(/\.+$/, '')) segments.push(segment.replace(/\.+$/, ''));
    }
    return `/${segments.join('/')}`;
  }

  test('nothing that a server could read as another module’s path gets past a loan of leads', () => {
    const word = fc.oneof(
      fc.constantFrom('Leads', 'Deals', '1', 'Notes', 'settings', 'functions').chain((text) => respelled(text)),
      fc.constantFrom(...DOTS),
    );
    const step = fc.tuple(fc.constantFrom(...SLASH), word).map((parts) => parts.join(''));
    const path = fc
      .tuple(
        fc.constantFrom('/crm/v8', '/crm/v8/Leads', '/crm/v8/Leads/1'),
        fc.array(step, { maxLength: 4 }),
        fc.constantFrom(...ENDING),
      )
      .map((parts) => parts.flat().join(''));
    let passed = 0;
    fc.assert(
      fc.property(fc.constantFrom('GET', 'PUT', 'DELETE'), path, (method, written) => {
        const call = sent(only('ZohoCRM.modules.leads.READ'), `${method} ${written}`);
        if (!call) return;
        passed++;
        expect(method).toBe('GET');
        expect(new URL(`https://host${call.path}`).pathname).toBe(call.path);
        expect(asAnyServerReads(call.path)).toBe(call.path.toLowerCase().replace(/\/$/, ''));
        expect(asAnyServerReads(call.path)).toMatch(/^\/crm\/v8\/leads(?!\/1\/(notes|functions))(\/|$)/);
      }),
      RUNS,
    );
    expect(passed).toBeGreaterThan(5);
  });

  test('no spelling of a call that acts gets past read-only', () => {
    const disguised = fc.constantFrom(...ACTS).chain((line) => {
      const [, method, path, query] = /^(\w+) ([^?]+)(.*)/.exec(line);
      return fc.tuple(
        fc.constant(`${method} `),
        respelled(path, LETTER),
        fc.constantFrom(...ENDING.slice(0, -2)),
        respelled(query, LETTER),
      );
    });
    fc.assert(
      fc.property(disguised, (parts) => sent(READ_ONLY, parts.join('')) === null),
      RUNS,
    );
  });

  test('no spelling of a method override gets past, in a header, the query or a form', () => {
    const name = fc.constantFrom('_method', 'X-HTTP-Method-Override', 'X-HTTP-Method', 'X_Method_Override');
    const field = name.chain((text) => respelled(text, LETTER));
    fc.assert(
      fc.property(name, field, fc.constantFrom('', 'a=1&', 'a=1;'), (header, spelled, before) => {
        expect(sent(READ_ONLY, 'GET /crm/v8/Leads', [header])).toBeNull();
        expect(sent(READ_ONLY, `GET /crm/v8/Leads?${before}${spelled}=DELETE`)).toBeNull();
        expect(formOverridesMethod(`${before}${spelled}=DELETE`)).toBe(true);
        expect(formOverridesMethod(`Content-Disposition: form-data; name="${spelled}"\r\n`)).toBe(true);
      }),
      RUNS,
    );
    expect(['payment_method=cash', 'a=1&method=workbook.list'].map(formOverridesMethod)).toEqual([false, false]);
  });
});

test.each([
  [only('ZohoCRM.org.READ'), 'GET /crm/v8/Leads', 'more scopes'],
  [only('ZohoCRM.modules.ALL'), 'GET /crm/v8/Leads/1/actions/unheard_of', 'No scope changes that'],
  [only('ZohoCRM.functions.execute.READ'), 'GET /crm/v2/functions/x/actions/execute', 'No scope changes that'],
  [READ_ONLY, 'POST /crm/v8/Leads', 'not read-only'],
])('with %j, the advice for %s is what can help', (limits, line, advice) => {
  expect(objectionTo(resolveCall(TOKEN, ...line.split(' ')), [], limits).next).toContain(advice);
});

test('a loan’s scopes are never wider than its token’s', () => {
  const held = ['ZohoCRM.modules.ALL', 'ZohoCRM.org.READ', 'ZohoCRM.users.WRITE'];
  expect(lentScopes(held, READ_ONLY)).toEqual(['ZohoCRM.modules.READ', 'ZohoCRM.org.READ']);
  expect(() => assertLendable(held, ['ZohoCRM.modules.leads.UPDATE'])).not.toThrow();
  expect(() => assertLendable(held, ['ZohoCRM.org.ALL'])).toThrow('lacks ZohoCRM.org.ALL');
  expect(() => assertLendable(held, ['ZohoCRM.modules.lead.READ'])).toThrow('not a valid scope');
  expect(() => assertLendable(held, [])).toThrow('empty');
});
