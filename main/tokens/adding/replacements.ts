// A new grant for a token is first saved beside it, so that a lock, a quit or a crash keeps both. It takes the token's
// place at once if nothing differs, and otherwise when the user says so.
import * as v from 'valibot';
import type { Added } from '../../../core/contracts/ipc';
import { AppError, hasCode, toProblem } from '../../../core/errors';
import { LIMITS } from '../../../core/limits';
import type { Organization, TestResult } from '../../../core/tokens';
import type { Difference, GrantDecision, PendingReplacement } from '../../../core/new-grant';
import { productById } from '../../../core/products/index';
import { assumedProducts, organizationOf } from '../../../core/products/of-token';
import { shorten } from '../../../core/text/clean';
import { uniqueName } from '../../../core/unique-name';
import { Identity, tokenKey, type TokenItem, type TokenRecord } from '../../storage/format';
import { toView } from '../../storage/token-view';
import { WINDOW } from '../gate/caller';
import type { Gate, TokenUse } from '../gate/gate';
import { assertUnlocked, type Dependencies } from '../dependencies';
import { pendingWrite } from '../storing/token-store';
import { remove, revokeAtZoho } from '../using/revoke-and-remove';
import type { TokenTester } from '../using/test-token';
import { compareGrants } from './compare-grants';

/** CRM's organization comes with the grant. In other products the user chooses one, and each call names it. */
const isChosenByUser = ({ product }: Organization) => productById(product)?.api?.organization !== undefined;

function organizationsAfter(old: TokenRecord, fresh: TokenRecord, differences: Difference[]): Organization[] {
  const differsIn = ({ product }: Organization) =>
    differences.some((difference) => difference.product === product && difference.kind === 'organization');
  const kept = old.organizations.filter((chosen) => isChosenByUser(chosen) && !differsIn(chosen));
  const added = fresh.organizations.filter(({ product }) => !kept.some((chosen) => chosen.product === product));
  return [...kept, ...added].slice(0, LIMITS.organizationsPerToken);
}

export class Replacements {
  constructor(
    private readonly deps: Pick<Dependencies, 'settingsFile' | 'keychainItems' | 'tokenStore' | 'accounts'>,
    private readonly tester: TokenTester,
    private readonly gate: Gate,
  ) {}

  /** Follows the saving of any grant. The result still has `replaces` if the user must decide. */
  async replaceIfSame(saved: TokenRecord): Promise<Added> {
    const { settingsFile } = this.deps;
    const pending = saved.replaces;
    if (!pending) return toView(saved);
    const results = await this.lookUpOrganizations(pending.tokenId, saved.id);
    const old = settingsFile.find(pending.tokenId);
    if (!old) return this.keepBoth(saved.id);

    const scopesWereRequested = !pending.differences.some(({ kind }) => kind === 'scopes-unchecked');
    const differences = compareGrants(old, { token: settingsFile.get(saved.id), scopesWereRequested, results });
    settingsFile.patch(saved.id, { replaces: { ...pending, differences } });
    const waiting = () => toView(settingsFile.get(saved.id));
    // If a store fails now, the grant is still saved, and the user can try again.
    return differences.length === 0 ? this.replace(saved.id).catch(waiting) : waiting();
  }

  /** `id` is the new grant's. Returns the token to show. */
  async decide(id: string, decision: GrantDecision): Promise<Added> {
    assertUnlocked(this.deps);
    if (decision === 'keep-both') return this.keepBoth(id);
    if (decision === 'replace') return this.replace(id);
    const { old } = this.pairOf(id);
    await remove(this.deps, id);
    return toView(old);
  }

  keepBoth(id: string): Added {
    const { settingsFile } = this.deps;
    settingsFile.patch(id, { replaces: null });
    return toView(settingsFile.get(id));
  }

  private pairOf(id: string): { old: TokenRecord; fresh: TokenRecord; pending: PendingReplacement } {
    const { settingsFile } = this.deps;
    const fresh = settingsFile.get(id);
    const pending = fresh.replaces;
    const old = pending && settingsFile.find(pending.tokenId);
    if (pending && old) return { old, fresh, pending };
    throw new AppError('not_found', {
      message: 'There is no longer a token for this grant to replace.',
      next: 'It stays in the list as a token of its own.',
    });
  }

