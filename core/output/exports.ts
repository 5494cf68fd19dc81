// Files that hold a token's long-lived secrets, for tools that refresh by themselves.
import { AppError } from '../errors';
import { envLines, type Described, type Destination } from './formats';
import type { Renewal } from '../model';
import { accountsUrl, apiDomain } from '../zoho/regions';

export const EXPORTS = {
  env: { label: '.env file', suffix: '.env' },
  postman: { label: 'Postman environment', suffix: '.postman_environment.json' },
  csv: { label: 'Token store for Zoho’s SDKs (CSV)', suffix: '.csv' },
};
export type ExportKind = keyof typeof EXPORTS;
export const EXPORT_KINDS = Object.keys(EXPORTS) as ExportKind[];

export interface Exported extends Described {
  clientId: string;
  clientSecret: string;
  refreshToken: string | null;
  renewal: Renewal;
  orgId: string | null;
  destination: Destination;
  /** Only while it is live. */
  access: { accessToken: string; expiresAt: number } | null;
}

const settingsOf = (token: Exported) =>
  Object.entries({
    'client-id': token.clientId,
    'client-secret': token.clientSecret,
    'refresh-token': token.refreshToken,
    'access-token': token.access?.accessToken,
    'accounts-url': accountsUrl(token.region),
    'api-domain': apiDomain(token.region, token.environment),
    'grant-type': token.renewal === 'client-credentials' ? 'client_credentials' : null,
    'api-url': token.destination.apiUrl,
    'org-id': token.orgId ?? token.destination.orgId,
    scopes: token.scopes.join(),
  }).filter((entry): entry is [string, string] => Boolean(entry[1]));

function sdkStore(token: Exported): string {
  if (!token.refreshToken) {
    throw new AppError('not_renewable', {
      message: 'The SDKs’ store needs a refresh token, and this token has none.',
      next: 'Export a .env file instead.',
    });
  }
  const row = {
    id: '1',
    // The SDKs split on commas with no quoting, and a spreadsheet would run a name that starts like a formula.
    user_name: token.name.replace(/[",;]/g, ' ').replace(/^[\s=+@-]+/, ''),
    client_id: token.clientId,
    client_secret: token.clientSecret,
    refresh_token: token.refreshToken,
    access_token: token.access?.accessToken ?? '',
    grant_token: '',
    expiry_time: String(token.access?.expiresAt ?? ''),
    redirect_url: '',
    api_domain: apiDomain(token.region, token.environment),
  };
  if (Object.values(row).some((value) => value.includes(','))) {
    throw new AppError('invalid_input', {
      message: 'A value holds a comma, which the SDKs’ store cannot.',
      next: 'Export a .env file instead.',
    });
  }
  return `${Object.keys(row).join()}\n${Object.values(row).join()}\n`;
}

export function exportText(kind: ExportKind, token: Exported): string {
  if (kind === 'csv') return sdkStore(token);
  if (kind === 'env') {
    const variables = settingsOf(token).map(
      ([key, value]) => [`ZOHO_${key.toUpperCase().replace('-', '_')}`, value] as const,
    );
    return `# Long-lived secrets. Keep this file out of version control.\n${envLines(Object.fromEntries(variables))}\n`;
  }
  return postmanEnvironment(token.name, settingsOf(token));
}

export function postmanEnvironment(name: string, settings: [key: string, value: string][]): string {
  const values = settings.map(([key, value]) => ({
    key,
    value,
    type: /secret|token/.test(key) ? 'secret' : 'default',
    enabled: true,
  }));
  return `${JSON.stringify({ name, values, _postman_variable_scope: 'environment' }, null, 2)}\n`;
}

export const exportFileName = (kind: ExportKind, name: string) =>
  (name
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join('-')
    .slice(0, 50) ?? 'zoho') + EXPORTS[kind].suffix;
