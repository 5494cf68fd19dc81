import { expect, test } from 'vitest';
import { resolveCall, withOrganization } from '../../../../core/calls/destination';
import { inZohoShape, zohoCodeFor } from '../../../../core/calls/explain-refusal';
import { codesIn, errorOf } from '../../../../core/products/errors';
import { PRODUCTS } from '../../../../core/products/index';

const token = (scopes, more) => ({
  scopes: scopes.split(' ').filter(Boolean),
  region: 'eu',
  environment: 'production',
  orgId: null,
  organizations: [],
  ...more,
});
function destination(of, target, method = 'GET') {
  try {
    const { host, path, query } = resolveCall(of, method, target);
    return host + path + query;
  } catch (error) {
    return `${error.code}: ${error.message} ${error.problem.next}`;
  }
}

test.each([
  ['ZohoCRM.org.READ', '/crm/v2/functions/x/actions/execute', 'www.zohoapis.eu/crm/v2/functions/x/actions/execute'],
  ['ZohoCRM.org.READ', '/crm/v8/Leads/search?word=Zoë K', 'www.zohoapis.eu/crm/v8/Leads/search?word=Zo%C3%AB%20K'],
  ['ZohoCRM.org.READ', '/crm/v8/%4Ceads#top', 'www.zohoapis.eu/crm/v8/Leads'],
  ['ZohoCRM.org.READ Desk.tickets.READ', '/api/v1/tickets', 'desk.zoho.eu/api/v1/tickets'],
  ['Desk.tickets.READ ZohoSign.templates.READ', '/api/v1/tickets', 'desk.zoho.eu/api/v1/tickets'],
  ['Desk.tickets.READ ZohoSign.templates.READ', '/sign/api/v1/templates', 'sign.zoho.eu/api/v1/templates'],
  ['Desk.tickets.READ ZohoSign.templates.READ', '/desk/api/v1/templates', 'desk.zoho.eu/api/v1/templates'],
  ['ZohoBooks.invoices.READ', '/books/api/v3/invoices', 'www.zohoapis.eu/books/v3/invoices'],
  ['ZOHOPEOPLE.forms.READ', '/people/api/forms', 'people.zoho.eu/people/api/forms'],
  ['ZohoProjects.portals.READ', '/restapi/portals/', 'projectsapi.zoho.eu/restapi/portals/'],
  ['WorkDrive.files.READ', '/v1/workdrive/download/a1', 'download.zoho.eu/v1/workdrive/download/a1'],
  ['AaaServer.profile.READ', '/oauth/user/info', 'accounts.zoho.eu/oauth/user/info'],
  ['', '/books/v3/items', 'www.zohoapis.eu/books/v3/items'],
  ['Desk.tickets.READ', 'https://DESK.zoho.eu:443/api/v1/tickets', 'desk.zoho.eu/api/v1/tickets'],
  ['VirtualOffice.accounts.READ', '/api/accounts', 'mail.zoho.eu/api/accounts'],
  ['ZohoNovelty.accounts.READ', '/api/accounts', 'mail.zoho.eu/api/accounts'],
  ['ZohoCreator.report.READ', '/api/v2/me/app/report/All', 'creator.zoho.eu/api/v2/me/app/report/All'],
  [
    'ZohoCreator.report.READ',
    '/creator/v2/data/me/app/report/All',
    'www.zohoapis.eu/creator/v2/data/me/app/report/All',
  ],
  ['ZohoProjects.portals.READ', 'https://projects.zoho.eu/api/v3/portals', 'projects.zoho.eu/api/v3/portals'],
  ['ZohoSign.templates.READ', 'https://signsandbox.zoho.eu/api/v1/templates', 'signsandbox.zoho.eu/api/v1/templates'],
  ['ZohoRecruit.org.READ', 'https://recruitsandbox.zoho.eu/recruit/v2/org', 'recruitsandbox.zoho.eu/recruit/v2/org'],
  ['ZohoCRM.bulk.ALL', '/crm/v8/upload', 'content.zohoapis.eu/crm/v8/upload'],
  ['ZohoCRM.bulk.ALL', 'https://content.zohoapis.eu/crm/v2/upload', 'content.zohoapis.eu/crm/v2/upload'],
  ['ZohoCRM.org.READ', 'https://zohoapis.eu/crm/v8/org', 'www.zohoapis.eu/crm/v8/org'],
  ['ZohoCRM.org.READ', 'https://crm.zoho.eu/crm/v2/org', 'crm.zoho.eu/crm/v2/org'],
  ['ZohoBooks.settings.READ', 'https://zohoapis.eu/books/v3/items', 'www.zohoapis.eu/books/v3/items'],
  ['ZohoContacts.contactapi.READ', '/api/v1/accounts/self/contacts', 'contacts.zoho.eu/api/v1/accounts/self/contacts'],
  ['ZOHOPEOPLE.forms.READ', 'https://contacts.zoho.eu/file?ID=1', 'contacts.zoho.eu/file?ID=1'],
  ['ZohoBooks.invoices.READ Desk.tickets.READ', '/api/v3/invoices', 'www.zohoapis.eu/books/v3/invoices'],
  ['ZohoBooks.invoices.READ', '/api/v3/novelty', 'www.zohoapis.eu/books/v3/novelty'],
  ['WorkDrive.files.READ Desk.tickets.READ', '/api/v1/files/a1', 'www.zohoapis.eu/workdrive/api/v1/files/a1'],
  ['WorkDrive.files.READ Desk.tickets.READ', '/api/v1/novelty', 'desk.zoho.eu/api/v1/novelty'],
  [
    'ZohoBooks.invoices.READ',
    'https://books.zoho.eu/api/v3/invoices?page=2',
    'www.zohoapis.eu/books/v3/invoices?page=2',
  ],
])('with %s, %s goes to %s', (scopes, target, expected) => {
  expect(destination(token(scopes), target)).toBe(expected);
});

