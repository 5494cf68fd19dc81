// node lent-tool.js METHOD PATH: makes one request with the loan in its variables, and prints the answer.
const [method, path] = process.argv.slice(2);
const { env } = process;
const refresh = new URLSearchParams({
  grant_type: 'refresh_token',
  client_id: env.ZOHO_CLIENT_ID,
  client_secret: env.ZOHO_CLIENT_SECRET,
  refresh_token: env.ZOHO_REFRESH_TOKEN,
});
const reply = path.startsWith('/oauth/')
  ? await fetch(env.ZOHO_ACCOUNTS_URL + path, { method, body: refresh })
  : await fetch(env.ZOHO_API_DOMAIN + path, {
      method,
      headers: { authorization: `Zoho-oauthtoken ${env.ZOHO_ACCESS_TOKEN}` },
    });
console.log(JSON.stringify({ status: reply.status, body: await reply.json() }));
