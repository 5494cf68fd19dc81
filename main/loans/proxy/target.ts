// Where a request to the proxy wants to go.

export interface Address {
  /** In lower case. An IPv6 address has no brackets. */
  host: string;
  port: number;
}

export interface WholeUrl extends Address {
  isHttps: boolean;
  /** With its query, exactly as it was sent. */
  path: string;
}

const HIGHEST_PORT = 65_535;

/** Reads HOST:PORT, as in a CONNECT or a Host header. */
export function readAddress(text: string, usualPort: number): Address | null {
  const [, name, ipv6, port = usualPort] = /^(?:([\w.-]+)|\[([\da-f:.]+)\])(?::(\d{1,5}))?$/i.exec(text) ?? [];
  const host = (name ?? ipv6)?.toLowerCase().replace(/\.$/, '');
  if (!host || Number(port) === 0 || Number(port) > HIGHEST_PORT) return null;
  return { host, port: Number(port) };
}

/** `new URL` would rewrite the path, which must be judged as the tool sent it. */
export function readWholeUrl(text: string): WholeUrl | null {
  const [, scheme = '', authority = '', rest = ''] = /^(https?):\/\/([^/?#]+)(.*)$/i.exec(text) ?? [];
  const isHttps = scheme.toLowerCase() === 'https';
  const address = readAddress(authority, isHttps ? 443 : 80);
  return address && { ...address, isHttps, path: rest.startsWith('/') ? rest : `/${rest}` };
}

export const addressText = ({ host, port }: Address) => `${host.includes(':') ? `[${host}]` : host}:${port}`;
