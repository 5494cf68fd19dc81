import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PRODUCTS } from '../../../../core/products/index';
import { isListed, knownOperations, presetsOf, SERVICES, subResources } from '../../../../core/scopes/catalog';
import { checkScope } from '../../../../core/scopes/check';
import { describeScopes, withRight } from '../../../../core/scopes/describe';
import { parseScope } from '../../../../core/scopes/grammar';
import { splitScopes } from '../../../../core/scopes/read-list';
import { minimizeScopes, widerOffers } from '../../../../core/scopes/minimize';
import { fuzzRuns } from '../../../support/fuzz.js';

const SEED = 20261220;
const RESOURCES = SERVICES.flatMap(subResources);
const crm = (list) => list.split(' ').map((scope) => `ZohoCRM.${scope}`);

test.each([
  'A.b.READ, C.d.ALL',
  'A.b.READ;\r\nC.d.ALL.',
  '["A.b.READ", \'C.d.ALL\']',
  '“A.b.READ” ‘C.d.ALL’',
  'scope=A.b.READ%2CC.d.ALL',
  'scope=A.b.READ+C.d.ALL&access_type=offline',
  '"scope": ["A.b.READ","C.d.ALL"]',
  'ZOHO_SCOPES="A.b.READ,C.d.ALL"',
  'https://accounts.zoho.com/oauth/v2/auth?client_id=1000.X&scope=A.b.READ%20C.d.ALL&prompt=consent',
  '- A.b.READ\n- \u200bC.d.ALL,,a.B.read',
])('the list %j has two scopes', (text) => expect(splitScopes(text)).toEqual(['A.b.READ', 'C.d.ALL']));

