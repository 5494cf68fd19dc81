import { AppError, hasCode, NEVER_SENT, PASSING, toProblem } from '../../../core/errors';
import type { NewToken } from '../../../core/contracts/ipc';
import type { Policy } from '../../../core/guard';
import { QUOTA } from '../../../core/limits';
import type { HistoryEvent, Organization } from '../../../core/model';
import { environmentOf, type Environment } from '../../../core/zoho/regions';
import { splitScopes } from '../../../core/scopes/list';
import { cleanName, cleanPasted } from '../../../core/text/clean';
import { clientAccount, tokenAccount, type ClientItem, type Identity, type TokenRecord } from '../../storage/format';
import type { Issued } from '../../zoho/replies';
import { accessItem } from '../using/access';
import {
  assertNameFree,
  assertNotSwapped,
  assertRoomForToken,
  organizationId,
  requiredCredential,
  requiredScopes,
} from './input-checks';
import type { Deposit } from '../storing/token-store';
import { assertUnlocked, type Internals } from '../internals';
import { fingerprint } from '../storing/records';

const SIGN_IN_MS = 5 * 60_000;

export interface Origin {
  event?: HistoryEvent;
  environment?: Environment;
  organizations?: Organization[];
  policy?: Policy;
}

/** A checked request for a new token. */
interface Draft {
  identity: Identity;
  client: ClientItem;
  saved: ClientItem | null;
  event: HistoryEvent;
}

/** Turns each kind of grant into a stored token. */
export class Grants {
  /** Fingerprints of the codes and refresh tokens being sent now. */
  private readonly underWay = new Set<string>();

  private signingIn: AbortController | undefined;

  constructor(private readonly internals: Internals) {}

