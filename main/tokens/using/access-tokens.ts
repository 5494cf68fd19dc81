import * as v from 'valibot';
import { AppError, hasCode, TRANSIENT, toProblem, type Problem } from '../../../core/errors';
import { MIN_VALID_SECONDS } from '../../../core/limits';
import { timeLeft, type HistoryEvent } from '../../../core/tokens';
import { Identity, type AccessItem, type TokenItem, type TokenRecord } from '../../storage/format';
import type { Credentials } from '../../zoho/accounts';
import type { Issued } from '../../zoho/accounts-replies';
import { assertUnlocked, noteEvent, type Dependencies } from '../dependencies';
import { fingerprint, withEvent } from '../storing/records';

export interface AccessToken extends AccessItem {
  token: TokenRecord;
  /** Why a token that is near its end was not refreshed. */
  warning: Problem | null;
}

export interface AccessOptions {
  /** Fail rather than hand out a token with less time left. */
  minValidSeconds?: number;
  refresh?: boolean;
}

interface Refreshed {
  issued: Issued;
  access: AccessItem;
  /** With the secret that Zoho accepted. */
  acceptedClient: Credentials;
}

/** Timed from before the request, so that the app's idea of the expiry is never later than Zoho's. */
export const accessItem = (grantId: string, issued: Issued, sentAt: number): AccessItem => ({
  grantId,
  accessToken: issued.accessToken,
  issuedAt: sentAt,
  expiresAt: sentAt + issued.lifetimeMs,
});

/** Hands out access tokens, refreshing as seldom as it can. */
export class AccessTokens {
  private readonly inFlight = new Map<string, Promise<AccessItem>>();

  constructor(
    private readonly deps: Pick<
      Dependencies,
      'clock' | 'settingsFile' | 'keychainItems' | 'tokenStore' | 'quota' | 'accounts'
    >,
  ) {}

  async get(id: string, { minValidSeconds, refresh = false }: AccessOptions = {}): Promise<AccessToken> {
    const { settingsFile, tokenStore, clock } = this.deps;
    const token = settingsFile.get(id);
    if (token.health === 'dead' && !refresh) throw new AppError('token_dead');
    const handOut = (access: AccessItem, warning: Problem | null = null) => ({
      ...access,
      token: settingsFile.get(id),
      warning,
    });

    const current = refresh || token.expiresAt === null ? null : await tokenStore.readAccess(token);
    const left = () => (current ? timeLeft(current, clock.now()) : 0);
    if (current && left() > (minValidSeconds ?? MIN_VALID_SECONDS) * 1000) return handOut(current);
    try {
      return handOut(await this.refresh(id));
    } catch (error) {
      const stillUseful = minValidSeconds === undefined && left() > 0 && hasCode(error, ...TRANSIENT, 'not_renewable');
      if (current && stillUseful) return handOut(current, toProblem(error));
      throw error;
    }
  }

  /** Callers that come while a refresh is under way share it. */
  refresh(id: string, event: HistoryEvent = 'refreshed'): Promise<AccessItem> {
    const token = this.deps.settingsFile.get(id);
    const renewal =
      this.inFlight.get(token.grantId) ?? this.send(token, event).finally(() => this.inFlight.delete(token.grantId));
    this.inFlight.set(token.grantId, renewal);
    return renewal;
  }

  /** Waits for a refresh that is under way, whose answer may be from before a change at Zoho. */
  async idle(grantId: string): Promise<void> {
    await this.inFlight.get(grantId)?.catch(() => {});
  }

  /** Of two secrets for one client, only Zoho can tell which is right. If it cannot be asked, the token keeps both. */
  async settleClientSecret(id: string): Promise<void> {
    const { settingsFile, tokenStore } = this.deps;
    const { unprovenSecret } = await tokenStore.readToken(settingsFile.get(id));
    // The token's page shows the failure.
    if (unprovenSecret) await this.refresh(id).catch(() => {});
  }

  /** Stores a client's new secret once Zoho has accepted it. */
  async refreshWithSecret(id: string, clientSecret: string): Promise<void> {
    await this.send(this.deps.settingsFile.get(id), 'secret-updated', clientSecret);
  }

  /** The answer may hold a new refresh token. */
  private send(token: TokenRecord, event: HistoryEvent, newSecret?: string): Promise<AccessItem> {
    return this.deps.tokenStore.mustFinish(this.requestAndKeep(token, event, newSecret), 'renewal');
  }