describe('checking', () => {
  test('everything in the catalog is valid with each of its operations, in either case', () => {
    const scopes = [
      ...RESOURCES.flatMap((resource) => knownOperations(resource).map((operation) => `${resource}.${operation}`)),
      ...PRODUCTS.flatMap((product) => Object.values(presetsOf(product)).flat()),
      'openid',
    ];
    // In lower case, modules.custom names the custom modules, and lacks an operation.
    const spellings = scopes.flatMap((scope) => [
      scope,
      scope.toLowerCase().replace(/custom$/, 'CUSTOM'),
      scope.toUpperCase(),
    ]);
    expect(spellings.filter((scope) => checkScope(scope).verdict !== 'valid')).toEqual([]);
  });

  test.each([
    ['ZohoCRM.modules.ALLL', 'INVALID_OPERATION_TYPE', 'ZohoCRM.modules.ALL'],
    ['ZohoCRM.modules.solutions', 'INVALID_OPERATION_TYPE', 'ZohoCRM.modules.solutions.READ'],
    ['ZohoCRM.modules.custom', 'INVALID_OPERATION_TYPE', 'ZohoCRM.modules.custom.READ'],
    ['ZohoCRM.modules.calls', 'INVALID_OPERATION_TYPE', 'ZohoCRM.modules.calls.READ'],
    ['ZohoCRM.users', 'INVALID_OPERATION_TYPE', 'ZohoCRM.users.READ'],
    ['ZohoCRM.modules.leads.RAED', 'INVALID_OPERATION_TYPE', 'ZohoCRM.modules.leads.READ'],
    ['ZohoCRM.modules.leads.POST', 'INVALID_OPERATION_TYPE', 'ZohoCRM.modules.leads.CREATE'],
    ['ZohoCRM.modules.leads.EVERYTHING', 'INVALID_OPERATION_TYPE', 'ZohoCRM.modules.leads.READ'],
    ['ZohoBooks.invoices.ALLL', 'INVALID_OPERATION_TYPE', 'ZohoBooks.invoices.ALL'],
    ['ZohoCRM.modules.lead.READ', 'INVALID_SCOPE', 'ZohoCRM.modules.leads.READ'],
    ['ZohoCRM.module.leads.REED', 'INVALID_SCOPE', 'ZohoCRM.modules.leads.READ'],
    ['ZohoCMR.settings.feilds.ALL', 'INVALID_SCOPE', 'ZohoCRM.settings.fields.ALL'],
    ['ZohoCRM.modules.Sales_Orders.ALL', 'INVALID_SCOPE', 'ZohoCRM.modules.salesorders.ALL'],
    ['ZohoCRM.modules.Vehicles.READ', 'INVALID_SCOPE', 'ZohoCRM.modules.custom.READ'],
    ['ZohoCRM.modules.custommodule1.ALL', 'INVALID_SCOPE', 'ZohoCRM.modules.custom.ALL'],
    ['Zoho.CRM.modules.ALL', 'INVALID_SCOPE', 'ZohoCRM.modules.ALL'],
    ['ZohoCRM..modules.ALL', 'INVALID_SCOPE', 'ZohoCRM.modules.ALL'],
    ['ZohoCRM.org.READZohoCRM.users.ALL', 'INVALID_SCOPE', 'ZohoCRM.org.READ,ZohoCRM.users.ALL'],
    ['ZohoCRM.ALL', 'INVALID_SCOPE', 'ZohoCRM.modules.ALL'],
    ['ZohoDesk.tickets.ALL', 'INVALID_SCOPE', 'Desk.tickets.ALL'],
    ['ZohoWorkDrive.files.READ', 'INVALID_SCOPE', 'WorkDrive.files.READ'],
    ['ZohoBilling.plans.READ', 'INVALID_SCOPE', 'ZohoSubscriptions.plans.READ'],
    ['Books.invoice.READ', 'INVALID_SCOPE', 'ZohoBooks.invoices.READ'],
    ['ZohoExpense.expenses.READ', 'INVALID_SCOPE', 'ZohoExpense.expense.READ'],
    ['ZohoRecruit.modules.candidates.ALL', 'INVALID_SCOPE', 'ZohoRecruit.modules.candidate.ALL'],
    ['Desk.tickets', 'INVALID_OPERATION_TYPE', 'Desk.tickets.READ'],
    ['leads', 'INVALID_SCOPE', undefined],
  ])('%s is %s, fixed by %s', (scope, code, suggestion) => {
    const check = checkScope(scope);
    expect([check.verdict, check.code, check.suggestion]).toEqual(['invalid', code, suggestion]);
  });

  test.each([
    'ZohoBooks.fullaccess.all',
    'Desk.tickets.ALL',
    'ZohoFSM.modules.all',
    'ZohoBookings.data.CREATE',
    'ZohoCampaigns.contact.CREATE-UPDATE',
    'ZohoCreator.meta.application.READ',
    'ZohoCatalyst.functions.EXECUTE',
    'Site24x7.Admin.All',
    'ZohoRecruit.modules.candidate.ALL',
    'ZohoCRM.mass_delete.leads.DELETE',
    'ZohoCRM.modules.search.READ',
    'ZohoCRM.modules.appointments_rescheduled_history.READ',
  ])('%s is valid', (scope) => expect(checkScope(scope).verdict).toBe('valid'));

  test.each([
    'SalesIQ.feedbacks.ALL',
    'ZohoBooks.novelty.READ',
    'ZohoNovelty.things.READ',
    'ZohoCRM.signals.ALL',
    'ZohoCRM.modules.Visits.READ',
    'ZohoCRM.settings.sandbox.ALL',
  ])('%s is unknown, not invalid', (scope) => expect(checkScope(scope).verdict).toBe('unknown'));

  test('activities is valid, with advice to ask for the three modules', () => {
    expect(checkScope('ZohoCRM.modules.activities.READ')).toMatchObject({
      verdict: 'valid',
      suggestion: crm('modules.tasks.READ modules.events.READ modules.calls.READ').join(),
    });
  });

  test('a fix is never itself invalid', () => {
    const damaged = fc
      .tuple(fc.constantFrom(...RESOURCES), fc.nat(), fc.nat(3), fc.stringMatching(/^[a-zA-Z._/]{0,2}$/))
      .map(([resource, at, cut, insert]) =>
        `${resource}.READ`
          .split('')
          .toSpliced(at % (resource.length + 6), cut, insert)
          .join(''),
      );
    const fixesAreSound = (scope) =>
      (checkScope(scope).suggestion?.split(',') ?? []).every((fix) => checkScope(fix).verdict !== 'invalid');
    fc.assert(fc.property(damaged, fixesAreSound), fuzzRuns(20_000, SEED));
  });
});

