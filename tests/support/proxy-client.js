// What a tool does under `ztm lend --proxy`. It connects only to the proxy that its variables name, and looks up no host.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { connect } from 'node:tls';

function proxyIn(variables) {
  const { hostname, port, username, password } = new URL(variables.HTTPS_PROXY);
  const login = Buffer.from(`${username}:${password}`).toString('base64');
  return { address: { host: hostname, port, agent: false }, login: { 'proxy-authorization': `Basic ${login}` } };
}

/** Resolves with the proxy's status, and the connection. */
export async function openTunnel(variables, target, headers = proxyIn(variables).login) {
  const asking = request({ ...proxyIn(variables).address, method: 'CONNECT', path: target, headers }).end();
  const [{ statusCode }, socket, head] = await once(asking, 'connect');
  socket.unshift(head);
  return { status: statusCode, socket };
}

export async function openTls(variables, host, ca = readFileSync(variables.NODE_EXTRA_CA_CERTS)) {
  const { socket } = await openTunnel(variables, `${host}:443`);
  const secure = connect({ socket, servername: host, ca });
  await once(secure, 'secureConnect');
  return secure;
}

async function exchange(options, body) {
  const [reply] = await once(request(options).end(body), 'response');
  const content = await text(reply);
  return { status: reply.statusCode, body: content, json: /^[{[]/.test(content) ? JSON.parse(content) : null };
}

/** With `withoutTunnel`, it sends the whole URL to the proxy, as older versions of axios do. */
export async function callThroughProxy(variables, method, url, { headers, body, withoutTunnel, ca } = {}) {
  const [, host, path] = /^https?:\/\/([^/]+)(.*)$/.exec(url);
  const all = { host, authorization: `Zoho-oauthtoken ${variables.ZOHO_ACCESS_TOKEN}`, ...headers };
  const { address, login } = proxyIn(variables);
  if (withoutTunnel) return exchange({ ...address, method, path: url, headers: { ...login, ...all } }, body);
  const secure = await openTls(variables, host, ca);
  return exchange({ method, path, headers: all, createConnection: () => secure }, body);
}

export function refreshThroughProxy(variables, options) {
  const fields = new URLSearchParams({
    grant_type: 'refresh_token',
    client_id: variables.ZOHO_CLIENT_ID,
    client_secret: variables.ZOHO_CLIENT_SECRET,
    refresh_token: variables.ZOHO_REFRESH_TOKEN,
  });
  const url = 'https://accounts.zoho.com/oauth/v2/token';
  return callThroughProxy(variables, 'POST', url, { body: String(fields), ...options });
}