test('the host follows the data center and the environment', () => {
  expect([
    destination(token('ZohoCRM.org.READ', { environment: 'sandbox' }), '/crm/v8/org'),
    destination(token('Desk.tickets.READ', { region: 'ca' }), '/api/v1/tickets'),
    destination(token('WorkDrive.files.READ', { region: 'sa' }), '/v1/workdrive/download/a1'),
  ]).toEqual([
    'sandbox.zohoapis.eu/crm/v8/org',
    'desk.zohocloud.ca/api/v1/tickets',
    'files.zoho.sa/v1/workdrive/download/a1',
  ]);
});

test.each([
  ['/api/v1/templates', /^invalid_input.*\/desk or \/sign/],
  ['/books/v3/invoices', /^scope_missing.*ZohoBooks\.invoices\.READ/],
  ['/nothing', /^invalid_input.*Start it with/],
  ['/crm/books/v3/../items', /^invalid_input.*dot segment/],
  ['/oauth/v2/token', /^invalid_input.*accounts server/],
  ['https://accounts.zoho.eu/oauth/v2/token/revoke', /^invalid_input.*accounts server/],
  ['https://www.zohoapis.com/crm/v8/org', /^wrong_host.*United States/],
  ['https://www.zohoapis.eu.example.com/crm/v8/org', /^wrong_host/],
  ['https://www.zohoapis.eu@example.com/crm/v8/org', /^invalid_input/],
  ['https://www.zohoapis.eu:8443/crm/v8/org', /^invalid_input/],
  ['http://www.zohoapis.eu/crm/v8/org', /^invalid_input/],
  ['//example.com/crm/v8/org', /^invalid_input/],
  ['/crm/v8/%2%65%2%65/x', /^invalid_input.*percent/],
  ['https://books.zoho.com/api/v3/invoices', /^wrong_host.*United States/],
  ['https://mail.zoho.ca/api/accounts', /^wrong_host.*mail\.zohocloud\.ca/],
  ['https://www.zohoapis.eu/recruit/v2/org', /^wrong_host.*recruit\.zoho\.eu/],
])('%s is not sent', (target, expected) => {
  const scopes = 'ZohoCRM.org.READ Desk.tickets.READ ZohoSign.templates.READ AaaServer.profile.READ';
  expect(destination(token(scopes), target)).toMatch(expected);
});

test('TRACE, which would echo the token, is not sent', () => {
  expect(destination(token('ZohoCRM.org.READ'), '/crm/v8/org', 'TRACE')).toMatch(/^invalid_input/);
});

test('the organization is added where the product wants it, unless the caller names one', () => {
  const organizations = ['books', 'desk', 'invoice'].map((product) => ({ product, id: '7' }));
  const of = token('ZohoBooks.settings.READ Desk.tickets.READ ZohoInvoice.settings.READ', { organizations });
  const sent = (target, given = {}) => {
    const { url, headers } = withOrganization(of, resolveCall(of, 'GET', target), given);
    return [new URL(url).search, headers];
  };
  expect(sent('/books/v3/items?page=2')).toEqual(['?page=2&organization_id=7', {}]);
  expect(sent('/books/v3/items?organization_id=8')).toEqual(['?organization_id=8', {}]);
  expect(sent('/api/v1/tickets')).toEqual(['', { orgid: '7' }]);
  expect(sent('/api/v1/tickets', { orgid: '8' })).toEqual(['', { orgid: '8' }]);
  expect(sent('/invoice/v3/items?organization_id=8')).toEqual(['?organization_id=8', {}]);
});

test.each(PRODUCTS.filter(({ api }) => api?.errors?.scope ?? api?.errors?.either).map((each) => [each.name, each]))(
  'our refusal reads as %s’s own',
  (_name, product) => {
    const body = inZohoShape(product, zohoCodeFor(product, 'scope'), 'The reason.');
    expect(['scope', 'either']).toContain(errorOf(product, codesIn(body)).kind);
    expect(JSON.stringify(body)).toContain('The reason.');
  },
);

test.each([
  ['ca', 'https://content.zohoapis.ca/crm/v8/upload', 'upload.zohocloud.ca/crm/v8/upload'],
  ['sa', 'https://download.zoho.sa/v1/workdrive/download/a1', 'files.zoho.sa/v1/workdrive/download/a1'],
])('in %s, %s goes to the host that moves files there', (region, target, expected) => {
  expect(destination(token('', { region }), target)).toBe(expected);
});
