import { hasCode } from '../../core/errors';
import type { TestResult } from '../../core/model';
import { ENVIRONMENTS } from '../../core/regions';
import { Granted } from '../../core/scopes/grammar';
import { ORG_CHECK, permittedChecks, runCheck, USER_CHECKS } from '../zoho/checks';
import type { Access } from './access';
import { noteEvent, type Parts } from './parts';

async function diagnose({ registry, http }: Parts, access: Access, id: string): Promise<TestResult> {
  const knownExpiry = registry.get(id).expiresAt;
  const handout = await access.get(id);
  const { token } = handout;
  let { accessToken } = handout;
  const permitted = permittedChecks(new Granted(token.scopes));
  // With no check permitted, a refusal for lack of scope still proves that the token is alive.
  const [check = ORG_CHECK] = permitted;

  let result = await runCheck(http, check, token, accessToken);
  if (result === 'refused') {
    // INVALID_TOKEN has several causes. The other hosts are tried first, since that costs no refresh.
    for (const environment of check.host === 'api' ? ENVIRONMENTS.filter((other) => other !== token.environment) : []) {
      const elsewhere = await runCheck(http, check, { ...token, environment }, accessToken).catch(() => 'refused');
      if (elsewhere !== 'refused') return { verdict: 'wrong-host', acceptedBy: environment };
    }
    if (token.renewal === 'none') return { verdict: 'dead' };
    if (handout.expiresAt === knownExpiry) {
      ({ accessToken } = await access.renew(id));
      result = await runCheck(http, check, token, accessToken);
    }
  }
  if (result === 'refused') return { verdict: 'wrong-host', acceptedBy: null };
  if (result === 'missing-scope') return { verdict: 'missing-scope', scope: check.scope };
  if (result === 'no-permission') return { verdict: result };

  // No single call gives both the organization and the user.
  const userCheck = result.user ? undefined : permitted.find((other) => USER_CHECKS.includes(other));
  const user = userCheck && (await runCheck(http, userCheck, token, accessToken).catch(() => undefined));
  return { verdict: 'working', ...result, ...(typeof user === 'object' && user) };
}

/** Asks Zoho's API whether a token works, and if not, why. */
export async function testToken(parts: Parts, access: Access, id: string): Promise<TestResult> {
  const result = await diagnose(parts, access, id).catch((error: unknown): TestResult => {
    if (hasCode(error, 'token_dead')) return { verdict: 'dead' };
    throw error;
  });
  noteEvent(parts, id, 'tested', result.verdict);
  return result;
}
