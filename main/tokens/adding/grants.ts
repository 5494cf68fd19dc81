import { AppError, hasCode, NEVER_SENT, TRANSIENT, toProblem } from '../../../core/errors';
import type { NewToken } from '../../../core/contracts/ipc';
import type { Policy } from '../../../core/policies';
import { LIMITS, QUOTA } from '../../../core/limits';
import type { HistoryEvent } from '../../../core/tokens';
import type { Environment } from '../../../core/zoho/regions';
import { splitScopes } from '../../../core/scopes/read-list';
import { cleanName, cleanPasted, shorten } from '../../../core/text/clean';
import { clientKey, tokenKey, type TokenRecord } from '../../storage/format';
import { addBySignIn } from './add-by-sign-in';
import { pendingSaveOf, pendingSaveOfCode, storeGrant, type Draft } from './save-grant';
import {
  assertNameFree,
  assertNotSwapped,
  assertRoomForToken,
  organizationId,
  requiredCredential,
  requiredScopes,
} from './input-checks';
import type { SignIn } from './sign-in-waits';
import type { PendingSave } from '../storing/token-store';
import { assertUnlocked, type Dependencies } from '../dependencies';
import { fingerprint } from '../storing/records';

export interface Origin {
  event?: HistoryEvent;
  environment?: Environment;
  /** The grant is the token's own, sent to another data center. */
  isSameGrant?: boolean;
  policy?: Policy;
  /** For a grant that comes by one. */
  signIn?: SignIn;
}

const hasRefreshToken = ({ fingerprints }: TokenRecord, { grant }: NewToken) =>
  grant.kind === 'refresh-token' && fingerprints.includes(fingerprint(cleanPasted(grant.refreshToken)));

const nameBeside = ({ name }: TokenRecord) => `${shorten(name, LIMITS.nameLength - 10)} (new)`;

/** Turns each kind of grant into a stored token. */
export class Grants {
  /** Fingerprints of the codes and refresh tokens being sent now. */
  private readonly underWay = new Set<string>();

  constructor(
    private readonly deps: Pick<
      Dependencies,
      'clock' | 'settingsFile' | 'keychainItems' | 'tokenStore' | 'quota' | 'accounts' | 'http'
    >,
  ) {}

  async add(request: NewToken, origin: Origin = {}): Promise<TokenRecord> {
    assertUnlocked(this.deps);
    const draft = await this.draft(request, origin);
    const { grant } = request;
    switch (grant.kind) {
      case 'grant-code': {
        const code = requiredCredential('code', grant.code);
        return this.once(code, request.reconnects, () =>
          this.obtain(draft, () => this.exchange(draft, code, grant.redirectUri)),
        );
      }
      case 'refresh-token': {
        const refreshToken = requiredCredential('refreshToken', grant.refreshToken);
        return this.once(refreshToken, request.reconnects, () =>
          this.obtain(draft, () => this.prove(draft, refreshToken, request.reconnects)),
        );
      }
      case 'client-credentials': {
        const orgId = organizationId(grant.orgId, requiredScopes(draft.identity.scopes));
        return this.obtain(draft, () => this.askAsClient(draft, orgId));
      }
      default: {
        if (!origin.signIn) throw new AppError('invalid_input');
        return addBySignIn(this.deps, origin.signIn, draft, grant);
      }
    }
  }

  findBySecret(secret: string): TokenRecord | undefined {
    const print = fingerprint(secret);
    return this.deps.settingsFile.tokens.find(({ fingerprints }) => fingerprints.includes(print));
  }

  private async draft(request: NewToken, origin: Origin): Promise<Draft> {
    const { settingsFile, keychainItems } = this.deps;
    const existing = request.reconnects ? settingsFile.get(request.reconnects) : undefined;
    const sameGrant = existing && (origin.isSameGrant || hasRefreshToken(existing, request)) ? existing : undefined;
    const name = existing ? (sameGrant?.name ?? nameBeside(existing)) : cleanName(request.name);
    if (!existing) {
      assertRoomForToken(settingsFile);
      assertNameFree(settingsFile, name);
    }
    const scopes = splitScopes(request.scopes);

    const { region } = request;
    const clientId = requiredCredential('clientId', request.clientId);

    const saved = settingsFile.findClient({ region, clientId })
      ? await keychainItems.readClient({ region, clientId })
      : null;
    const clientSecret = requiredCredential(
      'clientSecret',
      cleanPasted(request.clientSecret) || (saved?.clientSecret ?? ''),
    );
    assertNotSwapped(
      clientId,
      clientSecret,
      request.grant.kind === 'grant-code' ? cleanPasted(request.grant.code) : '',
    );
    return {
      client: { ...saved, region, clientId, clientSecret },
      saved,
      event: sameGrant ? 'reconnected' : (origin.event ?? 'added'),
      replaces:
        existing && !sameGrant
          ? {
              tokenId: existing.id,
              revokeOld: request.revokeOld ?? false,
              scopesWereRequested: !['grant-code', 'refresh-token'].includes(request.grant.kind),
            }
          : undefined,
      identity: {
        id: sameGrant?.id ?? crypto.randomUUID(),
        grantId: crypto.randomUUID(),
        name: name || `Zoho ${region.toUpperCase()}`,
        region,
        environment: sameGrant?.environment ?? origin.environment ?? existing?.environment ?? 'production',
        clientId,
        orgId: null,
        organizations: sameGrant?.organizations ?? [],
        policy: existing?.policy ?? origin.policy ?? 'allow',
        renewal: 'refresh-token',
        scopes: scopes.length > 0 ? scopes : (existing?.scopes ?? []),
        scopesConfirmed: false,
        fingerprints: [],
      },
    };
  }

