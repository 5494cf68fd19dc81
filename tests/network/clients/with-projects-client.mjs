// The library has Zoho's US hosts built in, and reads no variable that names others.
import { createInterface } from 'node:readline';
import { createZohoProjectsClient } from '@panoptic-it-solutions/zoho-projects-client';

const client = createZohoProjectsClient({
  clientId: process.env.ZOHO_CLIENT_ID,
  clientSecret: process.env.ZOHO_CLIENT_SECRET,
  refreshToken: process.env.ZOHO_REFRESH_TOKEN,
  portalId: '1',
});

for await (const _ of createInterface({ input: process.stdin })) {
  const { data } = await client.projects.list();
  console.log(JSON.stringify(data));
}
