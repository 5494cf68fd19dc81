// Judges a call by all that is known of a token. `ztm can` and the window's call checker both use it.
import type { Status } from '../tokens';
import { hostName, servedAt } from '../products/hosts';
import type { Product } from '../products/product';
import { apiDomain, DATA_CENTERS, environmentOf, type Environment, type Region } from '../zoho/regions';
import { requirementsOf, type Call } from './endpoints';
import { mayCall, type Answer } from './may-call';

export interface CallingToken {
  region: Region;
  environment: Environment;
  scopes: string[];
  status: Status;
  renewable: boolean;
}

/** A reason, other than a missing scope, why a call must fail (`denied`) or might (`unknown`). */
interface Obstacle {
  verdict: 'denied' | 'unknown';
  reason: string;
}

const denied = (reason: string): Obstacle => ({ verdict: 'denied', reason });

function unusableToken({ status, renewable }: CallingToken): Obstacle | null {
  if (status === 'dead') return denied('Zoho no longer accepts this token. Reconnect it.');
  if (status === 'expired' && !renewable)
    return denied('This token has expired, and cannot be refreshed. Reconnect it.');
  return null;
}

function otherDataCenter({ region }: CallingToken, call: Call): Obstacle | null {
  if (!call.region || call.region === region) return null;
  // One host may serve several data centers.
  if (servedAt(call.host ?? '').some((served) => served.region === region)) return null;
  const [hostPlace, tokenPlace] = [DATA_CENTERS[call.region].place, DATA_CENTERS[region].place];
  return denied(`That host is in ${hostPlace}, but the token works only in ${tokenPlace}.`);
}

/** For a call that is not in the app's list, the first segment of its path still tells the product. */
function productCalled(call: Call): Product | undefined {
  const [requirement] = requirementsOf(call);
  if (requirement) return requirement.product;
  const root = call.url.toLowerCase().split('/')[1];
  return servedAt(call.host ?? '').find(({ product }) => product.api?.base.split('/')[1] === root)?.product;
}

/** CRM has one host for production organizations, one for sandboxes and one for developer editions. */
function otherEnvironment({ region, environment }: CallingToken, call: Call): Obstacle | null {
  const ofHost = environmentOf(region, `https://${call.host}`);
  if (!ofHost || ofHost === environment || !productCalled(call)?.api?.hasEnvironments) return null;
  // Zoho may name the production host for any token, so only a test can prove that mark.
  if (environment === 'production')
    return {
      verdict: 'unknown',
      reason: `That is the ${ofHost} host. The token is marked production, but may be untested. Use Test token to find out.`,
    };
  return denied(
    `That is the ${ofHost} host, but this is a ${environment} token. Use ${apiDomain(region, environment)}.`,
  );
}

/** Payments' sandbox has a host and scopes of its own. */
function otherSandboxHost({ region, environment, scopes }: CallingToken, call: Call): Obstacle | null {
  const product = call.host ? productCalled(call) : undefined;
  const sandbox = product?.api?.sandbox;
  if (!product || !sandbox) return null;
  const hasScopesOf = (prefix: string) =>
    scopes.some((scope) => scope.toLowerCase().startsWith(`${prefix.toLowerCase()}.`));
  const forSandbox = hasScopesOf(sandbox.prefix);
  const forProduction = hasScopesOf(product.prefix);
  const isSandboxHost = call.host === hostName(sandbox.host, region, environment);
  if (isSandboxHost && forProduction && !forSandbox)
    return denied('That is the sandbox host, but the token’s scopes are for production.');
  if (!isSandboxHost && forSandbox && !forProduction)
    return denied('That is the production host, but the token’s scopes are for the sandbox.');
  return null;
}

/** A call that must fail is denied, whatever the token's scopes are. */
export function mayTokenCall(token: CallingToken, call: Call): Answer {
  const byScopes = mayCall(token.scopes, call);
  // A line that could not be read is not a call.
  if (!call.method) return byScopes;
  const obstacles = [
    unusableToken(token),
    otherDataCenter(token, call) ?? otherEnvironment(token, call) ?? otherSandboxHost(token, call),
  ].filter((obstacle) => obstacle !== null);
  if (obstacles.length === 0) return byScopes;

  const denials = [...obstacles, byScopes].filter(({ verdict }) => verdict === 'denied');
  const findings = denials.length > 0 ? denials : [...obstacles, byScopes];
  return {
    verdict: denials.length > 0 ? 'denied' : 'unknown',
    reason: findings.map(({ reason }) => reason).join(' '),
    missing: byScopes.missing,
  };
}
