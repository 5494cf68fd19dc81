// Files that hold a token's long-lived secrets, for tools that refresh by themselves.
import type { Exported } from './exported-token';
import { envLines } from './formats';
import { sdkStore } from './sdk-store';
import { accountsUrl, apiDomain } from '../zoho/regions';

export const EXPORTS = {
  env: { label: '.env file', suffix: '.env' },
  postman: { label: 'Postman environment', suffix: '.postman_environment.json' },
  csv: { label: 'Token store for Zoho’s SDKs (CSV)', suffix: '.csv' },
};
export type ExportKind = keyof typeof EXPORTS;
export const EXPORT_KINDS = Object.keys(EXPORTS) as ExportKind[];

export interface ExportChoice {
  kind: ExportKind;
  /** The user has said that the program which reads the SDKs' store names the token's hosts itself. */
  ownEnvironment?: boolean;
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

export function exportText({ kind, ownEnvironment = false }: ExportChoice, token: Exported): string {
  if (kind === 'csv') return sdkStore(token, ownEnvironment);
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
