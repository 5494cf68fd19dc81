// What a tool does with a loan. It is written on node:http, which sends a path and its headers exactly as given.
import { request } from 'node:http';
import { text } from 'node:stream/consumers';

export function borrow(loan, method, path, { headers, body } = {}) {
  return new Promise((resolve, reject) => {
    const all = {
      authorization: `Zoho-oauthtoken ${loan.accessToken}`,
      ...(body && { 'content-length': Buffer.byteLength(body) }),
      ...headers,
    };
    request(loan.apiDomain, { method, path, headers: all, agent: false }, (response) =>
      text(response).then((content) => {
        const json = /^[{[]/.test(content) ? JSON.parse(content) : null;
        resolve({ status: response.statusCode, headers: response.headers, body: content, json });
      }, reject),
    )
      .on('error', reject)
      .end(body);
  });
}

export const refreshFields = (loan, changed) => ({
  grant_type: 'refresh_token',
  client_id: loan.clientId,
  client_secret: loan.clientSecret,
  refresh_token: loan.refreshToken,
  ...changed,
});

export const postForm = async (loan, path, fields) =>
  (await borrow(loan, 'POST', path, { body: new URLSearchParams(fields).toString() })).json;

export const apiCallsSeen = (simulator) => simulator.requests.filter(({ host }) => !host.startsWith('accounts.'));
