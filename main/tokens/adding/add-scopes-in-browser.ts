// Adds scopes to the refresh token that a server-based client has, so that nothing deployed needs changing.
import { AppError, hasCode, toProblem } from '../../../core/errors';
import { LIMITS } from '../../../core/limits';
import { scopesLacking } from '../../../core/scopes/granted';
import { splitScopes } from '../../../core/scopes/read-list';
import { cleanPasted } from '../../../core/text/clean';
import { DATA_CENTERS, type Region } from '../../../core/zoho/regions';
import type { TokenRecord } from '../../storage/format';
import { askMoreScopes } from '../../zoho/consent';
import { noteEvent, type Dependencies } from '../dependencies';
import type { AccessTokens } from '../using/access-tokens';
import { requiredScopes } from './input-checks';
import type { SignIn } from './sign-in-waits';

export interface MoreScopes {
  id: string;
  scopes: string;
  redirectUri: string;
}

function scopesToAdd({ scopes, scopesConfirmed }: TokenRecord, typed: string): string[] {
  const wanted = requiredScopes(splitScopes(typed));
  const added = scopesConfirmed ? scopesLacking(scopes, wanted) : wanted;
  if (added.length === 0)
    throw new AppError('invalid_input', {
      field: 'scopes',
      message: 'The token has all of these scopes.',
      next: 'Enter others.',
    });
  if (scopes.length + added.length > LIMITS.scopes)
    throw new AppError('limit', { field: 'scopes', message: 'A token can have at most 2,000 scopes here.' });
  return added;
}

/** Any page can fake the redirect, so only a refresh that lists the scopes confirms them. */
async function confirm(
  deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'tokenStore'>,
  access: AccessTokens,
  { id, grantId }: TokenRecord,
  added: string[],
): Promise<void> {
  const { settingsFile, tokenStore } = deps;
  const assertSameGrant = () => {
    if (settingsFile.get(id).grantId !== grantId) throw new AppError('cancelled');
  };
  await access.idle(grantId);
  assertSameGrant();
  settingsFile.patch(id, { scopesConfirmed: false, failedTests: [] });
  await access.refresh(id).catch((error: unknown) => (hasCode(error, 'token_dead') ? Promise.reject(error) : null));
  assertSameGrant();
  const { scopes, scopesConfirmed } = settingsFile.get(id);
  if (scopesConfirmed && scopesLacking(scopes, added).length === added.length) throw new AppError('scopes_not_added');
  // Scopes that were unknown stay so, or the new ones would pass for all that the token has.
  if (!scopesConfirmed && scopes.length > 0)
    settingsFile.patch(id, { scopes: [...scopes, ...scopesLacking(scopes, added)] });
  noteEvent(deps, id, 'scopes-added');
  // The keychain's copy of the scopes serves only to rebuild a lost list.
  await tokenStore.describe(id, {}).catch(() => {});
}

/** Zoho's pages disagree on which data center adds scopes, when the user's is not the client's. */
function withOtherDataCenterAdvice(error: unknown, region: Region, clientHome: Region | undefined): unknown {
  const mayBeTheCause = hasCode(error, 'consent_timeout', 'zoho_error', 'invalid_client', 'scopes_not_added');
  if (!clientHome || clientHome === region || !mayBeTheCause) return error;
  const { code, message } = toProblem(error);
  const places = `The token is in ${DATA_CENTERS[region].place}, and its client is registered in ${DATA_CENTERS[clientHome].place}`;
  return new AppError(code, {
    message: `${message} ${places}, which may be why.`,
    next: 'Use Reconnect with the whole list of scopes. That makes a new refresh token.',
  });
}

export async function addScopes(
  deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'keychainItems' | 'tokenStore' | 'accounts'>,
  access: AccessTokens,
  signIn: SignIn,
  request: MoreScopes,
): Promise<void> {
  const { settingsFile, tokenStore, keychainItems, accounts } = deps;
  const token = settingsFile.get(request.id);
  const scopes = scopesToAdd(token, request.scopes);
  const item = await tokenStore.readToken(token);
  const { region, clientId, refreshToken } = item;
  if (!clientId || !refreshToken) throw new AppError('not_renewable');
  const client = { region, clientId, clientSecret: await tokenStore.readClientSecret(item) };
  const redirectUri = cleanPasted(request.redirectUri);
  const trip = { region, clientId, scopes, redirectUri, signal: signIn.signal };
  const getEnhancementToken = () => accounts.enhancementToken(client, refreshToken);
  try {
    await signIn.inBrowser((browser) => askMoreScopes({ ...trip, ...browser }, getEnhancementToken));
    await confirm(deps, access, token, scopes);
  } catch (error) {
    throw withOtherDataCenterAdvice(error, region, settingsFile.findClient(client)?.home);
  }

  const rememberRedirectUri = async () => {
    const saved = await keychainItems.readClient(client);
    if (saved && saved.redirectUri !== redirectUri)
      await tokenStore.storeClient({ ...saved, redirectUri, type: 'server' });
  };
  await tokenStore.exclusive(rememberRedirectUri).catch(() => {});
}
