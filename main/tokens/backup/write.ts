// Stores one token of a backup, as its comparison says.
import * as v from 'valibot';
import { AppError, hasCode } from '../../../core/errors';
import { Identity, type AccessItem, type TokenItem, type TokenRecord } from '../../storage/format';
import type { Dependencies } from '../dependencies';
import { fingerprint } from '../storing/records';
import { addsToken, type Comparison } from './compare';
import { nameOf, type BackedUpToken } from './format';

interface Restored {
  item: TokenItem;
  access: AccessItem | null;
  fields: Partial<TokenRecord>;
}

/** The same each time, so that a second try overwrites what an interrupted one left in the keychain. */
function unusedId({ settingsFile }: Pick<Dependencies, 'settingsFile'>, token: BackedUpToken): string {
  let { id } = token;
  while (settingsFile.find(id)) id = fingerprint(`${id} ${token.grantId}`);
  return id;
}

function asNewToken(deps: Pick<Dependencies, 'settingsFile'>, token: BackedUpToken): Restored {
  const { access, health, keepFresh, ...item } = token;
  const id = unusedId(deps, token);
  // Refreshes are shared and counted by grant ID, so two tokens must not have the same one.
  const isTaken = deps.settingsFile.tokens.some(({ grantId }) => grantId === token.grantId);
  const grantId = isTaken ? id : token.grantId;
  return { item: { ...item, id, grantId, name: nameOf(token) }, access, fields: { health, keepFresh } };
}

function inPlaceOf(record: TokenRecord, token: BackedUpToken): Restored {
  const { access, health, keepFresh: _keepFresh, ...item } = token;
  return { item: { ...item, id: record.id }, access, fields: { health, lastError: null } };
}

/** The list's description stays, because it may be newer than the backup's. */
async function withSecretsOf(
  deps: Pick<Dependencies, 'tokenStore'>,
  record: TokenRecord,
  token: BackedUpToken,
): Promise<Restored> {
  const { refreshToken, unprovenSecret } = token;
  return {
    item: { ...v.parse(Identity, record), refreshToken, unprovenSecret },
    access: (await deps.tokenStore.readAccess(record)) ?? token.access,
    fields: { lastError: null },
  };
}

/** Null if the token's keychain item stays as it is. */
async function restoredForm(
  deps: Pick<Dependencies, 'settingsFile' | 'tokenStore'>,
  { token, match, plan }: Comparison,
): Promise<Restored | null> {
  if (match.kind === 'new' || addsToken(plan)) return asNewToken(deps, token);
  if (match.kind === 'replaceable') return inPlaceOf(match.record, token);
  if (match.kind !== 'secret-gone' && match.kind !== 'settings-gone') return null;
  const restored = await withSecretsOf(deps, match.record, token);
  if (match.kind === 'secret-gone') return restored;
  const item = { ...restored.item, unprovenSecret: match.item?.unprovenSecret };
  return { ...restored, item, fields: { health: token.health, keepFresh: token.keepFresh } };
}

async function store(
  { tokenStore }: Pick<Dependencies, 'tokenStore'>,
  { item, access, fields }: Restored,
  comparison: Comparison,
) {
  const lifetime = { issuedAt: access?.issuedAt ?? null, expiresAt: access?.expiresAt ?? null };
  try {
    return await tokenStore.store(
      {
        item,
        client: comparison.missingClient,
        access: access ? { ...access, grantId: item.grantId } : undefined,
        fields: { ...fields, ...lifetime },
        event: 'restored',
      },
      'soon',
    );
  } catch (error) {
    if (!hasCode(error, 'tokens_held')) throw error;
    // The backup still has it, so there is nothing to hold on to.
    tokenStore.unsaved.delete(item.grantId);
    throw new AppError('keychain_unavailable');
  }
}

/** Returns the token as it is now listed. Call within `exclusive`. */
export async function writeToken(
  deps: Pick<Dependencies, 'settingsFile' | 'keychainItems' | 'tokenStore'>,
  comparison: Comparison,
  secretToTry: string | undefined,
): Promise<TokenRecord> {
  const { settingsFile, tokenStore, keychainItems } = deps;
  const { token, match, missingClient } = comparison;
  const restored = await restoredForm(deps, comparison);
  if (restored) {
    const item = { ...restored.item, unprovenSecret: secretToTry ?? restored.item.unprovenSecret };
    return store(deps, { ...restored, item }, comparison);
  }

  const { id } = match.kind === 'new' ? token : match.record;
  if (missingClient) await tokenStore.storeClient(missingClient);
  const item = secretToTry && (await keychainItems.readToken(id));
  if (item) await keychainItems.writeToken({ ...item, unprovenSecret: secretToTry });
  return settingsFile.get(id);
}
