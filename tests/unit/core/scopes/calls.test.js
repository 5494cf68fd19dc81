import { expect, test } from 'vitest';
import { readCalls } from '../../../../core/scopes/read-calls';
import { mayCall, scopesFor } from '../../../../core/scopes/may-call';

const full = (list) =>
  list
    .split(' ')
    .filter(Boolean)
    .map((scope) => (/^[A-Z]/.test(scope) ? scope : `ZohoCRM.${scope}`));

test.each([
  ['GET https://www.zohoapis.eu/crm/v2.1/Leads/123/?fields=a', 'modules.leads.READ'],
  ['PUT /crm/v7/Sales_Orders/{id}', 'modules.salesorders.UPDATE'],
  ['DELETE {{api-domain}}/crm/v8/Vehicles', 'modules.custom.DELETE'],
  ['GET crm/v8/Deals/search?word=x', 'modules.deals.READ ZohoSearch.securesearch.READ'],
  ['POST /crm/v8/Deals/1/Notes', 'modules.deals.CREATE modules.notes.CREATE'],
  ['PATCH /crm/v8/settings/fields/1', 'settings.fields.UPDATE'],
  ['POST /crm/v8/settings/recycle_bin/actions/empty', 'settings.recycle_bin.UPDATE'],
  ['POST /crm/bulk/v8/read', 'bulk.READ modules.READ'],
  [`curl /crm/bulk/v8/read -d '{"query":{"module":{"api_name":"Deals"}}}'`, 'bulk.READ modules.deals.READ'],
  ['POST /crm/bulk/v8/write', 'bulk.CREATE modules.CREATE'],
  ['POST /crm/v8/Leads/actions/remove_tags', 'modules.leads.WRITE'],
  ['GET /crm/v8/Leads/1/Emails', 'modules.leads.READ modules.emails.READ'],
  ['GET /crm/v8/Leads/1/Products', 'modules.leads.READ'],
  ['GET /crm/v8/Activities', 'modules.tasks.READ modules.events.READ modules.calls.READ'],
  ['POST /books/v3/invoices/1/status/void', 'ZohoBooks.invoices.CREATE'],
  ['GET https://books.zoho.eu/api/v3/items', 'ZohoBooks.settings.READ'],
  ['GET www.zohoapis.in/inventory/v1/items/1', 'ZohoInventory.items.READ'],
  ['GET https://desk.zohocloud.ca/api/v1/templates', 'Desk.settings.READ'],
  ['GET https://sign.zoho.eu/api/v1/templates', 'ZohoSign.templates.READ'],
  ['GET /api/v1/templates', ''],
  ['GET https://mail.zoho.com/api/accounts/1/labels', 'ZohoMail.tags.READ'],
  ['GET /restapi/v2/orgs', 'ZohoAnalytics.metadata.read'],
  ['GET https://servicedeskplus.net.au/app/itdesk/api/v3/requests', 'SDPOnDemand.requests.READ'],
  ['POST /crm/v8/coql', 'modules.READ coql.READ'],
  [`curl /crm/v8/coql -d '{\n"select_query": "select id from Deals"\n}'`, 'modules.deals.READ coql.READ'],
  ['GET https://accounts.zoho.com/oauth/user/info', 'AaaServer.profile.READ'],
  [
    'GET /crm/v8/Leads\nPOST /crm/v8/Leads\ncurl -sXPUT \\\n "https://x/crm/v8/Leads/1" -H "A: b/c"\nDELETE /crm/v8/Leads',
    'modules.leads.ALL',
  ],
])('%j needs %s', (text, scopes) => expect(scopesFor(readCalls(text))).toEqual(full(scopes)));

