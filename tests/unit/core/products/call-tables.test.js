import { describe, expect, test } from 'vitest';
import { resolveCall } from '../../../../core/calls/destination';
import { objectionTo } from '../../../../core/calls/loan-limits';
import { alternativesOf, rowsOf } from '../../../../core/products/call-table';
import { productOf, PRODUCTS } from '../../../../core/products/index';
import { tableText } from '../../../../core/products/table-text';
import { knownResource } from '../../../../core/scopes/catalog';
import { METHODS } from '../../../../core/scopes/endpoints';
import { parseScope } from '../../../../core/scopes/grammar';
import { rowFor } from '../../../../core/scopes/match-path';

const EXAMPLES = {
  '{version}': 'v8',
  '{id}': '12',
  '{any}': 'abc',
  '{custom_module}': 'cm_a',
  '{module}': 'vendors',
  '{rest}': 'abc/abc/abc',
};

/** Every call other than a GET for which a table says that READ is enough, by the reason. */
const READ_IS_ENOUGH = {
  'It is a query, which comes in the body': [
    'POST /bigin/v2/coql',
    'POST /baas/v1/project/{any}/search',
    'POST /crm/{version}/coql',
    'POST /crm/{version}/{module}/{id}/actions/get_related_records_count',
    'POST /api/v1/articles/checkPermalinkAvailability',
    'POST /api/v1/subjectAccessRequests/count',
    'POST /api/v1/templates/{any}/render',
  ],
  'It exports data': [
    'POST /crm/bulk/{version}/read',
    'POST /bigin/bulk/{version}/read',
    'POST /recruit/bulk/{version}/read',
    'POST /api/v3/datastores/{any}/export',
    'POST /api/v2/download/{any}',
    'POST /workdrive/api/v1/createzip',
    'POST /workdrive/api/v1/multizip',
  ],
  'Sheet names the operation in a parameter': ['POST /api/v2/templates', 'POST /api/v2/workbooks', 'POST /api/v2/{id}'],
  'Zoho’s description says READ, which looks mistaken, so the row is ambiguous': [
    'PUT /api/v2/mailconfigurations/global',
    'POST /expense/v3/reportingtags/{any}',
    'POST /inventory/v1/reportingtags/{any}',
    'POST /workdrive/api/v1/files/{any}/unzip',
  ],
};
/** The calls other than GETs that a read-only loan passes whatever their body is. */
const QUERIES = [
  ...READ_IS_ENOUGH['It is a query, which comes in the body'],
  'POST /bigin/bulk/{version}/read',
  'POST /bookings/v1/json/fetchappointment',
  'POST /creator/v2/bulk/{any}/{any}/report/{any}/read',
  'POST /creator/v2.1/bulk/{any}/{any}/report/{any}/read',
  'POST /crm/bulk/{version}/read',
  'POST /recruit/bulk/{version}/read',
  'POST /workdrive/api/v1/multizip',
];
/** The GETs for which READ is not enough, and that a read-only loan refuses. It passes the other such GETs. */
const REFUSED_GETS = ['GET /books/v3/share/paymentlink', 'GET /api/v1/bulkImport/{any}/sampleData'];

const TABLES = PRODUCTS.filter(({ api }) => api).map((product) => ({
  product,
  name: product.name,
  rows: METHODS.flatMap((method) => rowsOf(product, method)),
}));
const ROWS = TABLES.flatMap(({ product, rows }) => rows.map((row) => ({ ...row, product })));

const callOf = ({ method, path }) => `${method} ${path}`;
const filled = (text) => text.replace(/\{\w+\}/g, (placeholder) => EXAMPLES[placeholder]);
const scopesIn = (row) => alternativesOf(row).flatMap(({ scopes }) => scopes);
const isReadEnough = (row) => alternativesOf(row).some(({ scopes }) => scopes.every((one) => one.endsWith('.READ')));

/** People and Campaigns take GET and POST alike, and say in a call's name what it does. */
const actsOnGet = ({ product }) => ['people', 'campaigns'].includes(product.id);
const isNamedAsRead = (row) =>
  actsOnGet(row) &&
  row.method === 'POST' &&
  /\/((get|fetch|recent)\w+|campaignreports|listsubscriberscount)$/.test(row.path);