  /** Refuses a code or refresh token that is saved already, or on its way. */
  private async once(
    secret: string,
    reconnects: string | undefined,
    add: () => Promise<TokenRecord>,
  ): Promise<TokenRecord> {
    const print = fingerprint(secret);
    const twin = this.findBySecret(secret);
    if (twin && twin.id !== reconnects)
      throw new AppError('duplicate', { message: `This token is already saved as “${twin.name}”.` });
    if (this.underWay.has(print)) throw new AppError('duplicate', { message: 'This token is being added right now.' });
    this.underWay.add(print);
    return add().finally(() => this.underWay.delete(print));
  }

  private obtain(draft: Draft, request: () => Promise<PendingSave>): Promise<TokenRecord> {
    const { identity, client, saved } = draft;
    const { tokenStore } = this.deps;
    const atStake = [tokenKey(identity.id), ...(saved ? [] : [clientKey(client)])];
    return tokenStore.mustFinish(
      tokenStore.guarded(atStake, request).then((pendingSave) => storeGrant(this.deps, draft, pendingSave)),
    );
  }

  private async exchange(draft: Draft, code: string, redirectUri?: string): Promise<PendingSave> {
    const sentAt = this.deps.clock.now();
    return pendingSaveOfCode(
      draft,
      await this.deps.accounts.exchange(draft.client, code, { redirectUri }),
      sentAt,
      code,
    );
  }

  private async askAsClient(draft: Draft, orgId: string | null): Promise<PendingSave> {
    const sentAt = this.deps.clock.now();
    const issued = await this.deps.accounts.clientCredentials(draft.client, draft.identity.scopes, orgId);
    return pendingSaveOf(draft, { ...issued, refreshToken: null }, sentAt, { renewal: 'client-credentials', orgId }, [
      sentAt,
    ]);
  }

  /** Proves a refresh token with one refresh. If Zoho gives no verdict, a new token is kept as unverified. */
  private async prove(draft: Draft, refreshToken: string, reconnects?: string): Promise<PendingSave> {
    const { identity, client, saved, event } = draft;
    const { accounts, quota, settingsFile } = this.deps;
    const sentAt = this.deps.clock.now();
    const fingerprints = [fingerprint(refreshToken)];
    try {
      const send = () => accounts.refresh(client, refreshToken);
      // Reconnecting with the same refresh token draws on the same quota.
      const twin = this.findBySecret(refreshToken);
      const issued = await (twin ? quota.spend(twin, send) : send());
      const renewedAt = (twin && settingsFile.find(twin.id)?.renewedAt) ?? [sentAt];
      return pendingSaveOf(
        draft,
        { ...issued, refreshToken: issued.refreshToken ?? refreshToken },
        sentAt,
        { fingerprints },
        renewedAt,
      );
    } catch (error) {
      if (hasCode(error, 'token_dead')) {
        throw new AppError('token_dead', {
          field: 'refreshToken',
          message: 'Zoho does not accept this refresh token: it was revoked or deleted, or belongs to another client.',
          next: 'Check that it is a refresh token (codes and access tokens look the same), or use a new grant code.',
        });
      }
      if (reconnects || !hasCode(error, ...TRANSIENT)) throw error;
      // Only a secret that Zoho has accepted may replace a saved one.
      const unprovenSecret = saved && saved.clientSecret !== client.clientSecret ? client.clientSecret : undefined;
      return {
        item: { ...identity, fingerprints, refreshToken, unprovenSecret },
        client: saved ? undefined : client,
        fields: {
          health: 'unverified',
          lastError: toProblem(error).code,
          renewedAt: hasCode(error, ...NEVER_SENT) ? [] : [sentAt],
          throttledUntil: hasCode(error, 'throttled') ? sentAt + QUOTA.windowMs : null,
        },
        event,
      };
    }
  }
}
