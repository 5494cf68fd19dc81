// The forms in which an access token is handed to other tools.
import { AppError } from './errors';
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

/** One word for cmd.exe and PowerShell alike. No quoting of these few characters suits both, and Zoho uses none. */
function windowsWord(text: string): string {
  if (!/["%!$`\\^]/.test(text)) return `"${text}"`;
  throw new AppError('invalid_input', {
    message: 'This token cannot be written safely in a Windows command.',
    next: 'Use another format, or ztm exec.',
  });
}

/** In Windows PowerShell, plain `curl` is another command. */
const curlCommand = (platform: string, header: string, url: string) =>
  platform === 'win32'
    ? `curl.exe -H ${windowsWord(header)} ${windowsWord(url)}`
    : `curl -H ${shellWord(header)} ${shellWord(url)}`;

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
export function formatAccess(format: Format, access: AccessJson, samplePath: () => string, platform: string): string {
  const header = `Authorization: Zoho-oauthtoken ${access.accessToken}`;
  switch (format) {
    case 'token':
      return access.accessToken;
    case 'header':
      return header;
    case 'bearer':
      return `Authorization: Bearer ${access.accessToken}`;
    case 'curl':
      return curlCommand(platform, header, access.apiDomain + samplePath());
    case 'env':
      return envLines(accessVariables(access));
    case 'json':
      return JSON.stringify(access, null, 2);
  }
}
