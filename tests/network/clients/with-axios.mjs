// Its argument is the name under which axios is installed.
import { createInterface } from 'node:readline';

const { default: axios } = await import(process.argv[2]);
const params = {
  grant_type: 'refresh_token',
  client_id: process.env.ZOHO_CLIENT_ID,
  client_secret: process.env.ZOHO_CLIENT_SECRET,
  refresh_token: process.env.ZOHO_REFRESH_TOKEN,
};
const { data } = await axios.post('https://accounts.zoho.com/oauth/v2/token', null, { params });
if (!data.access_token) throw new Error(data.error);

const headers = { authorization: `Zoho-oauthtoken ${data.access_token}` };
for await (const _ of createInterface({ input: process.stdin })) {
  const reply = await axios.get('https://www.zohoapis.com/crm/v8/org', { headers });
  console.log(JSON.stringify(reply.data));
}
