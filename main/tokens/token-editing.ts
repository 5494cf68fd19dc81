import { AppError } from '../../core/errors';
import type { Policy } from '../../core/policies';
import { cleanName } from '../../core/text/clean';
import type { ClientRef, Organization } from '../../core/tokens';
import type { Environment } from '../../core/zoho/regions';
import { assertNameFree, requiredCredential } from './adding/input-checks';
import { assertUnlocked, noteEvent, type Dependencies } from './dependencies';
import type { Approvals } from './gate/approvals';
import { WINDOW, type Caller } from './gate/caller';
import type { Gate } from './gate/gate';
import type { AccessTokens } from './using/access-tokens';
import { chooseOrganization } from './using/organizations';
import { remove, revoke } from './using/revoke-and-remove';
import { setEnvironment } from './using/test-token';

/** Changes to a token that is in the list. None of them gives out a secret. */
export class TokenEditing {
  constructor(
    private readonly deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'keychainItems' | 'tokenStore' | 'accounts'>,
    private readonly access: AccessTokens,
    private readonly gate: Gate,
    private readonly approvals: Approvals,
  ) {}

  async rename(id: string, typed: string): Promise<void> {
    const name = cleanName(typed);
    if (!name)
      throw new AppError('invalid_input', { field: 'name', message: 'The name is missing.', next: 'Type a name.' });
    await this.deps.tokenStore.describe(id, { name }, () => assertNameFree(this.deps.settingsFile, name, id));
    noteEvent(this.deps, id, 'renamed');
  }

  setKeepFresh(id: string, keepFresh: boolean): void {
    const { settingsFile } = this.deps;
    const token = settingsFile.get(id);
    if (keepFresh && token.renewal === 'none') throw new AppError('not_renewable');
    settingsFile.commit({ tokens: [{ ...token, keepFresh }] });
  }

  async setPolicy(id: string, policy: Policy): Promise<void> {
    assertUnlocked(this.deps);
    await this.deps.tokenStore.describe(id, { policy });
    this.approvals.lapse(policy === 'never' ? 'policy_never' : 'cancelled', id);
    noteEvent(this.deps, id, 'policy-set', policy);
  }

  setEnvironment(id: string, environment: Environment): Promise<void> {
    return setEnvironment(this.deps, id, environment);
  }

  chooseOrganization(id: string, choice: Organization): Promise<void> {
    return chooseOrganization(this.deps, id, { ...choice, picked: true });
  }

  async refresh(id: string): Promise<void> {
    await this.access.refresh(id);
  }

  updateClientSecret(id: string, typed: string): Promise<void> {
    return this.access.refreshWithSecret(id, requiredCredential('clientSecret', typed));
  }

  async revoke(id: string, caller: Caller = WINDOW): Promise<void> {
    const { settingsFile, tokenStore } = this.deps;
    return this.gate.pass(
      { caller, action: 'revoke', tokens: [settingsFile.get(id)] },
      async () => {},
      () => tokenStore.mustFinish(revoke(this.deps, id)),
    );
  }

  remove(id: string): Promise<void> {
    return remove(this.deps, id);
  }

  forgetClient(client: ClientRef): Promise<void> {
    return this.deps.tokenStore.forgetClient(client);
  }
}
