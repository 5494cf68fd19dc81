import { expect, test } from 'vitest';
import { loanWarning } from '../../../../core/calls/loan-warning';
import { PRODUCTS } from '../../../../core/products/index';
import { presetsOf } from '../../../../core/scopes/catalog';

const NO_LIMITS = { readOnly: false, scopes: null };
const READ_ONLY = { readOnly: true, scopes: null };
const list = (text) => text.split(' ');
const only = (scopes, readOnly = false) => ({ readOnly, scopes: list(scopes) });

test.each([
  ['ZohoCRM.modules.ALL ZohoCRM.functions.execute.CREATE', NO_LIMITS],
  ['ZohoCRM.modules.ALL AaaServer.profile.READ openid', READ_ONLY],
  ['ZohoCRM.modules.ALL', only('ZohoCRM.modules.salesorders.READ ZohoCRM.modules.custom.CREATE')],
  ['ZohoCreator.form.CREATE ZohoCreator.report.READ', READ_ONLY],
  ['ZohoCreator.form.CREATE', only('ZohoCreator.form.CREATE')],
  ['ZohoSheet.dataAPI.ALL', only('ZohoSheet.dataAPI.READ ZohoSheet.dataAPI.UPDATE')],
  ['ZohoSheet.dataAPI.READ', READ_ONLY],
  ['zohobookings.data.CREATE', READ_ONLY],
  ['ZohoCatalyst.zcql.CREATE', READ_ONLY],
  ['ZohoBooks.fullaccess.all', READ_ONLY],
])('a token with %s, lent with %j, gets no warning', (scopes, limits) => {
  expect(loanWarning(list(scopes), limits)).toBeNull();
});

test.each([
  ['ZohoCreator.form.CREATE', READ_ONLY, 'ZohoCreator.form.CREATE'],
  ['ZohoCRM.modules.ALL', only('ZohoCRM.modules.READ ZohoCRM.modules.CREATE', true), 'ZohoCRM.modules.CREATE'],
  ['', only('ZohoCRM.org.READ ZohoCRM.functions.execute.CREATE'), 'ZohoCRM.functions.execute.CREATE'],
  ['', only('ZohoCRM.composite_requests.CUSTOM'), 'ZohoCRM.composite_requests.CUSTOM'],
  ['', only('ZohoCRM.coql.READ ZohoCRM.modules.leads.READ'), 'ZohoCRM.coql.READ'],
  ['ZohoCRM.org.READ ZohoLearn.course.ALL', NO_LIMITS, 'ZohoLearn.course.ALL'],
])('a token with "%s", lent with %j, gets a warning that names %s', (scopes, limits, named) => {
  expect(loanWarning(list(scopes), limits)).toContain(`refuse the calls of ${named}, because`);
});

test('no product’s read-only preset gets a warning', () => {
  const presets = PRODUCTS.flatMap((product) => [presetsOf(product)[`Read-only ${product.name}`] ?? []]);
  expect(presets.map((scopes) => loanWarning(scopes, READ_ONLY)).filter(Boolean)).toEqual([]);
});
