import { expect, test } from 'vitest';
import { loanSampleCommand, loanSamplePath } from '../../../../core/output/loan-sample';

const token = (scopes, organizations = []) => ({
  scopes,
  organizations,
  orgId: null,
  region: 'eu',
  environment: 'production',
});
const chosen = (product) => [{ product, id: '42', name: '', sandbox: false }];
const UNLIMITED = { readOnly: false, scopes: null };

test('the sample keeps to the loan’s scopes, and not only to the token’s', () => {
  const crm = token(['ZohoCRM.org.READ', 'ZohoCRM.modules.ALL']);
  expect(loanSamplePath(crm, UNLIMITED)).toBe('/crm/v8/org');
  expect(loanSamplePath(crm, { readOnly: true, scopes: ['ZohoCRM.modules.deals.ALL'] })).toMatch(/^\/crm\/v8\/Deals/);
});

test('the sample names the chosen organization, and never one to fill in', () => {
  const scopes = ['ZohoBooks.invoices.READ'];
  expect(loanSamplePath(token(scopes, chosen('books')), UNLIMITED)).toBe('/books/v3/invoices?organization_id=42');
  expect(loanSamplePath(token(scopes), UNLIMITED)).toBeNull();
});

test('a path that fits two of the token’s products starts with the product’s name', () => {
  const scopes = ['ZohoSign.templates.READ'];
  const both = token([...scopes, 'Desk.settings.READ']);
  expect(loanSamplePath(both, { readOnly: false, scopes })).toBe('/sign/api/v1/templates');
});

test('a loan that can read nothing has no sample', () => {
  expect(loanSamplePath(token(['ZohoCRM.modules.leads.CREATE']), { readOnly: true, scopes: null })).toBeNull();
});

test('on Windows the command names curl.exe, and quotes as both shells do', () => {
  const loan = { accessToken: '1000.a.b', apiDomain: 'http://127.0.0.1:20000' };
  expect(loanSampleCommand(loan, '/x?a=1&b=2', 'win32')).toBe(
    'curl.exe -H "Authorization: Zoho-oauthtoken 1000.a.b" "http://127.0.0.1:20000/x?a=1&b=2" --noproxy 127.0.0.1',
  );
});