test.each([
  ['modules.ALL', 'GET /crm/v8/Leads', 'allowed', ''],
  ['modules.leads.WRITE', 'GET /crm/v8/Leads', 'denied', 'modules.leads.READ'],
  ['modules.ALL', 'GET /crm/v8/Leads/search', 'allowed', ''],
  ['modules.leads.READ', 'GET /crm/v8/Leads/search', 'unknown', 'ZohoSearch.securesearch.READ'],
  ['modules.deals.READ', 'GET /crm/v8/Leads/search', 'denied', 'modules.leads.READ ZohoSearch.securesearch.READ'],
  ['Desk.tickets.READ', 'GET /api/v1/tickets/1/conversations', 'allowed', ''],
  ['Desk.contacts.READ', 'GET /api/v1/tickets/1/conversations', 'unknown', 'Desk.tickets.READ'],
  ['ZohoSubscriptions.payments.READ', 'GET /billing/v1/payments', 'allowed', ''],
  ['bulk.backup.CREATE', 'POST /crm/bulk/v8/backup', 'allowed', ''],
  ['modules.ALL', 'POST /crm/bulk/v8/backup', 'denied', 'bulk.backup.CREATE'],
  ['ZohoBigin.modules.ALL', 'GET /bigin/v1/Contacts/1/Notes', 'allowed', ''],
  ['SalesIQ.operators.READ', 'GET https://salesiq.zoho.com/api/v1/acme/operators', 'allowed', ''],
  ['ZohoProjects.tasks.READ', 'GET /api/v3.1/portal/1/tasks', 'allowed', ''],
  ['ZohoProjects.bugs.READ', 'GET /api/v3.1/portal/1/tasks', 'unknown', 'ZohoProjects.tasks.READ'],
  ['ZohoCreator.report.READ', 'GET https://creator.zoho.com/api/v2/me/app/report/All', 'allowed', ''],
  ['modules.ALL', 'GET /crm/v8/settings/fields', 'denied', 'settings.fields.READ'],
  ['settings.tags.READ', 'POST /crm/v8/Leads/actions/add_tags', 'denied', 'modules.leads.CREATE'],
  ['modules.ALL', 'POST /crm/v8/Leads/actions/add_tags', 'allowed', ''],
  ['modules.ALL', 'POST /crm/v8/Leads/1/Locking_Information__s', 'allowed', ''],
  ['modules.attachments.READ', 'GET /crm/v8/Leads/1/Attachments', 'denied', 'modules.leads.READ'],
  ['modules.deals.READ modules.notes.CREATE', 'POST /crm/v8/Deals/1/Notes', 'allowed', ''],
  [
    'modules.activities.READ modules.tasks.READ',
    'GET /crm/v8/Activities',
    'denied',
    'modules.events.READ modules.calls.READ',
  ],
  ['modules.activities.READ', 'GET /crm/v2/Activities', 'allowed', ''],
  ['users.DELETE', 'POST /crm/v8/users/actions/transfer_and_delete', 'allowed', ''],
  ['settings.READ', 'GET /crm/v8/settings/user_groups', 'allowed', ''],
  ['modules.ALL', 'GET /crm/v8/Leads/1/actions/blueprint', 'allowed', ''],
  ['ZohoBooks.invoices.READ', 'DELETE /books/v3/invoices/1', 'denied', 'ZohoBooks.invoices.DELETE'],
  ['ZohoInventory.FullAccess.all', 'GET /books/v3/invoices', 'denied', 'ZohoBooks.invoices.READ'],
  ['ZohoBooks.bills.READ', 'POST /books/v3/invoices/1/novelty', 'unknown', ''],
  ['ZohoBooks.bills.READ', 'GET /books/v3/novelty', 'unknown', ''],
  ['ZohoBooks.novelty.READ', 'GET /books/v3/invoices', 'unknown', 'ZohoBooks.invoices.READ'],
  ['ZohoInvoice.contacts.READ', 'GET /invoice/v3/invoices', 'unknown', 'ZohoInvoice.invoices.READ'],
  ['ZohoInvoice.invoices.READ', 'GET /invoice/v3/invoices', 'allowed', ''],
  ['ZohoMail.organization.ALL', 'GET /api/organization/1/domains', 'unknown', 'ZohoMail.organization.domains.READ'],
  ['WorkDrive.files.ALL', 'POST /workdrive/api/v1/permissions', 'unknown', ''],
  ['ZohoPaySandbox.payments.READ', 'GET https://paymentssandbox.zoho.in/api/v1/payments', 'allowed', ''],
  ['modules.leads.READ', 'GET /crm/v8/Leads/1/Products', 'allowed', ''],
  ['modules.deals.READ', 'GET /crm/v8/Leads/1/Products', 'denied', 'modules.leads.READ'],
  ['coql.READ modules.deals.READ', 'POST /crm/v8/coql', 'unknown', ''],
  ['modules.activities.ALL', 'GET /crm/v8/Tasks', 'denied', 'modules.tasks.READ'],
  ['settings.ALL modules.ALL', 'GET /crm/v8/settings/novelty', 'unknown', ''],
  ['modules.ALL', 'POST /crm/v8/Leads/1/actions/novelty', 'unknown', ''],
  ['modules.ALL', 'GET /crm/v8/Leads/1/..', 'unknown', ''],
  ['modules.ALL org.ALL', 'DELETE /crm/v8/org', 'unknown', ''],
  ['ZohoBooks.fullaccess.all', 'GET /books/v3/invoices', 'allowed', ''],
  ['modules.custom.READ', 'GET /crm/v8/Visits', 'unknown', ''],
  ['', 'GET /crm/v8/Leads', 'unknown', ''],
])('with "%s", %s is %s', (scopes, text, verdict, missing) => {
  expect(mayCall(full(scopes), readCalls(text)[0])).toMatchObject({ verdict, missing: full(missing) });
});

test('nothing but the method and path is kept from a pasted command', () => {
  const calls = readCalls(
    'secret\ncurl --request=delete https://www.zohoapis.com/crm/v8/Leads?ids=1&token=secret -H "Authorization: Zoho-oauthtoken secret"',
  );
  expect(calls).toEqual([
    { method: '', url: '' },
    { method: 'DELETE', url: '/crm/v8/Leads', host: 'www.zohoapis.com', region: 'us' },
  ]);
});

test('a near miss of a module is pointed out', () => {
  const [call] = readCalls('GET https://www.zohoapis.eu/crm/v8/Lead');
  expect(mayCall(full('modules.leads.READ'), call).reason).toContain('did you mean leads?');
});
