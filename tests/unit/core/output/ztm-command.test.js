import { expect, test } from 'vitest';
import { ztmCommand } from '../../../../core/output/ztm-command';

const token = (name, scopes, organizations = []) => ({
  name,
  scopes,
  organizations,
  orgId: null,
  region: 'eu',
  environment: 'production',
});
const ORG = ['ZohoCRM.org.READ'];

test.for([
  ['linux', 'Zoho EU', "'Zoho EU'"],
  ['linux', "O'Neil $x", "'O'\\''Neil $x'"],
  ['linux', '--help', '-- --help'],
  ['win32', 'Zoho EU', '"Zoho EU"'],
  ['win32', 'O’Neil $x', "'O’’Neil $x'"],
])('on %s the name %s stays one word', ([platform, name, written]) => {
  expect(ztmCommand(token(name, ORG), platform)).toBe(`ztm api ${written} GET /crm/v8/org`);
});

test('the organization is left for ztm to add, and with no known call the token is printed', () => {
  const chosen = [{ product: 'books', id: '1', name: '', sandbox: false }];
  expect(ztmCommand(token('a', ['ZohoBooks.invoices.READ'], chosen), 'linux')).toBe('ztm api a GET /books/v3/invoices');
  expect(ztmCommand(token('a', ['ZohoCRM.modules.leads.DELETE']), 'linux')).toBe('ztm token a');
});
