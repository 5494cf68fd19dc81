import type { Added, NewToken } from '../../../core/contracts/ipc';
import type { GrantDecision } from '../../../core/new-grant';
import type { Policy } from '../../../core/policies';
import type { TokenView } from '../../../core/tokens';
import type { Region } from '../../../core/zoho/regions';
import { toView } from '../../storage/token-view';
import { Restore } from '../backup/restore';
import { assertUnlocked, type Dependencies } from '../dependencies';
import type { AccessTokens } from '../using/access-tokens';
import { addScopes, type MoreScopes } from './add-scopes-in-browser';
import { Grants } from './grants';
import { Importer } from './importer';
import { requiredCredential } from './input-checks';
import { moveToRegion } from './move-to-region';
import type { Replacements } from './replacements';
import type { SignIns } from './sign-in-waits';

const SIGN_IN_GRANTS: NewToken['grant']['kind'][] = ['browser', 'mobile', 'org', 'device'];

/** Every way in which a token, or a new grant for one, comes into the app. */
export class TokenAdding {
  private readonly grants: Grants;

  constructor(
    private readonly deps: Pick<
      Dependencies,
      'clock' | 'settingsFile' | 'keychainItems' | 'tokenStore' | 'quota' | 'accounts' | 'http'
    >,
    private readonly access: AccessTokens,
    private readonly signIns: SignIns,
    private readonly replacements: Replacements,
    private readonly setPolicy: (id: string, policy: Policy) => Promise<void>,
  ) {
    this.grants = new Grants(deps);
  }

  async add(request: NewToken): Promise<Added> {
    const saved = SIGN_IN_GRANTS.includes(request.grant.kind)
      ? await this.signIns.run((signIn) => this.grants.add(request, { signIn }))
      : await this.grants.add(request);
    return this.replacements.replaceIfSame(saved);
  }

  /** For a server-based client, whose refresh token stays the same. */
  async addScopes(request: MoreScopes): Promise<TokenView> {
    assertUnlocked(this.deps);
    await this.signIns.run((signIn) => addScopes(this.deps, this.access, signIn, request));
    return toView(this.deps.settingsFile.get(request.id));
  }

  decideOnNewGrant(id: string, decision: GrantDecision): Promise<Added> {
    return this.replacements.decide(id, decision);
  }

  importer(): Importer {
    assertUnlocked(this.deps);
    return new Importer(this.deps, this.grants, this.replacements);
  }

  openBackup(file: Uint8Array, passphrase: string): Promise<Restore> {
    return Restore.open(this.deps, file, passphrase, this.setPolicy);
  }

  suggestRegions(clientId: string): Promise<Region[]> {
    return this.deps.accounts.suggestRegions(requiredCredential('clientId', clientId));
  }

  moveToRegion(id: string, region: Region, clientSecret = ''): Promise<void> {
    return moveToRegion(this.deps, this.grants, id, region, clientSecret);
  }

  /** For a grant that the keychain would not take. */
  async saveAgain(grantId: string): Promise<Added> {
    const { tokenStore } = this.deps;
    const saved = await tokenStore.exclusive(() => tokenStore.store(tokenStore.unsavedGrant(grantId)));
    return this.replacements.replaceIfSame(saved);
  }

  discardUnsaved(grantId: string): void {
    this.deps.tokenStore.unsaved.delete(grantId);
    this.deps.settingsFile.onChange([]);
  }
}
