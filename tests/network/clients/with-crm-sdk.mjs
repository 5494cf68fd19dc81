// Zoho's own SDK, as its samples set it up. It reads no proxy variable itself, so it needs a Node that does.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import * as zoho from '@zohocrm/nodejs-sdk-8.0';

const token = new zoho.OAuthBuilder()
  .clientId(process.env.ZOHO_CLIENT_ID)
  .clientSecret(process.env.ZOHO_CLIENT_SECRET)
  .refreshToken(process.env.ZOHO_REFRESH_TOKEN)
  .build();
const folder = mkdtempSync('sdk-');
const builder = await new zoho.InitializeBuilder();
await builder
  .environment(zoho.USDataCenter.PRODUCTION())
  .token(token)
  .store(new zoho.FileStore(join(folder, 'store.csv')))
  .resourcePath(folder)
  .initialize();

for await (const _ of createInterface({ input: process.stdin })) {
  const reply = await new zoho.Org.OrgOperations().getOrganization();
  console.log(reply.getObject().getOrg()[0].getCompanyName());
}