function passesReadOnlyLoan({ product, method, path }) {
  const token = { scopes: [`${product.prefix}.a.READ`], region: 'us', environment: 'production', organizations: [] };
  return objectionTo(resolveCall(token, method, filled(path)), [], { readOnly: true, scopes: null }) === null;
}

describe.each(TABLES)('the table of $name', ({ product, rows }) => {
  const lines = tableText(product.id).trimEnd().split('\n');
  const callsWhere = (isWrong) => rows.filter(isWrong).map(callOf);

  test('has only comments, a heading, and rows of five columns', () => {
    const [heading, ...rest] = lines.filter((line) => !line.startsWith('# '));
    expect(heading).toBe('method\tpath\tscopes\tconfidence\tsource');
    expect(rest.filter((line) => !/^[A-Z]+\t(\/([\w.-]+|\{\w+\}))+(\t\S[^\t]*){3}$/.test(line))).toEqual([]);
    expect(rows).toHaveLength(rest.length);
  });

  test('names a dated source for every row', () => {
    const sources = lines.map((line) => /^# Source ([\w-]+) \(\d{4}-\d\d\): \S/.exec(line)?.[1]);
    expect(callsWhere(({ source }) => !sources.includes(source))).toEqual([]);
  });

  test('gives one confidence for a row, or one for each alternative', () => {
    const isWrong = (row) => {
      const words = row.confidence.split(' or ');
      const isKnown = words.every((word) => ['documented', 'ambiguous', 'inferred', 'disputed'].includes(word));
      return !isKnown || words[0] === 'disputed' || ![1, alternativesOf(row).length].includes(words.length);
    };
    expect(callsWhere(isWrong)).toEqual([]);
  });

  test('calls nothing documented that no source names', () => {
    const isUnnamed = ({ path, source }) => path.includes('{rest}') || source === 'analogy';
    expect(callsWhere((row) => isUnnamed(row) && row.confidence.includes('documented'))).toEqual([]);
  });

  test('has each call once, and each row is the one found for its own path', () => {
    const isFound = (row) => rowFor(product, row.method, filled(row.segments.join('/')).split('/')) === row;
    expect(callsWhere((row) => !isFound(row))).toEqual([]);
  });

  test('names only scopes that are in the catalog', () => {
    const scopes = rows.flatMap(scopesIn).map((scope) => scope.replace('{module}', 'leads'));
    expect(scopes.filter((scope) => !knownResource(parseScope(scope)?.resource ?? ''))).toEqual([]);
  });

  test('advises a scope of its own product, or of a service that products share', () => {
    const isOwn = (scope) => productOf(scope) === product || productOf(scope).shared;
    expect(callsWhere((row) => !alternativesOf(row)[0].scopes.some(isOwn))).toEqual([]);
  });
});

test('READ is enough for no call but a GET, unless it is listed with a reason', () => {
  const found = ROWS.filter((row) => row.method !== 'GET' && isReadEnough(row) && !isNamedAsRead(row));
  expect(found.map(callOf).sort()).toEqual(Object.values(READ_IS_ENOUGH).flat().sort());
});

test('a read-only loan passes only GETs, and the listed queries', () => {
  const passed = ROWS.filter(passesReadOnlyLoan);
  const others = passed.filter((row) => row.method !== 'GET' && !isNamedAsRead(row));
  expect(others.map(callOf).sort()).toEqual(QUERIES.toSorted());
  expect(passed.length).toBeGreaterThan(1000);
});

test('a read-only loan refuses the GETs that change data', () => {
  const needingMore = ROWS.filter((row) => row.method === 'GET' && !isReadEnough(row));
  const refused = needingMore.filter((row) => !passesReadOnlyLoan(row));
  expect(needingMore.filter(actsOnGet).filter(passesReadOnlyLoan).map(callOf)).toEqual([]);
  expect(refused.filter((row) => !actsOnGet(row)).map(callOf)).toEqual(REFUSED_GETS);
});

test('where a finance product has a scope named like a resource, its documented calls ask for that scope', () => {
  const wrong = ROWS.filter(({ product, segments, scopes, confidence }) => {
    const namesake = knownResource(`${product.prefix}.${segments[2]}`);
    const isFinance = ['books', 'inventory', 'billing'].includes(product.id);
    return isFinance && namesake && confidence === 'documented' && segments.length <= 3 && !scopes.includes(namesake);
  });
  expect(wrong.map(callOf)).toEqual([]);
});
