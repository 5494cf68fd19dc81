// From what Zoho issued to a stored token.
import type { HistoryEvent } from '../../../core/tokens';
import { environmentOf } from '../../../core/zoho/regions';
import type { ClientItem, Identity, TokenRecord } from '../../storage/format';
import type { Issued } from '../../zoho/accounts-replies';
import type { Dependencies } from '../dependencies';
import { blankRecord, fingerprint } from '../storing/records';
import type { PendingSave } from '../storing/token-store';
import { accessItem } from '../using/access-tokens';
import { compareGrants } from './compare-grants';

/** A checked request for a new token. */
export interface Draft {
  identity: Identity;
  client: ClientItem;
  saved: ClientItem | null;
  event: HistoryEvent;
  /** Set if the grant is for a token that has another. It is saved beside that token, and compared with it afterwards. */
  replaces?: { tokenId: string; revokeOld: boolean; scopesWereRequested: boolean };
}

export function pendingSaveOf(
  { identity, client, saved, event }: Draft,
  issued: Issued,
  sentAt: number,
  grant: Partial<Identity>,
  renewedAt: number[] = [],
): PendingSave {
  const access = accessItem(identity.grantId, issued, sentAt);
  const { refreshToken } = issued;
  // Zoho may say www for a sandbox, so www does not overrule what is known. A domain outside the table is ignored.
  const stated = environmentOf(client.region, issued.apiDomain ?? '');
  const unchanged = (['clientSecret', 'redirectUri', 'type', 'home'] as const).every(
    (field) => saved?.[field] === client[field],
  );
  return {
    item: {
      ...identity,
      ...grant,
      ...(issued.scopes && { scopes: issued.scopes, scopesConfirmed: true }),
      region: client.region,
      environment: stated && stated !== 'production' ? stated : identity.environment,
      fingerprints: [...new Set([...(grant.fingerprints ?? []), fingerprint(refreshToken ?? issued.accessToken)])],
      refreshToken,
    },
    client: unchanged ? undefined : client,
    access,
    fields: { issuedAt: access.issuedAt, expiresAt: access.expiresAt, renewedAt },
    event,
  };
}

/** For a grant that a code brought, with or without a refresh token. */
export const pendingSaveOfCode = (draft: Draft, issued: Issued, sentAt: number, code: string) =>
  pendingSaveOf(draft, issued, sentAt, {
    renewal: issued.refreshToken ? 'refresh-token' : 'none',
    fingerprints: [fingerprint(code)],
  });

export function storeGrant(
  { tokenStore, settingsFile }: Pick<Dependencies, 'settingsFile' | 'tokenStore'>,
  { replaces }: Draft,
  pendingSave: PendingSave,
): Promise<TokenRecord> {
  return tokenStore.exclusive(() => {
    const old = replaces && settingsFile.find(replaces.tokenId);
    if (!old) return tokenStore.store(pendingSave);
    const { scopesWereRequested, ...pending } = replaces;
    const differences = compareGrants(old, { token: blankRecord(pendingSave.item), scopesWereRequested, results: [] });
    return tokenStore.store({
      ...pendingSave,
      fields: { ...pendingSave.fields, replaces: { ...pending, differences } },
    });
  });
}
