// Chromium takes a proxy's address from these variables, but drops the login in them.
import { unescape } from 'node:querystring';
import type { ProxyLogin } from './login';

const NAMES = ['https_proxy', 'HTTPS_PROXY', 'all_proxy', 'ALL_PROXY', 'http_proxy', 'HTTP_PROXY'];

function loginIn(value: string): ProxyLogin | null {
  const text = value.includes('://') ? value : `http://${value}`;
  if (!URL.canParse(text)) return null;
  const { protocol, hostname, port, username, password } = new URL(text);
  if (!username) return null;
  const usualPort = protocol === 'https:' ? 443 : 80;
  // Chromium names an IPv6 proxy without its brackets.
  const host = hostname.replace(/^\[|\]$/g, '');
  // Unlike decodeURIComponent, this lets a stray percent sign stand.
  return { address: `${host}:${port || usualPort}`, username: unescape(username), password: unescape(password) };
}

export function loginsInVariables(env: NodeJS.ProcessEnv): ProxyLogin[] {
  return NAMES.flatMap((name) => loginIn(env[name] ?? '') ?? []);
}