  async add(request: NewToken, origin: Origin = {}): Promise<TokenRecord> {
    assertUnlocked(this.internals);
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
        const orgId = await organizationId(grant.orgId, requiredScopes(draft.identity.scopes));
        return this.obtain(draft, () => this.askAsClient(draft, orgId));
      }
      case 'browser': {
        const redirectUri = cleanPasted(grant.redirectUri);
        const { code, region } = await this.signIn(draft, redirectUri);
        const consented = {
          ...draft,
          client: { ...draft.client, region, redirectUri },
          saved: region === draft.client.region ? draft.saved : null,
        };
        return this.obtain(consented, () => this.exchange(consented, code, redirectUri));
      }
    }
  }

  cancelSignIn(): void {
    this.signingIn?.abort(new AppError('cancelled'));
  }

  findBySecret(secret: string): TokenRecord | undefined {
    const print = fingerprint(secret);
    return this.internals.settingsFile.tokens.find(({ fingerprints }) => fingerprints.includes(print));
  }

  private async draft(request: NewToken, origin: Origin): Promise<Draft> {
    const { settingsFile, keychainItems } = this.internals;
    const existing = request.reconnects ? settingsFile.get(request.reconnects) : undefined;
    const name = existing?.name ?? cleanName(request.name);
    if (!existing) assertRoomForToken(settingsFile);
    assertNameFree(settingsFile, name, existing?.id);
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
    assertNotSwapped(clientId, clientSecret);
    return {
      client: { ...saved, region, clientId, clientSecret },
      saved,
      event: existing ? 'reconnected' : (origin.event ?? 'added'),
      identity: {
        id: existing?.id ?? crypto.randomUUID(),
        grantId: crypto.randomUUID(),
        name: name || `Zoho ${region.toUpperCase()}`,
        region,
        environment: origin.environment ?? existing?.environment ?? 'production',
        clientId,
        orgId: null,
        // A new grant may be another customer's, so the old one's organizations are not carried over.
        organizations: origin.organizations ?? [],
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

  private obtain(draft: Draft, request: () => Promise<Deposit>): Promise<TokenRecord> {
    return this.internals.tokenStore.mustFinish(this.requestAndStore(draft, request));
  }

  private async requestAndStore(
    { identity, client, saved }: Draft,
    request: () => Promise<Deposit>,
  ): Promise<TokenRecord> {
    const { tokenStore, settingsFile } = this.internals;
    const deposit = await tokenStore.guarded(
      [tokenAccount(identity.id), ...(saved ? [] : [clientAccount(client)])],
      request,
    );
    return tokenStore.exclusive(() => {
      const current = settingsFile.find(identity.id);
      if (current?.renewal !== 'refresh-token' || current.health === 'dead' || deposit.item.refreshToken)
        return tokenStore.store(deposit);
      // A working refresh token is never given up for a grant that has none; the new token is listed beside it.
      return tokenStore.store({ ...deposit, item: { ...deposit.item, id: crypto.randomUUID() }, event: 'added' });
    });
  }

  private async exchange(draft: Draft, code: string, redirectUri?: string): Promise<Deposit> {
    const sentAt = this.internals.clock.now();
    const issued = await this.internals.accounts.exchange(draft.client, code, redirectUri);
    return depositOf(draft, issued, sentAt, {
      renewal: issued.refreshToken ? 'refresh-token' : 'none',
      fingerprints: [fingerprint(code)],
    });
  }

  private async askAsClient(draft: Draft, orgId: string | null): Promise<Deposit> {
    const sentAt = this.internals.clock.now();
    const issued = await this.internals.accounts.clientCredentials(draft.client, draft.identity.scopes, orgId);
    return depositOf(draft, { ...issued, refreshToken: null }, sentAt, { renewal: 'client-credentials', orgId }, [
      sentAt,
    ]);
  }

  private async signIn({ client: { region, clientId }, identity }: Draft, redirectUri: string) {
    const { keychainItems, clock, openBrowser } = this.internals;
    const scopes = requiredScopes(identity.scopes);
    this.cancelSignIn();
    const attempt = (this.signingIn = new AbortController());
    // Checked now as well as before the exchange, so that the user does not sign in for nothing.
    await keychainItems.assertWritable();
    const { askConsent } = await import('../../zoho/consent');
    const cancelTimer = clock.after(SIGN_IN_MS, () => attempt.abort(new AppError('consent_timeout')));
    return askConsent({ region, clientId, scopes, redirectUri, openBrowser, signal: attempt.signal }).finally(
      cancelTimer,
    );
  }

  /** Proves a refresh token with one refresh. If Zoho gives no verdict, a new token is kept as unverified. */
  private async prove(draft: Draft, refreshToken: string, reconnects?: string): Promise<Deposit> {
    const { identity, client, saved, event } = draft;
    const { accounts, quota, settingsFile } = this.internals;
    const sentAt = this.internals.clock.now();
    const fingerprints = [fingerprint(refreshToken)];
    try {
      const send = () => accounts.refresh(client, refreshToken);
      // Reconnecting with the same refresh token draws on the same quota.
      const twin = this.findBySecret(refreshToken);
      const issued = await (twin ? quota.spend(twin, send) : send());
      const renewedAt = (twin && settingsFile.find(twin.id)?.renewedAt) ?? [sentAt];
      return depositOf(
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
          message:
            'Zoho does not accept this refresh token: it was revoked, was pushed out, or belongs to another client.',
          next: 'Check that it is a refresh token (codes and access tokens look the same), or use a new grant code.',
        });
      }
      if (reconnects || !hasCode(error, ...PASSING)) throw error;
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

function depositOf(
  { identity, client, saved, event }: Draft,
  issued: Issued,
  sentAt: number,
  grant: Partial<Identity>,
  renewedAt: number[] = [],
): Deposit {
  const access = accessItem(identity.grantId, issued, sentAt);
  const { refreshToken } = issued;
  // Zoho may say www for a sandbox, so www does not overrule what is known. A domain outside the table is ignored.
  const stated = environmentOf(client.region, issued.apiDomain ?? '');
  const unchanged = saved?.clientSecret === client.clientSecret && saved.redirectUri === client.redirectUri;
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