  private async requestAndKeep(token: TokenRecord, event: HistoryEvent, newSecret?: string): Promise<AccessItem> {
    const { settingsFile, tokenStore, quota } = this.deps;
    const { region, clientId } = token;
    assertUnlocked(this.deps);
    if (token.renewal === 'none' || !clientId) throw new AppError('not_renewable');
    try {
      // Before the keychain, since a tool may ask without pause, and on Linux each read leaks a little memory.
      quota.assertMayRefresh(token);
      const item = await tokenStore.readToken(token);
      const client = { region, clientId, clientSecret: newSecret ?? (await tokenStore.readClientSecret(item)) };
      const isUnproven = newSecret === undefined && item.unprovenSecret !== undefined;
      const { issued, access, acceptedClient } = isUnproven
        ? await this.requestOrUseSavedSecret(token, item, client)
        : await this.request(token, item, client);
      // Zoho's answer settles which secret is the client's. Storing it also drops the unproven one.
      const provenClient =
        (newSecret ?? item.unprovenSecret) ? { ...settingsFile.findClient(client), ...acceptedClient } : undefined;
      await tokenStore.exclusive(() => this.keep(item, issued, access, event, provenClient));
      return access;
    } catch (error) {
      this.noteFailure(token, error);
      throw error;
    }
  }

  private async request(token: TokenRecord, item: TokenItem, client: Credentials): Promise<Refreshed> {
    const { accounts, quota, clock } = this.deps;
    const sentAt = clock.now();
    const issued = await quota.spend(token, () =>
      token.renewal === 'client-credentials'
        ? accounts.clientCredentials(client, token.scopes, token.orgId)
        : accounts.refresh(client, item.refreshToken ?? ''),
    );
    return { issued, access: accessItem(token.grantId, issued, sentAt), acceptedClient: client };
  }

  /** An unproven secret may be older than the saved one, so its refusal is not the last word. */
  private async requestOrUseSavedSecret(token: TokenRecord, item: TokenItem, client: Credentials): Promise<Refreshed> {
    try {
      return await this.request(token, item, client);
    } catch (error) {
      if (!hasCode(error, 'invalid_client', 'invalid_client_secret')) throw error;
      const saved = await this.deps.keychainItems.readClient(client);
      if (!saved || saved.clientSecret === client.clientSecret) throw error;
      assertUnlocked(this.deps);
      return this.request(token, item, saved);
    }
  }

  private async keep(
    item: TokenItem,
    issued: Issued,
    access: AccessItem,
    event: HistoryEvent,
    provenClient?: Credentials,
  ): Promise<void> {
    const { settingsFile, tokenStore, clock } = this.deps;
    // The token may have been revoked, removed or reconnected while Zoho was answering.
    const token = settingsFile.get(item.id);
    if (token.grantId !== access.grantId)
      throw new AppError('cancelled', { message: 'The token was reconnected meanwhile.', next: 'Try again.' });

    const scopes = issued.scopes && { scopes: issued.scopes, scopesConfirmed: true };
    const fields = {
      health: 'ok' as const,
      lastError: null,
      issuedAt: access.issuedAt,
      expiresAt: access.expiresAt,
      ...scopes,
    };
    const refreshToken = issued.refreshToken ?? item.refreshToken;
    const replaced = item.refreshToken !== null && refreshToken !== null && refreshToken !== item.refreshToken;
    if (replaced || provenClient) {
      const fingerprints = replaced
        ? [...token.fingerprints.slice(0, 2), fingerprint(refreshToken)]
        : token.fingerprints;
      await tokenStore.store({
        item: { ...v.parse(Identity, token), fingerprints, refreshToken },
        client: provenClient,
        access,
        fields,
        event,
      });
    } else {
      // Not awaited: GNOME Keyring rewrites its whole file for each item, which takes longer the more it holds.
      void tokenStore.storeAccess(token, access);
      settingsFile.patch(token.id, {
        ...fields,
        history: withEvent(settingsFile.get(token.id).history, event, clock.now()),
      });
    }
  }

  private noteFailure({ id, grantId }: TokenRecord, error: unknown): void {
    const { settingsFile } = this.deps;
    if (settingsFile.find(id)?.grantId !== grantId) return;
    const { code } = toProblem(error);
    noteEvent(this.deps, id, 'refresh-failed', code);
    if (code === 'token_dead') settingsFile.patch(id, { health: 'dead' });
    // These have displays of their own, which clear themselves.
    else if (!hasCode(error, 'quota_reached', 'throttled', 'keychain_unavailable', 'tokens_held'))
      settingsFile.patch(id, { lastError: code }, 'soon');
  }
}
