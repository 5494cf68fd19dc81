import { expect, test } from 'vitest';
import { readCalls } from '../../core/scopes/calls';
import { checkScope } from '../../core/scopes/check';
import { ENDPOINT_RULES } from '../../core/scopes/endpoint-rules';
import { hostWarning, mayCall, scopesFor } from '../../core/scopes/may';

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
  ['POST /crm/v8/Deals/1/Notes', 'modules.deals.READ modules.notes.CREATE'],
  ['PATCH /crm/v8/settings/fields/1', 'settings.fields.UPDATE'],
  ['POST /crm/v8/settings/recycle_bin/actions/empty', 'settings.recycle_bin.UPDATE'],
  ['POST /crm/bulk/v8/read', 'bulk.READ modules.ALL'],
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
  ['modules.ALL', 'GET /crm/v8/Leads/search', 'denied', 'ZohoSearch.securesearch.READ'],
  ['modules.ALL', 'GET /crm/v8/settings/fields', 'denied', 'settings.fields.READ'],
  ['settings.tags.READ', 'POST /crm/v8/Leads/actions/add_tags', 'denied', 'settings.tags.WRITE'],
  ['modules.leads.READ', 'GET /crm/v8/Leads/1/Products', 'unknown', ''],
  ['modules.deals.READ', 'GET /crm/v8/Leads/1/Products', 'denied', 'modules.READ'],
  ['coql.READ modules.deals.READ', 'POST /crm/v8/coql', 'unknown', ''],
  ['modules.activities.ALL', 'GET /crm/v8/Tasks', 'denied', 'modules.tasks.READ'],
  ['settings.ALL modules.ALL', 'GET /crm/v8/settings/novelty', 'unknown', ''],
  ['modules.ALL', 'POST /crm/v8/Leads/1/actions/novelty', 'unknown', ''],
  ['modules.ALL', 'GET /crm/v8/Leads/1/..', 'unknown', ''],
  ['modules.ALL org.ALL', 'DELETE /crm/v8/org', 'unknown', ''],
  ['ZohoBooks.fullaccess.all', 'GET /books/v3/invoices', 'unknown', ''],
  ['modules.custom.READ', 'GET /crm/v8/Visits', 'unknown', ''],
  ['', 'GET /crm/v8/Leads', 'unknown', ''],
])('with "%s", %s is %s', (scopes, text, verdict, missing) => {
  expect(mayCall(full(scopes), readCalls(text)[0])).toMatchObject({ verdict, missing: full(missing) });
});

test('every scope that a rule asks for is in the catalog', () => {
  const needs = ENDPOINT_RULES.flatMap((rule) => full(rule[2].replace('@', 'leads'))).map((need) =>
    /\.[A-Z]+$/.test(need) ? need : `${need}.READ`,
  );
  expect(needs.filter((need) => checkScope(need).verdict !== 'valid')).toEqual([]);
});

test('nothing but the method and path is kept from a pasted command', () => {
  const calls = readCalls(
    'secret\ncurl --request=delete https://www.zohoapis.com/crm/v8/Leads?ids=1&token=secret -H "Authorization: Zoho-oauthtoken secret"',
  );
  expect(calls).toEqual([
    { method: '', url: '' },
    { method: 'DELETE', url: '/crm/v8/Leads', region: 'us' },
  ]);
});

test('a near miss of a module, and another data center’s host, are pointed out', () => {
  const [call] = readCalls('GET https://www.zohoapis.eu/crm/v8/Lead');
  expect(mayCall(full('modules.leads.READ'), call).reason).toContain('did you mean leads?');
  expect([hostWarning(call, 'eu'), hostWarning(call, 'us')]).toEqual([
    null,
    expect.stringContaining('only in United States'),
  ]);
});
