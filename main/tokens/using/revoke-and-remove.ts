import { AppError, toProblem } from '../../../core/errors';
import { timeLeft } from '../../../core/tokens';
import type { TokenItem } from '../../storage/format';
import type { Revocable } from '../../zoho/accounts';
import { noteEvent, type Dependencies } from '../dependencies';

async function revocableSecret(
  { tokenStore, clock }: Pick<Dependencies, 'clock' | 'tokenStore'>,
  item: TokenItem,
): Promise<Revocable> {
  if (item.refreshToken) return { token: item.refreshToken, type: 'refresh_token' };
  const access = await tokenStore.readAccess(item);
  if (access && timeLeft(access, clock.now()) > 0) return { token: access.accessToken, type: 'access_token' };
  throw new AppError('revoke_refused', {
    message: 'There is nothing to revoke: this token has no refresh token, and its access token has expired.',
    next: 'Use Remove to forget it.',
  });
}

export function revokeAtZoho(
  { accounts, tokenStore }: Pick<Dependencies, 'tokenStore' | 'accounts'>,
  item: TokenItem,
  secret: Revocable,
): Promise<void> {
  const { region, clientId } = item;
  return accounts.revoke(region, secret, async () => ({
    region,
    clientId: clientId ?? '',
    clientSecret: await tokenStore.readClientSecret(item),
  }));
}

/** Ends a token at Zoho. Its secrets are deleted only once Zoho has confirmed that. */
export async function revoke(
  deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'tokenStore' | 'accounts'>,
  id: string,
): Promise<void> {
  const { settingsFile, tokenStore } = deps;
  const token = settingsFile.get(id);
  try {
    const item = await tokenStore.readToken(token);
    const secret = await revocableSecret(deps, item);
    await tokenStore.guarded([], () => revokeAtZoho(deps, item, secret));
  } catch (error) {
    noteEvent(deps, id, 'revoke-failed', toProblem(error).code);
    throw error;
  }
  await tokenStore.exclusive(async () => {
    // If it was reconnected meanwhile, it holds a new grant, which was not revoked.
    if (settingsFile.find(id)?.grantId !== token.grantId) return;
    try {
      await tokenStore.forgetToken(id);
    } catch (error) {
      settingsFile.patch(id, { health: 'dead' });
      throw new AppError('disk', {
        message: `Zoho revoked the token, but it is still listed. ${toProblem(error).message}`,
        next: 'Fix that, then use Remove.',
      });
    }
  });
}

/** Forgets a token here. It still works at Zoho. */
export function remove(
  { settingsFile, tokenStore, keychainItems }: Pick<Dependencies, 'settingsFile' | 'keychainItems' | 'tokenStore'>,
  id: string,
): Promise<void> {
  return tokenStore.exclusive(async () => {
    settingsFile.get(id);
    await keychainItems.assertWritable();
    await tokenStore.forgetToken(id);
  });
}
