// The CSV file that Zoho's SDKs keep tokens in.
import { AppError } from '../errors';
import { accountsUrl, apiDomain, DATA_CENTERS, type Region } from '../zoho/regions';
import type { Exported } from './exported-token';

/** For these, an SDK ignores the file's host, and posts the secrets to whichever data center the program named. */
export const isUnknownToSdks = (region: Region) => ['uk', 'ae', 'sg'].includes(region);

/** What an SDK's Environment is built from. */
export const sdkHosts = ({ region, environment }: Pick<Exported, 'region' | 'environment'>) => ({
  api: apiDomain(region, environment),
  accounts: `${accountsUrl(region)}/oauth/v2/token`,
  upload: `https://content.${DATA_CENTERS[region].apis}`,
});

/**
 * Python reads the file in the system's encoding, the SDKs split on commas with no quoting, and a spreadsheet would run
 * a name that starts like a formula.
 */
const plainName = (name: string) =>
  name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^!-~]+|[",;]/g, ' ')
    .replace(/^[\s=+@-]+|\s+$/g, '') || 'Zoho';

export function sdkStore(token: Exported, ownEnvironment: boolean): string {
  if (!token.refreshToken) {
    throw new AppError('not_renewable', {
      message: 'The SDKs’ store needs a refresh token, and this token has none.',
      next: 'Export a .env file instead.',
    });
  }
  if (isUnknownToSdks(token.region) && !ownEnvironment) {
    throw new AppError('invalid_input', {
      field: 'ownEnvironment',
      message: 'Nothing was exported: an SDK would send this token’s secrets to another data center.',
      next: 'Confirm that your program builds its own Environment, or export a .env file.',
    });
  }
  const row = {
    id: '1',
    user_name: plainName(token.name),
    client_id: token.clientId,
    client_secret: token.clientSecret,
    refresh_token: token.refreshToken,
    access_token: token.access?.accessToken ?? '',
    grant_token: '',
    // Empty crashes Python's 2.1, and 0 can stop Node's 8.0 from ever refreshing.
    expiry_time: String(token.access?.expiresAt ?? 1),
    redirect_url: '',
    api_domain: sdkHosts(token).api,
  };
  if (Object.values(row).some((value) => value.includes(','))) {
    throw new AppError('invalid_input', {
      message: 'A value holds a comma, which the SDKs’ store cannot.',
      next: 'Export a .env file instead.',
    });
  }
  return `${Object.keys(row).join()}\n${Object.values(row).join()}\n`;
}
