import { AppError } from '../../../core/errors';
import { usesClient } from '../../../core/tokens';
import { cleanPasted } from '../../../core/text/clean';
import { DATA_CENTERS, type Region } from '../../../core/zoho/regions';
import type { TokenItem } from '../../storage/format';
import type { Dependencies } from '../dependencies';
import type { Grants } from './grants';

/** Empty means the one that is saved for the new data center. */
async function secretForMove(
  { settingsFile, tokenStore }: Pick<Dependencies, 'settingsFile' | 'tokenStore'>,
  item: TokenItem,
  region: Region,
): Promise<string> {
  const from = { region: item.region, clientId: item.clientId ?? '' };
  if (region !== from.region && settingsFile.findClient({ ...from, region })) return '';
  const belongsHere =
    !item.unprovenSecret &&
    settingsFile.tokens.some((token) => usesClient(token, from) && token.health !== 'unverified');
  if (!belongsHere || region === from.region) return tokenStore.readClientSecret(item);
  throw new AppError('invalid_input', {
    field: 'clientSecret',
    message: `The saved secret is for ${DATA_CENTERS[from.region].place}, so it was not sent.`,
    next: `Enter the client’s secret for ${DATA_CENTERS[region].place}, from the API console’s Settings tab.`,
  });
}

/** For a token that was saved at the wrong data center. It moves only if Zoho accepts it at the new one. */
export async function moveToRegion(
  deps: Pick<Dependencies, 'settingsFile' | 'tokenStore'>,
  grants: Grants,
  id: string,
  region: Region,
  typedSecret: string,
): Promise<void> {
  const item = await deps.tokenStore.readToken(deps.settingsFile.get(id));
  const grant = item.refreshToken
    ? ({ kind: 'refresh-token', refreshToken: item.refreshToken } as const)
    : ({ kind: 'client-credentials', orgId: item.orgId ?? '' } as const);
  const clientSecret = cleanPasted(typedSecret) || (await secretForMove(deps, item, region));
  await grants.add(
    { reconnects: id, name: '', scopes: '', region, clientId: item.clientId ?? '', clientSecret, grant },
    { isSameGrant: true },
  );
}
