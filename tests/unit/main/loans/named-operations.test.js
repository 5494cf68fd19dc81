// Calls that a loan judges by their body.
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { apiCallsSeen, borrow } from '../../../support/loan-client';
import { World } from '../../../support/world';

const WORKBOOK = '/sheet/api/v2/a1b2';
const ZCQL = '/baas/v1/project/1/query';
const [READ, WRITE] = ['worksheet.records.fetch', 'worksheet.records.delete'];
const SCOPES = ['ZohoSheet.dataAPI.READ', 'ZohoSheet.dataAPI.UPDATE', 'ZohoCatalyst.zcql.CREATE'];

const typed = (type, body, headers) => ({ body, headers: { 'content-type': type, ...headers } });
const form = (body, headers) => typed('application/x-www-form-urlencoded', body, headers);
const json = (body) => typed('application/json', body);
function multipart(...fields) {
  const parts = fields.map(([name, value]) => `--b\r\nContent-Disposition: form-data; ${name}\r\n\r\n${value}\r\n`);
  return typed('multipart/form-data; boundary=b', `${parts.join('')}--b--\r\n`);
}

let world, id;
beforeEach(async () => {
  world = await World.create();
  ({ id } = await world.add({}, { scopes: SCOPES }));
});
afterEach(() => world.destroy());

/** The names of the requests that the loan sent on. */
async function sentBy(limits, requests) {
  const loan = await world.lend(id, limits);
  const sent = [];
  for (const [name, [target, options]] of Object.entries(requests)) {
    world.simulator.requests.length = 0;
    world.simulator.faults.splice(0, 1, (response) => response.end('{}'));
    const { status } = await borrow(loan, 'POST', target, options);
    const [seen] = apiCallsSeen(world.simulator);
    // The simulator hangs up on a form that it cannot read, and keeps no record of it.
    if (seen || status !== 401) sent.push(name);
    if (seen) expect(String(seen.body) === (options?.body ?? ''), `${name} arrives whole`).toBe(true);
  }
  return sent;
}

const READS = {
  'in the query': [`${WORKBOOK}?method=${READ}`],
  'in a form': [WORKBOOK, form(`worksheet_name=a&method=${READ}&criteria=%22method%22%3D1`)],
  'in a multipart form': [WORKBOOK, multipart(['name="worksheet_name"', 'a'], ['name="method"', READ])],
  'in the query, with a form': [`${WORKBOOK}?method=${READ}`, form('worksheet_name=a')],
  'in both': [`${WORKBOOK}?method=${READ}`, form(`method=${READ}`)],
};
const WRITES = {
  'a write in the query': [`${WORKBOOK}?method=${WRITE}`],
  'a write in a form': [WORKBOOK, form(`method=${WRITE}`)],
  'a write in a multipart form': [WORKBOOK, multipart(['name="method"', WRITE])],
};
const UNCLEAR = {
  none: [WORKBOOK],
  'twice in the query': [`${WORKBOOK}?method=${READ}&method=${WRITE}`],
  'query against form': [`${WORKBOOK}?method=${READ}`, form(`%6Dethod=${WRITE}`)],
  'form against query': [`${WORKBOOK}?method=${WRITE}`, form(`method=${READ}`)],
  'after a semicolon': [WORKBOOK, form(`method=${READ}&a=1;METHOD=${WRITE}`)],
  'twice in a multipart form': [WORKBOOK, multipart(['name="method"', READ], ['name=method', WRITE])],
  'under an encoded name': [WORKBOOK, multipart(['name="method"', READ], ["name*=utf-8''%6Dethod", WRITE])],
  'in JSON': [`${WORKBOOK}?method=${READ}`, json(`{"method":"${WRITE}"}`)],
  'in another charset': [`${WORKBOOK}?method=${READ}`, typed('application/x-www-form-urlencoded; charset=ibm037', 'a')],
  'after more than is held': [WORKBOOK, form(`method=${READ}&a=${'b'.repeat(5 * 2 ** 20)}&method=${WRITE}`)],
};
const ALL = { ...READS, ...WRITES, ...UNCLEAR };

test.each([
  [{ readOnly: true }, READS],
  [{ scopes: ['ZohoSheet.dataAPI.READ'] }, READS],
  [{ scopes: ['ZohoSheet.dataAPI.UPDATE'] }, WRITES],
  [{ scopes: SCOPES }, ALL],
])('a loan with %j judges Sheet by every method field', async (limits, passed) => {
  expect(await sentBy(limits, ALL)).toEqual(Object.keys(passed));
});

test('a read-only loan refuses a compressed form', async () => {
  const compressed = form(gzipSync(`method=${WRITE}`), { 'content-encoding': 'gzip' });
  expect(await sentBy({ readOnly: true }, { compressed: [`${WORKBOOK}?method=${READ}`, compressed] })).toEqual([]);
});

test('a read-only loan passes one SELECT to Catalyst, and no other statement', async () => {
  const requests = {
    select: [ZCQL, json('{"query": "SELECT *\\nFROM a"}')],
    delete: [ZCQL, json('{"query":"DELETE FROM a"}')],
    'two statements': [ZCQL, json('{"query":"SELECT * FROM a; DELETE FROM a"}')],
    'two queries': [ZCQL, json('{"query":"SELECT * FROM a","query":"DELETE FROM a"}')],
  };
  expect(await sentBy({ readOnly: true }, requests)).toEqual(['select']);
});

test('a loan says when the calls of a lent scope will be refused', async () => {
  expect((await world.lend(id, { readOnly: true })).warning).toBeNull();
  const { warning } = await world.lend(id, { readOnly: true, scopes: ['ZohoSheet.dataAPI.UPDATE'] });
  expect(warning).toContain('ZohoSheet.dataAPI.UPDATE');
});
