// The forms in which an access token is handed to other tools.
import { accountsUrl, apiDomain, type Environment, type Region } from './regions';

export const FORMAT_LABELS = {
  token: 'Bare token',
  header: 'Zoho-oauthtoken header',
  bearer: 'Bearer header',
  curl: 'curl command',
  env: '.env lines',
  json: 'JSON',
};
export type Format = keyof typeof FORMAT_LABELS;
export const FORMATS = Object.keys(FORMAT_LABELS) as Format[];

export interface Described {
  name: string;
  region: Region;
  environment: Environment;
  scopes: string[];
}

/** The JSON form. Its fields are public. */
export interface AccessJson {
  name: string;
  accessToken: string;
  expiresAt: string;
  region: Region;
  apiDomain: string;
  accountsUrl: string;
  scopes: string[];
}

export const accessJson = (
  { name, region, environment, scopes }: Described,
  access: { accessToken: string; expiresAt: number },
): AccessJson => ({
  name,
  accessToken: access.accessToken,
  expiresAt: new Date(access.expiresAt).toISOString(),
  region,
  apiDomain: apiDomain(region, environment),
  accountsUrl: accountsUrl(region),
  scopes,
});

/** One word for a POSIX shell. Zoho's usual values need no quotes, which also suits tools that do not strip them. */
export const shellWord = (text: string) =>
  /^[\w.,:/@%+=-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

export const envLines = (variables: Record<string, string>) =>
  Object.entries(variables)
    .map(([name, value]) => `${name}=${shellWord(value)}`)
    .join('\n');

export const accessVariables = (access: AccessJson) => ({
  ZOHO_ACCESS_TOKEN: access.accessToken,
  ZOHO_API_DOMAIN: access.apiDomain,
  ZOHO_ACCOUNTS_URL: access.accountsUrl,
});

/** `samplePath` is the call that the curl command makes. */
export function formatAccess(format: Format, access: AccessJson, samplePath: () => string): string {
  const header = `Authorization: Zoho-oauthtoken ${access.accessToken}`;
  switch (format) {
    case 'token':
      return access.accessToken;
    case 'header':
      return header;
    case 'bearer':
      return `Authorization: Bearer ${access.accessToken}`;
    case 'curl':
      return `curl -H ${shellWord(header)} ${shellWord(access.apiDomain + samplePath())}`;
    case 'env':
      return envLines(accessVariables(access));
    case 'json':
      return JSON.stringify(access, null, 2);
  }
}
