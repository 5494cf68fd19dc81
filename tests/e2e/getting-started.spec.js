import { expect, test } from '../support/desk.js';
import { followGettingStarted } from '../support/getting-started.js';

const ORGANIZATION = { org: [{ company_name: 'Example Company' }] };

for (const { consoleUrl, curlHost, ...account } of [
  { region: 'us', consoleUrl: 'https://api-console.zoho.com/', curlHost: 'www.zohoapis.com' },
  {
    region: 'ca',
    address: 'https://crm.zohocloud.ca/crm/org1/tab/Home',
    consoleUrl: 'https://api-console.zohocloud.ca/',
    curlHost: 'www.zohoapis.ca',
  },
]) {
  test(`Getting started leads to CRM calls that work, in the data center ${account.region}`, async ({ desk }) => {
    expect(await followGettingStarted(desk, account)).toMatchObject({
      scopes: ['ZohoCRM.modules.leads.READ', 'ZohoCRM.org.READ'],
      consoleUrl,
      curlHost,
      replies: [ORGANIZATION, ORGANIZATION, { data: expect.any(Array) }],
    });
  });
}

for (const [product, region, reply] of [
  ['Books', 'in', { code: 0, invoices: [] }],
  ['Desk', 'eu', { data: [] }],
]) {
  test(`Getting started’s notes lead to ${product} calls that work, in the data center ${region}`, async ({ desk }) => {
    const { replies } = await followGettingStarted(desk, { product, region });
    expect(replies).toEqual([reply, reply]);
  });
}
