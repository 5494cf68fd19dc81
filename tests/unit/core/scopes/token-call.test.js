import { expect, test } from 'vitest';
import { readCalls } from '../../../../core/scopes/read-calls';
import { mayTokenCall } from '../../../../core/scopes/may-token-call';

const TOKEN = {
  region: 'us',
  environment: 'production',
  scopes: ['ZohoCRM.org.READ', 'ZohoBooks.invoices.READ'],
  status: 'live',
  renewable: true,
};
const ORG = 'zohoapis.com/crm/v8/org';
const PAYMENTS = 'zoho.com/api/v1/payments';

test.for([
  [{}, `https://www.${ORG}`, /^allowed/],
  [{ region: 'eu' }, `https://www.${ORG}`, /^denied.*only in Europe/],
  [{ region: 'eu' }, 'https://www.zohoapis.com/no/such/call', /^denied.*only in Europe/],
  [{ region: 'eu' }, 'https://www.zohoapis.com/crm/v8/Leads', /^denied.*only in Europe.*Missing/],
  [{ region: 'eu' }, '/crm/v8/org', /^allowed/],
  [{ status: 'dead' }, '/crm/v8/org', /^denied.*Reconnect/],
  [{ status: 'dead' }, 'not a call', /^unknown/],
  [{ status: 'expired' }, '/crm/v8/org', /^allowed/],
  [{ status: 'expired', renewable: false }, '/crm/v8/org', /^denied.*cannot be refreshed/],
  [{ renewable: false }, '/crm/v8/org', /^allowed/],
  [{ environment: 'sandbox' }, `https://www.${ORG}`, /^denied.*Use https:..sandbox/],
  [{ environment: 'sandbox' }, 'https://www.zohoapis.com/crm/v8/no/such/call', /^denied/],
  [{ environment: 'developer' }, `https://sandbox.${ORG}`, /^denied.*Use https:..developer/],
  [{ environment: 'sandbox' }, `https://sandbox.${ORG}`, /^allowed/],
  [{ environment: 'sandbox' }, 'https://www.zohoapis.com/books/v3/invoices', /^allowed/],
  [{}, `https://sandbox.${ORG}`, /^unknown.*untested/],
  [{}, 'https://sandbox.zohoapis.com/crm/v8/Leads', /^denied.*Missing/],
  [{ scopes: ['ZohoPaySandbox.payments.READ'] }, `https://payments.${PAYMENTS}`, /^denied.*for the sandbox/],
  [{ scopes: ['ZohoPaySandbox.payments.READ'] }, `https://paymentssandbox.${PAYMENTS}`, /^allowed/],
  [{ scopes: ['ZohoPay.payments.READ'] }, `https://paymentssandbox.${PAYMENTS}`, /^denied.*for production/],
])('a token with %j, calling %s, gives %s', ([fields, line, expected]) => {
  const { verdict, reason } = mayTokenCall({ ...TOKEN, ...fields }, readCalls(line)[0]);
  expect(`${verdict} ${reason}`).toMatch(expected);
});
