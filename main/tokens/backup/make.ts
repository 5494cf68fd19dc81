import * as v from 'valibot';
import { AppError, hasCode } from '../../../core/errors';
import { timeLeft } from '../../../core/tokens';
import { clientKey, Identity, type ClientItem, type TokenRecord } from '../../storage/format';
import type { Dependencies } from '../dependencies';
import { assertStrongEnough, encrypt } from './encryption';
import { BACKUP_HEAD, type BackedUpToken } from './format';

/** Reads what is stored, and spends no refresh. */
export async function makeBackup(
  deps: Pick<Dependencies, 'clock' | 'keychainItems' | 'tokenStore'>,
  tokens: TokenRecord[],
  passphrase: string,
): Promise<Uint8Array> {
  const { tokenStore, keychainItems, clock } = deps;
  assertStrongEnough(passphrase);
  const clients = new Map<string, ClientItem>();

  async function gather(token: TokenRecord): Promise<BackedUpToken> {
    const { region, clientId, health, keepFresh } = token;
    const { refreshToken, unprovenSecret } = await tokenStore.readToken(token);
    if (clientId && !clients.has(clientKey({ region, clientId }))) {
      const client = await keychainItems.readClient({ region, clientId });
      if (!client) throw new AppError('secret_missing');
      clients.set(clientKey(client), client);
    }
    const stored = await tokenStore.readAccess(token);
    const access = stored && timeLeft(stored, clock.now()) > 0 ? stored : null;
    return { ...v.parse(Identity, token), refreshToken, unprovenSecret, access, health, keepFresh };
  }

  const gathered: BackedUpToken[] = [];
  for (const token of tokens) {
    try {
      gathered.push(await gather(token));
    } catch (error) {
      if (!hasCode(error, 'secret_missing')) throw error;
      throw new AppError('secret_missing', {
        message: `The keychain no longer holds a secret of “${token.name}”.`,
        next: 'Leave that token out, or reconnect it first.',
      });
    }
  }
  return encrypt(
    JSON.stringify({ ...BACKUP_HEAD, clients: [...clients.values()], tokens: gathered }, null, 2),
    passphrase,
  );
}
