import type { Exported } from '../../../core/output/exported-token';
import {
  accessJson,
  accessVariables,
  curlCommand,
  destinationVariables,
  envLines,
  headerLine,
  type Format,
} from '../../../core/output/formats';
import { timeLeft } from '../../../core/tokens';
import { destinationOf, sampleRequest } from '../../../core/products/of-token';
import type { AccessToken } from './access-tokens';
import type { Dependencies } from '../dependencies';

export function formatAccessToken(
  format: Format,
  handout: Pick<AccessToken, 'token' | 'accessToken' | 'expiresAt'>,
  platform: string = process.platform,
): string {
  const { token, accessToken } = handout;
  if (format === 'token') return accessToken;
  if (format === 'header') return headerLine(accessToken);
  if (format === 'bearer') return headerLine(accessToken, 'Bearer');
  if (format === 'curl') return curlCommand(accessToken, sampleRequest(token), platform);
  const access = accessJson(token, handout, destinationOf(token));
  return format === 'json'
    ? JSON.stringify(access, null, 2)
    : envLines({ ...accessVariables(access), ...destinationVariables(access) });
}

/** Reads what is stored, and spends no refresh. */
export async function gatherForExport(
  { settingsFile, tokenStore, clock }: Pick<Dependencies, 'clock' | 'settingsFile' | 'tokenStore'>,
  id: string,
): Promise<Exported> {
  const token = settingsFile.get(id);
  const item = await tokenStore.readToken(token);
  const access = await tokenStore.readAccess(token);
  return {
    ...token,
    destination: destinationOf(token),
    clientId: token.clientId ?? '',
    clientSecret: token.clientId ? await tokenStore.readClientSecret(item) : '',
    refreshToken: item.refreshToken,
    access: access && timeLeft(access, clock.now()) > 0 ? access : null,
  };
}
