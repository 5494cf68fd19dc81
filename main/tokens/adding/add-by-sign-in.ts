// Grants that a user's sign-in brings: a consent in the browser, or the device flow.
import type { NewToken } from '../../../core/contracts/ipc';
import { AppError, hasCode, TRANSIENT } from '../../../core/errors';
import type { ClientType } from '../../../core/tokens';
import { cleanPasted } from '../../../core/text/clean';
import type { TokenRecord } from '../../storage/format';
import { askConsent } from '../../zoho/consent';
import { pollDevice, requestDeviceCode } from '../../zoho/device-flow';
import type { Dependencies } from '../dependencies';
import { ClientSecrets } from './client-secrets';
import { pendingSaveOfCode, storeGrant, type Draft } from './save-grant';
import { requiredScopes } from './input-checks';
import { organizationToAsk } from './organization-consent';
import type { SignIn } from './sign-in-waits';

type Grant = Extract<NewToken['grant'], { kind: 'browser' | 'mobile' | 'org' | 'device' }>;
/** The token, or the error for a code that ran out. */
type Outcome = TokenRecord | AppError;

const SLOW_POLL_MS = 30_000;

class Attempt {
  readonly secrets: ClientSecrets;

  constructor(
    private readonly deps: Pick<
      Dependencies,
      'clock' | 'settingsFile' | 'keychainItems' | 'tokenStore' | 'accounts' | 'http'
    >,
    private readonly signIn: SignIn,
    private readonly draft: Draft,
  ) {
    this.secrets = new ClientSecrets(deps, signIn, draft);
  }

  async inBrowser(type: ClientType, soid: string | null): Promise<Outcome> {
    const { deps, signIn, secrets } = this;
    const { clientId, redirectUri = '' } = this.draft.client;
    const trip = { redirectUri, signal: signIn.signal };
    const request = { ...trip, region: secrets.home, clientId, scopes: this.draft.identity.scopes };
    const { code, region, proof } = await signIn.inBrowser((browser) =>
      askConsent({ ...request, ...browser }, type, soid),
    );
    const exchange = async (draft: Draft) => {
      const sentAt = deps.clock.now();
      const issued = await deps.accounts.exchange(draft.client, code, proof);
      return storeGrant(deps, draft, pendingSaveOfCode(draft, issued, sentAt, code));
    };
    try {
      return await secrets.sendTo(region, (draft) => deps.tokenStore.mustFinish(exchange(draft)));
    } catch (error) {
      if (!hasCode(error, 'invalid_code')) throw error;
      return new AppError('invalid_code', {
        message: 'Zoho refused the code from the sign-in.',
        next: 'Sign in again.',
      });
    }
  }

  async onDevice(): Promise<Outcome> {
    const { deps, signIn, secrets } = this;
    const { http, clock, tokenStore } = deps;
    let region = secrets.home;
    const code = await requestDeviceCode(http, { ...this.draft.client, region }, this.draft.identity.scopes);
    const { deviceCode, userCode, url, urlToOpen, lifetimeMs } = code;
    signIn.signal.throwIfAborted();
    signIn.page = urlToOpen;
    signIn.show({ device: { userCode, url, canOpen: urlToOpen !== null, expiresAt: clock.now() + lifetimeMs } });
    const poll = async (draft: Draft) => {
      const sentAt = clock.now();
      const answer = await pollDevice(http, draft.client, deviceCode);
      if (typeof answer === 'string' || !('issued' in answer)) return answer;
      return { token: await storeGrant(deps, draft, pendingSaveOfCode(draft, answer.issued, sentAt, deviceCode)) };
    };

    let { intervalMs } = code;
    let trouble: unknown;
    for (const deadline = clock.steady() + lifetimeMs; clock.steady() < deadline;) {
      await signIn.sleep(intervalMs);
      trouble = undefined;
      // The user may have agreed already, so a failure that passes does not end the wait.
      const answer = await secrets
        .sendTo(region, (draft) => tokenStore.mustFinish(poll(draft)))
        .catch((error: unknown) => {
          if (!hasCode(error, ...TRANSIENT)) throw error;
          trouble = error;
          return hasCode(error, 'rate_limited', 'throttled') ? 'slow-down' : 'pending';
        });
      if (answer === 'expired') break;
      if (answer === 'slow-down') intervalMs = Math.max(intervalMs, SLOW_POLL_MS);
      if (typeof answer === 'string') continue;
      if ('token' in answer) return answer.token;
      region = answer.movedTo;
    }
    if (trouble) throw trouble;
    return new AppError('consent_timeout', {
      message: 'The code expired before it was accepted.',
      next: 'Get a new code, and enter it on Zoho’s page within 5 minutes.',
    });
  }
}

export async function addBySignIn(
  deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'keychainItems' | 'tokenStore' | 'accounts' | 'http'>,
  signIn: SignIn,
  given: Draft,
  grant: Grant,
): Promise<TokenRecord> {
  const scopes = requiredScopes(given.identity.scopes);
  const type = grant.kind === 'browser' ? 'server' : grant.kind;
  const redirectUri = grant.kind === 'device' ? undefined : cleanPasted(grant.redirectUri);
  const { soid = null, organizations = [] } = grant.kind === 'org' ? organizationToAsk(grant.orgId, scopes) : {};
  const identity = organizations.length > 0 ? { ...given.identity, organizations } : given.identity;
  // Checked only now: once the user has agreed, tokens that are held in memory are better than none.
  await deps.tokenStore.guarded([], async () => {});
  signIn.signal.throwIfAborted();

  const attempt = new Attempt(deps, signIn, {
    ...given,
    identity,
    client: { ...given.client, type, redirectUri },
  });
  const run = () => (type === 'device' ? attempt.onDevice() : attempt.inBrowser(type, soid));
  let outcome = await run();
  if (outcome instanceof AppError && attempt.secrets.questions > 0) {
    signIn.signal.throwIfAborted();
    signIn.show({ isSecond: true });
    outcome = await run();
  }
  if (outcome instanceof AppError) throw outcome;
  // The token is saved, and that must not be reported as a failure.
  await attempt.secrets.saveHomeClient().catch(() => {});
  return outcome;
}
