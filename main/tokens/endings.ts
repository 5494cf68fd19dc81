import { AppError, toProblem } from '../../core/errors';
import { timeLeft } from '../../core/model';
import type { TokenRecord } from '../storage/format';
import { noteEvent, type Parts } from './parts';

async function revocableSecret({ keeper, clock }: Parts, token: TokenRecord): Promise<string> {
  const { refreshToken } = await keeper.readToken(token);
  if (refreshToken) return refreshToken;
  const access = await keeper.readAccess(token);
  if (access && timeLeft(access, clock.now()) > 0) return access.accessToken;
  throw new AppError('revoke_refused', {
    message: 'There is nothing to revoke: this token has no refresh token, and its access token has expired.',
    next: 'Use Remove to forget it.',
  });
}

/** Ends a token at Zoho. Its secrets are deleted only once Zoho has confirmed that. */
export async function revoke(parts: Parts, id: string): Promise<void> {
  const { registry, keeper, accounts } = parts;
  const token = registry.get(id);
  try {
    const secret = await revocableSecret(parts, token);
    await keeper.guarded([], () => accounts.revoke(token.region, secret));
  } catch (error) {
    noteEvent(parts, id, 'revoke-failed', toProblem(error).code);
    throw error;
  }
  await keeper.exclusive(async () => {
    // If it was reconnected meanwhile, it holds a new grant, which was not revoked.
    if (registry.find(id)?.grantId !== token.grantId) return;
    try {
      await keeper.forgetToken(id);
    } catch (error) {
      registry.patch(id, { health: 'dead' });
      throw new AppError('disk', {
        message: `Zoho revoked the token, but it is still listed. ${toProblem(error).message}`,
        next: 'Fix that, then use Remove.',
      });
    }
  });
}

/** Forgets a token here. It still works at Zoho. */
export function remove({ registry, keeper, vault }: Parts, id: string): Promise<void> {
  return keeper.exclusive(async () => {
    registry.get(id);
    await vault.assertWritable();
    await keeper.forgetToken(id);
  });
}
