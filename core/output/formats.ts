// The forms in which an access token is handed to other tools.
import { AppError } from '../errors';
import { accountsUrl, apiDomain, type Environment, type Region } from '../zoho/regions';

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

/** Where the calls of a token's main product go. Each is null if it is not known. */
export interface Destination {
  apiUrl: string | null;
  orgId: string | null;
}

export interface GetRequest {
  url: string;
  headers: Record<string, string>;
}

/** The JSON form. Its fields are public. */
export interface AccessJson extends Destination {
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
  destination: Destination,
): AccessJson => ({
  name,
  accessToken: access.accessToken,
  expiresAt: new Date(access.expiresAt).toISOString(),
  region,
  apiDomain: apiDomain(region, environment),
  accountsUrl: accountsUrl(region),
  scopes,
  ...destination,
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

export function curlCommand(accessToken: string, { url, headers }: GetRequest, platform: string): string {
  // In Windows PowerShell, plain `curl` is another command.
  const [program, word] = platform === 'win32' ? ['curl.exe', windowsWord] : ['curl', shellWord];
  const lines = [headerLine(accessToken), ...Object.entries(headers).map((header) => header.join(': '))];
  return [program, ...lines.map((line) => `-H ${word(line)}`), word(url)].join(' ');
}

export const envLines = (variables: Record<string, string>) =>
  Object.entries(variables)
    .map(([name, value]) => `${name}=${shellWord(value)}`)
    .join('\n');

export const accessVariables = (access: AccessJson) => ({
  ZOHO_ACCESS_TOKEN: access.accessToken,
  ZOHO_API_DOMAIN: access.apiDomain,
  ZOHO_ACCOUNTS_URL: access.accountsUrl,
});

/** The caller of `ztm exec` may set these itself. */
export const destinationVariables = ({ apiUrl, orgId }: Destination): Record<string, string> => ({
  ...(apiUrl && { ZOHO_API_URL: apiUrl }),
  ...(orgId && { ZOHO_ORG_ID: orgId }),
});

export const headerLine = (accessToken: string, scheme = 'Zoho-oauthtoken') =>
  `Authorization: ${scheme} ${accessToken}`;
