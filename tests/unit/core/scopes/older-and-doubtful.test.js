import { describe, expect, test } from 'vitest';
import { assertLendable } from '../../../../core/calls/loan-limits';
import { productNames } from '../../../../core/products/names';
import { sampleRequest } from '../../../../core/products/of-token';
import { checkScope } from '../../../../core/scopes/check';
import { scopesLacking } from '../../../../core/scopes/granted';
import { caveatOn, mayCall } from '../../../../core/scopes/may-call';
import { minimizeScopes } from '../../../../core/scopes/minimize';
import { callTo } from '../../../../core/scopes/read-calls';

const answer = (scope, url, method = 'GET') => mayCall([scope], callTo(method, url));

describe.each([
  ['Mail', 'VirtualOffice.accounts.READ', 'ZohoMail.accounts.READ', 'https://mail.zoho.com/api/accounts'],
  ['Desk', 'ZohoSupport.tickets.READ', 'Desk.tickets.READ', 'https://desk.zoho.com/api/v1/tickets'],
  [
    'Analytics',
    'ZohoReports.metadata.read',
    'ZohoAnalytics.metadata.read',
    'https://analyticsapi.zoho.com/restapi/v2/orgs',
  ],
])('the older prefix of %s', (name, older, present, url) => {
  test('grants what the present one does, and the reverse', () => {
    expect(answer(older, url).verdict).toBe('allowed');
    expect([scopesLacking([older], [present]), scopesLacking([present], [older])]).toEqual([[], []]);
    expect(() => assertLendable([older], [present])).not.toThrow();
  });

  test('is valid, names its product and keeps its spelling', () => {
    expect([checkScope(older).verdict, productNames([older])]).toEqual(['valid', [name]]);
    expect(minimizeScopes([older, present])).toEqual([older]);
  });

  test('gives a curl command for its product', () => {
    const token = { region: 'us', environment: 'production', scopes: [older], orgId: null, organizations: [] };
    expect(sampleRequest(token).url).toBe(url);
  });
});

test('a prefix that the app does not know gives unknown, but an evident slip is still denied', () => {
  expect(answer('ZohoNovelty.tickets.READ', '/api/v1/tickets').verdict).toBe('unknown');
  expect(answer('ZohoNovelty.org.READ', '/crm/v8/org').verdict).toBe('unknown');
  expect(answer('ZohoDesk.tickets.READ', '/api/v1/tickets').verdict).toBe('denied');
});

test.each([
  ['ZohoSprints.settings.READ', 'valid', undefined],
  ['SDPOnDemand.purchases.ALL', 'valid', undefined],
  ['ZohoSprints.epics.ALL', 'unknown', 'ZohoSprints.epic.ALL'],
  ['ZohoSprint.epic.ALL', 'invalid', 'ZohoSprints.epic.ALL'],
  ['ZohoBooks.invoice.READ', 'invalid', 'ZohoBooks.invoices.READ'],
])('%s is %s, since a near name is a slip only where Zoho lists the scopes', (scope, verdict, suggestion) => {
  const check = checkScope(scope);
  expect([check.verdict, check.suggestion]).toEqual([verdict, suggestion]);
});

test.each([
  ['ZohoSign/signapi', 'ZohoSign.documents.ALL'],
  ['ZohoCRM/crmapi', 'ZohoCRM.modules.ALL'],
  ['ZohoSupport/supportapi', 'Desk.tickets.ALL'],
])('%s is named as an authtoken’s scope, beside real ones', (scope, real) => {
  const { verdict, suggestion, note } = checkScope(scope);
  expect([verdict, suggestion]).toEqual(['invalid', undefined]);
  expect(note).toContain('authtokens');
  expect(note).toContain(real);
});

test.each([
  ['ZohoCRM.settings.READ ZohoCRM.settings.fields.READ', 'ZohoCRM.settings.READ ZohoCRM.settings.fields.READ'],
  ['SalesIQ.feedbacks.ALL SalesIQ.feedbacks.READ', 'SalesIQ.feedbacks.ALL SalesIQ.feedbacks.READ'],
  ['ZohoInvoice.fullaccess.READ ZohoInvoice.invoices.READ', 'ZohoInvoice.fullaccess.READ ZohoInvoice.invoices.READ'],
  ['ZohoCRM.settings.READ ZohoCRM.settings.ALL ZohoCRM.settings.fields.READ', 'ZohoCRM.settings.ALL'],
])('minimizing %s drops no listed scope for a doubtful one', (given, kept) => {
  expect(minimizeScopes(given.split(' '))).toEqual(kept.split(' '));
});

test.each([
  ['ZohoBooks.invoices.READ', 'https://books.zoho.com/api/v3/invoices', 'denied', 'https://www.zohoapis.com/books/v3'],
  ['ZohoMail.accounts.READ', 'mail.zoho.ca/api/accounts', 'unknown', 'https://mail.zohocloud.ca'],
  ['ZohoRecruit.org.READ', 'www.zohoapis.com/recruit/v2/org', 'unknown', 'https://recruit.zoho.com/recruit/v2'],
])('with %s, %s is %s, and the right address is named', (scope, url, verdict, right) => {
  expect(answer(scope, url)).toMatchObject({ verdict, reason: expect.stringContaining(`Use ${right}.`) });
  expect(caveatOn(callTo('GET', url))).toContain(right);
});
