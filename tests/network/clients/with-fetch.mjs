import { createInterface } from 'node:readline';

const body = new URLSearchParams({
  grant_type: 'refresh_token',
  client_id: process.env.ZOHO_CLIENT_ID,
  client_secret: process.env.ZOHO_CLIENT_SECRET,
  refresh_token: process.env.ZOHO_REFRESH_TOKEN,
});
const refresh = await fetch('https://accounts.zoho.com/oauth/v2/token', { method: 'POST', body });
const data = await refresh.json();
if (!data.access_token) throw new Error(data.error);

const headers = { authorization: `Zoho-oauthtoken ${data.access_token}` };
for await (const _ of createInterface({ input: process.stdin })) {
  const reply = await fetch('https://www.zohoapis.com/crm/v8/org', { headers });
  console.log(await reply.text());
}
