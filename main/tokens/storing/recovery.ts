// Brings the list and the keychain back into agreement after a crash or the loss of the settings file.
import * as v from 'valibot';
import { plural } from '../../../core/text/clean';
import { uniqueName } from '../../../core/unique-name';
import {
  accessKey,
  AccessItem,
  ClientItem,
  Identity,
  parseStored,
  tokenIdIn,
  TokenItem,
  type TokenRecord,
} from '../../storage/format';
import { pendingWrite, withoutSecret } from './token-store';
import type { Dependencies } from '../dependencies';
import { blankRecord, withEvent } from './records';

const ALWAYS_FITTED = 700;

function recordFrom(
  { settingsFile, clock }: Pick<Dependencies, 'clock' | 'settingsFile'>,
  item: TokenItem,
  access: AccessItem | null,
  others: TokenRecord[],
): TokenRecord {
  const known = settingsFile.find(item.id);
  const name = uniqueName(
    item.name,
    others.filter(({ id }) => id !== item.id),
  );
  if (known?.grantId === item.grantId)
    return {
      ...known,
      name,
      environment: item.environment,
      organizations: item.organizations,
      policy: item.policy,
      fingerprints: item.fingerprints,
    };
  const current = access?.grantId === item.grantId ? access : null;
  return {
    ...blankRecord(v.parse(Identity, item)),
    name,
    keepFresh: known?.keepFresh ?? false,
    issuedAt: current?.issuedAt ?? null,
    expiresAt: current?.expiresAt ?? null,
    history: withEvent(known?.history ?? [], 'recovered', clock.now()),
  };
}

async function finishWriting(
  deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'keychainItems'>,
  key: string,
): Promise<void> {
  const { settingsFile, keychainItems } = deps;
  const id = tokenIdIn(key);
  const stored = id ? await keychainItems.readToken(id) : null;
  const token = stored && (await keychainItems.withScopes(stored));
  if (id && !token) await keychainItems.deleteScopeParts(id);
  const client = id ? null : await keychainItems.readClient(key);
  settingsFile.record(
    {
      tokens: token ? [recordFrom(deps, token, await keychainItems.readAccess(token.id), settingsFile.tokens)] : [],
      clients: client ? [withoutSecret(client)] : [],
      ...pendingWrite([key], null),
    },
    'soon',
  );
}

async function rebuild(
  deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'keychainItems'>,
  damagedCopy: string | null,
): Promise<string | null> {
  const { settingsFile, keychainItems } = deps;
  const { items, refused } = await keychainItems.readAll();
  const all = settingsFile.tokens;
  const known = all.length;
  const clients: ClientItem[] = [];
  for (const [key, text] of items) {
    const token = tokenIdIn(key) ? parseStored(TokenItem, text) : null;
    const client = key.startsWith('client/') ? parseStored(ClientItem, text) : null;
    if (client) clients.push(client);
    if (!token || settingsFile.find(token.id)) continue;
    const access = parseStored(AccessItem, items.get(accessKey(token.id)) ?? null);
    all.push(recordFrom(deps, await keychainItems.withScopes(token, items), access, all));
  }
  const found = all.slice(known);
  settingsFile.record({ tokens: found, clients: clients.map(withoutSecret), rebuilt: refused === 0 });
  if (refused > 0)
    return `The keychain refused to show ${plural(refused, 'item')}, so tokens may be missing from the list. Nothing is lost: restart the app, and choose Always Allow when the keychain asks.`;

  // No file and nothing in the keychain is simply a first run.
  if (!damagedCopy && found.length === 0) return null;
  const outcome = `so the list was rebuilt from the keychain (${plural(found.length, 'token')}). Preferences, Keep fresh and history start over.`;
  return damagedCopy
    ? `The settings file was damaged, ${outcome} The old file is kept at ${damagedCopy}.`
    : `The settings file was missing, ${outcome}`;
}

/** Format 1 left a long scope list out of the keychain. A shorter one always fitted. */
async function storeLongScopeLists({
  settingsFile,
  keychainItems,
}: Pick<Dependencies, 'settingsFile' | 'keychainItems'>): Promise<void> {
  for (const token of settingsFile.tokens.filter(({ scopes }) => scopes.join().length > ALWAYS_FITTED)) {
    const item = await keychainItems.readToken(token.id);
    if (item?.grantId === token.grantId && item.scopes.length === 0 && !item.scopeParts)
      await keychainItems.writeToken({ ...item, scopes: token.scopes, scopesConfirmed: token.scopesConfirmed });
  }
}

/** A crash in the middle of a replacement leaves the new grant in two places. */
async function forgetMovedGrants({
  settingsFile,
  tokenStore,
}: Pick<Dependencies, 'settingsFile' | 'tokenStore'>): Promise<void> {
  for (const { id, grantId, replaces } of settingsFile.tokens)
    if (replaces && settingsFile.find(replaces.tokenId)?.grantId === grantId) await tokenStore.forgetToken(id);
}

/** Returns what to tell the user, if anything. */
export function recover(
  deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'keychainItems' | 'tokenStore'>,
): Promise<string | null> {
  const { settingsFile, tokenStore, keychainItems } = deps;
  return tokenStore.exclusive(async () => {
    for (const [key, action] of Object.entries(settingsFile.settings.pendingWrites)) {
      if (action === 'delete') await tokenStore.finishDeleting(key);
      // An unsaved grant is still this run's to finish.
      else if (!tokenStore.unsavedItems.some(({ id }) => id === tokenIdIn(key))) await finishWriting(deps, key);
    }
    await forgetMovedGrants(deps);
    settingsFile.flush();
    if (settingsFile.settings.rebuild) return rebuild(deps, settingsFile.settings.rebuild.damagedCopy);

    // Touch the keychain either way, so that a locked one is reported now rather than at the first copy.
    const [client] = settingsFile.settings.clients;
    await (client ? keychainItems.readClient(client) : keychainItems.assertWritable());
    await storeLongScopeLists(deps);
    return null;
  });
}