describe('minimizing', () => {
  test.each([
    ['modules.leads.READ modules.ALL', 'modules.ALL'],
    ['modules.leads.CREATE modules.leads.UPDATE modules.leads.DELETE', 'modules.leads.WRITE'],
    ['users.READ users.WRITE', 'users.ALL'],
    ['modules.CREATE modules.leads.UPDATE modules.leads.DELETE', 'modules.CREATE modules.leads.WRITE'],
    ['modules.WRITE modules.leads.READ', 'modules.WRITE modules.leads.READ'],
    ['modules.ALL modules.leads.CUSTOM files.READ', 'modules.ALL modules.leads.CUSTOM files.READ'],
    ['modules.ALL modules.lead.READ', 'modules.ALL modules.lead.READ'],
  ])('%s becomes %s', (list, minimal) => expect(minimizeScopes(crm(list))).toEqual(crm(minimal)));

  test('no operation is invented for another product', () => {
    const books = ['ZohoBooks.bills.CREATE', 'ZohoBooks.bills.UPDATE', 'ZohoBooks.bills.DELETE'];
    expect(minimizeScopes(books)).toEqual(books);
    expect(minimizeScopes([...books, 'ZohoBooks.bills.READ'])).toEqual(['ZohoBooks.bills.ALL']);
    expect(minimizeScopes([...books, 'zohobooks.FullAccess.all'])).toEqual(['ZohoBooks.fullaccess.ALL']);
    const doubtful = ['WorkDrive.files.ALL', 'WorkDrive.files.sharing.READ'];
    expect(minimizeScopes(doubtful)).toEqual(doubtful);
    for (const resource of RESOURCES) {
      const offered = knownOperations(resource);
      const singles = offered
        .filter((operation) => !['ALL', 'WRITE'].includes(operation))
        .map((operation) => `${resource}.${operation}`);
      expect(minimizeScopes(singles).filter((scope) => checkScope(scope).verdict !== 'valid')).toEqual([]);
    }
  });

  // Written apart from the product's own rules: the calls that a list permits, straight from Zoho's table of operations.
  const VERBS = { READ: 'G', CREATE: 'P', UPDATE: 'U', DELETE: 'D', WRITE: 'PUD', ALL: 'GPUD', CUSTOM: 'X' };
  const NAMES = [
    ...crm('modules modules.leads modules.deals settings settings.modules settings.sandbox users'),
    'Desk.tickets',
  ];
  function permitted(scopes) {
    const calls = scopes.flatMap((scope) => {
      const [, resource, operation] = /^(.+)\.(\w+)$/.exec(scope.toUpperCase());
      const reached = NAMES.filter((name) => `${name.toUpperCase()}.`.startsWith(`${resource}.`));
      return reached.flatMap((name) => VERBS[operation].split('').map((verb) => `${verb} ${name}`));
    });
    return [...new Set(calls)].sort((a, b) => a.localeCompare(b));
  }
  // CUSTOM stays in capitals: a lowercase modules.custom names the custom modules, and lacks an operation.
  const lists = fc.array(
    fc
      .tuple(fc.constantFrom(...NAMES), fc.constantFrom(...Object.keys(VERBS)), fc.boolean())
      .map(([name, operation, lower]) =>
        lower && operation !== 'CUSTOM' ? `${name}.${operation.toLowerCase()}` : `${name}.${operation}`,
      ),
    { maxLength: 30, size: 'max' },
  );

  test('never widens or narrows, leaves nothing that could be dropped, and is stable', () => {
    fc.assert(
      fc.property(lists, (scopes) => {
        const minimal = minimizeScopes(scopes);
        expect(permitted(minimal)).toEqual(permitted(scopes));
        // A listed scope stays beside a doubtful one that would cover it.
        for (const scope of minimal) {
          const peers = isListed(parseScope(scope)) ? minimal.filter((other) => isListed(parseScope(other))) : minimal;
          expect(permitted(peers.filter((other) => other !== scope))).not.toEqual(permitted(peers));
        }
        expect(minimizeScopes(minimal)).toEqual(minimal);
      }),
      fuzzRuns(2000, SEED),
    );
  });

  test('a group scope is offered for many sub-scopes, never applied', () => {
    const many = crm('modules.leads.READ modules.deals.READ modules.tasks.READ modules.cases.READ');
    expect([minimizeScopes(many), widerOffers(many)]).toEqual([many, [{ scope: 'ZohoCRM.modules.READ', replaces: 4 }]]);
  });
});

test('the grid shows what a group and WRITE imply, and marks broad grants', () => {
  const { sections, others } = describeScopes([
    ...crm('modules.leads.WRITE modules.READ'),
    'ZohoBooks.fullaccess.all',
    'openid',
  ]);
  expect([sections.map(({ title }) => title), others]).toEqual([['Zoho CRM · Records', 'Zoho Books'], ['openid']]);
  expect(sections.flatMap(({ rows }) => rows)).toMatchObject([
    { label: 'All modules', broad: true, direct: ['READ'], covered: expect.arrayContaining(['ZohoCRM.modules.deals']) },
    { label: 'Leads', broad: false, direct: ['CREATE', 'UPDATE', 'DELETE'], inherited: ['READ'] },
    { label: 'Everything', broad: true },
  ]);
  expect(withRight(crm('users.ALL'), 'ZohoCRM.users', 'READ', false)).toEqual(crm('users.WRITE'));
  const onlyAll = withRight([], 'ZohoWriter.merge', 'READ', true);
  expect([onlyAll, withRight(onlyAll, 'ZohoWriter.merge', 'DELETE', false)]).toEqual([['ZohoWriter.merge.ALL'], []]);
});
