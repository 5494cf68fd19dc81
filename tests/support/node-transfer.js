// Streams API calls over node:http, for the token service outside Electron.
import { request } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { routeUrl } from '../../main/zoho/http';

export const nodeTransfer =
  (simulator) =>
  async ({ method, url, headers, body, signal }, use) => {
    const reply = await new Promise((resolve, reject) => {
      const sent = request(routeUrl(url, simulator), { method, headers, signal, agent: false }, resolve);
      sent.on('error', reject);
      if (body instanceof Uint8Array) sent.end(body.length > 0 ? body : undefined);
      else pipeline(body, sent).catch(reject);
    });
    const plain = Object.entries(reply.headers).map(([name, value]) => [name, String(value)]);
    return use({ status: reply.statusCode, headers: Object.fromEntries(plain), body: reply });
  };