  /** Tests the new grant, if there is an organization or environment to compare. A failure leaves that unchecked. */
  private async lookUpOrganizations(oldId: string, newId: string): Promise<TestResult[]> {
    const { settingsFile } = this.deps;
    const untested = settingsFile.find(oldId);
    if (untested && this.tester.couldFindBoundOrganization(untested)) await this.tester.test(oldId).catch(() => {});
    const old = settingsFile.find(oldId);
    if (!old) return [];
    const hasOrganization = assumedProducts(old).some((product) => organizationOf(old, product));
    if (!hasOrganization && old.environment === 'production' && !old.environmentConfirmed) return [];
    return this.tester.test(newId, { wasJustIssued: true }).catch(() => []);
  }

  private replace(id: string): Promise<Added> {
    const { tokenStore } = this.deps;
    const replaceAndRevoke = async (): Promise<Added> => {
      const { token, toRevoke } = await tokenStore.exclusive(() => this.moveGrant(id));
      if (!toRevoke?.refreshToken) return toView(token);
      return { ...toView(token), old: await this.revokeOld(toRevoke, toRevoke.refreshToken) };
    };
    return tokenStore.mustFinish(replaceAndRevoke());
  }

  /** Stores the new grant under the old token's ID, which keeps its name, settings and loans. */
  private async moveGrant(id: string): Promise<{ token: TokenRecord; toRevoke: TokenItem | null }> {
    const { tokenStore, settingsFile, keychainItems } = this.deps;
    const { old, fresh, pending } = this.pairOf(id);
    const oldItem = pending.revokeOld ? await keychainItems.readToken(old.id) : null;
    const { refreshToken } = await tokenStore.readToken(fresh);
    const { health, issuedAt, expiresAt, renewedAt, throttledUntil, environmentConfirmed, failedTests } = fresh;
    const organizations = organizationsAfter(old, fresh, pending.differences);
    // Announced first, so that the next start finishes the move if this run does not.
    settingsFile.commit(pendingWrite([tokenKey(old.id)], 'write'));
    const token = await tokenStore
      .store({
        item: { ...v.parse(Identity, fresh), id: old.id, organizations, refreshToken },
        access: (await tokenStore.readAccess(fresh)) ?? undefined,
        fields: { health, issuedAt, expiresAt, renewedAt, throttledUntil, environmentConfirmed, failedTests },
        event: 'reconnected',
      })
      .catch((error: unknown) => {
        if (!hasCode(error, 'tokens_held')) throw error;
        // The keychain has the grant already, under its own ID.
        tokenStore.unsaved.delete(fresh.grantId);
        throw new AppError('keychain_unavailable', { next: `Unlock it, then decide on the page of “${fresh.name}”.` });
      });
    await tokenStore.forgetToken(id);
    // Any other grant that waits was compared with the one that has now gone.
    for (const other of settingsFile.tokens) if (other.replaces?.tokenId === old.id) this.keepBoth(other.id);
    const isOwnItem = oldItem?.grantId === old.grantId && oldItem.refreshToken !== refreshToken;
    return { token, toRevoke: isOwnItem ? { ...oldItem, ...v.parse(Identity, old) } : null };
  }

  /** One that may still work is listed again, so that it can be revoked later. */
  private async revokeOld(old: TokenItem, token: string): Promise<Added['old']> {
    const { tokenStore, settingsFile } = this.deps;
    const details = { summary: 'Revoke the old refresh token' };
    const use: TokenUse = { caller: WINDOW, action: 'revoke', tokens: [old], details };
    const revoke = async () => {
      await revokeAtZoho(this.deps, old, { token, type: 'refresh_token' });
      details.summary = 'Old refresh token revoked';
    };
    try {
      await this.gate.pass(use, async () => {}, revoke);
      return { problem: null };
    } catch (error) {
      const name = uniqueName(`${shorten(old.name, LIMITS.nameLength - 10)} (old)`, settingsFile.tokens);
      const item = { ...old, id: crypto.randomUUID(), name };
      // If the keychain fails too, it is held, and has its own banner.
      await tokenStore.exclusive(() => tokenStore.store({ item, fields: {}, event: 'replaced' })).catch(() => {});
      return { problem: { ...toProblem(error), next: `It is listed as “${name}”. Revoke or remove it there.` } };
    }
  }
}
