// A read-only loan against each product, by whole URLs as a tool with fixed hosts sends them.
import { describe, expect, test } from 'vitest';
import { resolveCall } from '../../../../core/calls/destination';
import { objectionTo } from '../../../../core/calls/loan-limits';
import { PRODUCTS } from '../../../../core/products/index';

const TOKEN = { scopes: [], region: 'us', environment: 'production', orgId: null, organizations: [] };
const API = 'www.zohoapis.com';
const RANDOM_ID = 'k3add7f0c1run94e2b8a6d5c4b3a29180f7e6';

/** Each product's base, its reads, and calls that change data. A GET is written as its path alone. */
const CALLS = {
  crm: [
    `${API}/crm`,
    '/v8/Leads /v2/Deals/1 /v8/Leads/search?word=a /v8/Leads/1/Notes /v8/settings/fields /v8/users POST:/v8/coql POST:/bulk/v8/read /bulk/v8/write/1',
    'POST:/v8/Leads POST:/bulk/v8/write POST:/v8/upload',
  ],
  books: [
    `${API}/books/v3`,
    '/reports/profitandloss /reports/balancesheet /reports/inventorysummary /vendors /customers/1 /invoices/1 /settings/currencies /settings/preferences /cm_trips /projects/timeentries',
    'POST:/invoices/1/status/void /invoices/1/void POST:/cm_trips /share/paymentlink',
  ],
  inventory: [
    `${API}/inventory/v1`,
    '/items /shipmentorders/1 /purchasereceives /settings/warehouses /reports/inventorysummary /moveorders/1/comments',
    'POST:/items POST:/reportingtags/1',
  ],
  invoice: [`${API}/invoice/v3`, '/invoices /contacts/1/contactpersons /settings/taxes', 'POST:/invoices/1/email'],
  billing: [
    API,
    '/billing/v1/payments /billing/v1/payments/1 /billing/v1/creditnotes /billing/v1/creditnotes/1 /subscriptions/v1/plans',
    'POST:/billing/v1/subscriptions/1/cancel POST:/subscriptions/v1/plans',
  ],
  expense: [`${API}/expense/v1`, '/expenses /expenses/1 /expensereports /trips/1', 'POST:/expensereports/1/approve'],
  payroll: [`${API}/payroll/v1`, '/employees /payrollruns/1 /loans', 'POST:/employees'],
  payments: ['payments.zoho.com/api/v1', '/payments /refunds/1 /customers/1', 'POST:/payments/1/refunds'],
  desk: [
    'desk.zoho.com/api/v1',
    '/tickets/1/threads /tickets/1/threads/2 /tickets/1/conversations /tickets/1/latestThread /tickets/search /contacts/1/attachments /tickets/1/attachments/2/content',
    'POST:/tickets/1/sendReply POST:/tickets/moveToTrash /tickets/1/markAsRead',
  ],
  creator: [
    `${API}/creator/v2.1`,
    '/data/startupco/app/report/All_Orders /data/a/b/report/All_Assignments /data/a/b/report/Additional_Charges /data/a/b/report/Cancellations_Report POST:/bulk/a/b/report/c/read',
    'POST:/data/a/b/form/read POST:/bulk/a/b/form/c/insert PATCH:/data/a/b/report/c',
  ],
  analytics: [
    'analyticsapi.zoho.com/restapi/v2',
    '/workspaces /workspaces/1/views/2/data /bulk/workspaces/1/data',
    'POST:/workspaces/1/views/2/rows',
  ],
  workdrive: [
    'workdrive.zoho.com/api/v1',
    `/files/${RANDOM_ID}/files /workspaces/${RANDOM_ID} /teams/a1/workspaces /download/${RANDOM_ID} /privatespace/a1 POST:/multizip`,
    'POST:/upload PATCH:/files/a1 POST:/files/a1/unzip',
  ],
  cliq: [
    'cliq.zoho.com/api/v2',
    '/channels /chats/1/messages /chats/1/messages/2 /channelsbyname/general /reminders /teams',
    'POST:/channelsbyname/general/message',
  ],
  mail: [
    'mail.zoho.com/api',
    '/accounts /accounts/1/messages/view /accounts/1/messages/search /accounts/1/folders/2/messages/3/content',
    'POST:/accounts/1/messages PUT:/accounts/1/updatemessage',
  ],
  calendar: [
    'calendar.zoho.com/api/v1',
    `/calendars /calendars/${RANDOM_ID}/events /calendars/a1/search /calendars/freebusy`,
    'POST:/calendars/a1/events',
  ],
  projects: [
    'projectsapi.zoho.com',
    '/api/v3/portals /api/v3/portal/1/projects/2/tasks /api/v3/portal/1/timelogs /restapi/portal/startupco/projects/ /restapi/portal/1/mybugs/',
    'POST:/restapi/portal/1/projects/2/tasks/3/ /api/v3/portal/1/projects/2/restore',
  ],
  people: [
    'people.zoho.com',
    '/people/api/forms/asset_assignment/getRecords /api/forms/P_EmployeeView/records POST:/people/api/forms/employee/getRecords POST:/people/api/attendance/getUserReport /api/v2/leavetracker/reports/bookedAndBalance /people/api/leave/v2/holidays/get',
    'POST:/people/api/attendance /people/api/attendance?checkIn=1 /api/forms/json/leave/insertRecord /people/api/timetracker/addtimelog /api/v2/leavetracker/leaves/records/cancel/1 POST:/api/forms/a/records',
  ],
  recruit: ['recruit.zoho.com/recruit/v2', '/Candidates /Applications /Job_Openings/search', 'PUT:/Candidates/status'],
  bigin: [`${API}/bigin`, '/v2/Pipelines /v1/Deals POST:/v2/coql POST:/bulk/v2/read', 'POST:/v2/Contacts/upsert'],
  sign: [
    'sign.zoho.com/api/v1',
    '/requests /requests/1/pdf /templates/1',
    'POST:/requests/1/remind /requests/1/recall',
  ],
  campaigns: [
    'campaigns.zoho.com/api/v1.1',
    '/getmailinglists /recentcampaigns POST:/getcampaignrecipientsdata /contact/allfields /topics',
    '/json/listsubscribe /sendcampaign /tag/associate POST:/topics',
  ],
  writer: [`${API}/writer/api/v1`, '/documents /documents/a1/fields /download/a1', 'POST:/documents/a1/merge'],
  sheet: [
    'sheet.zoho.com/api/v2',
    '/workbooks?method=workbook.list POST:/a1?method=worksheet.records.fetch POST:/a1?method=range.content.get POST:/a1?method=worksheet.usedarea POST:/a1?method=find POST:/download/a1?method=workbook.download POST:/templates?method=template.list',
    'POST:/a1 POST:/a1?method=replace /a1?method=row.delete POST:/trash?method=workbook.list',
  ],
  meeting: ['meeting.zoho.com/api/v2', '/1/sessions.json /1/participant/2.json', 'POST:/1/sessions.json'],
  salesiq: ['salesiq.zoho.com/api/v2', '/startupco/conversations /acme/visitors', 'PUT:/acme/conversations/1/close'],
  bookings: [
    `${API}/bookings/v1/json`,
    '/services /availableslots /getappointment POST:/fetchappointment',
    'POST:/appointment /appointment POST:/updateappointment',
  ],
  sprints: [
    'sprintsapi.zoho.com/zsapi',
    '/teams/ /team/1/tags/?action=data /team/1/projects/2/sprints/3/item/?action=sprintitems',
    'POST:/team/1/projects/ /team/1/projects/2/?action=delete',
  ],
  vault: ['vault.zoho.com/api/rest/json/v1', '/secrets /chambers', 'POST:/secrets'],
  catalyst: [
    'api.catalyst.zoho.com/baas/v1/project/1',
    '/table /table/Assignments/row POST:/search',
    'POST:/table/a/row POST:/query',
  ],
  servicedeskplus: [
    'sdpondemand.manageengine.com',
    '/api/v3/requests /app/addons/api/v3/users',
    'POST:/api/v3/requests',
  ],
  site24x7: [
    'www.site24x7.com/api',
    '/monitors /current_status /reports/summary/1',
    'PUT:/monitors/suspend/1 /monitors/suspend/1',
  ],
  fsm: [`${API}/fsm/v1`, '/Work_Orders /Requests/1 /Companies', 'POST:/Work_Orders'],
  zohocontacts: [
    'contacts.zoho.com',
    '/api/v1/accounts/self/contacts /file?ID=1',
    'POST:/api/v1/accounts/self/contacts',
  ],
  accounts: ['accounts.zoho.com', '/oauth/user/info', '/oauth/user/info?action=delete'],
};

function passes(base, written) {
  const [, method = 'GET', path] = /^(?:([A-Z]+):)?(.*)$/.exec(written);
  const call = resolveCall(TOKEN, method, `https://${base}${path}`, { contentType: '', text: '' });
  return objectionTo(call, [], { readOnly: true, scopes: null }) === null;
}

describe.each(Object.entries(CALLS))('a read-only loan of %s', (_id, [base, reads, changes]) => {
  test('passes everyday reads', () => expect(reads.split(' ').filter((call) => !passes(base, call))).toEqual([]));
  test('refuses changes', () => expect(changes.split(' ').filter((call) => passes(base, call))).toEqual([]));
});

test('every product that has an API is tried', () => {
  const ids = PRODUCTS.filter(({ api }) => api).map(({ id }) => id);
  expect(Object.keys(CALLS).toSorted()).toEqual(ids.toSorted());
});
