import { DATA_CENTERS, type Region } from '../regions';
import { requirementOf, type Call, type Requirement } from './endpoints';
import { Granted, OPERATIONS, operationsFor, type Scope } from './grammar';
import { minimizeScopes } from './minimize';

export interface Answer {
  verdict: 'allowed' | 'denied' | 'unknown';
  reason: string;
  /** For a denied call, the least to add. */
  missing: string[];
}

const spelled = ({ resource, operation }: Scope) => `${resource}.${operation}`;

/** The least scopes for all of the calls that the rules know. */
export const scopesFor = (calls: Call[]) =>
  minimizeScopes(calls.flatMap((call) => requirementOf(call)?.scopes.map(spelled) ?? []));

/** Whether the token has something narrower or older than Zoho's description asks for, which Zoho may still accept. */
function mightSuffice(granted: Granted, { resource, operation }: Scope, { module, version }: Requirement): boolean {
  // Where the description asks for all rights on all modules, the call only reads.
  const [right = 'READ'] = OPERATIONS[operation];
  const has = (other: string) => granted.on(other).includes(right);
  if (resource === 'ZohoCRM.modules')
    return module ? has(`${resource}.${module}`) : granted.anywhereIn(resource, right);
  if (resource === 'ZohoCRM.send_mail.all' || resource === 'ZohoCRM.mass_delete')
    return has(`${resource.replace(/\.all$/, '')}.${module}`);
  if (resource === 'ZohoCRM.notifications') return has('ZohoCRM.notification');
  return version < 3 && /modules\.(tasks|events|calls)$/.test(resource) && has('ZohoCRM.modules.activities');
}

/** Whether a token with these scopes may make a call. It never guesses "allowed". */
export function mayCall(scopes: string[], call: Call): Answer {
  const unknown = (reason: string): Answer => ({ verdict: 'unknown', reason, missing: [] });
  const requirement = requirementOf(call);
  if (!requirement) return unknown('The app does not know this call. Its rules cover the CRM API.');
  if (scopes.length === 0)
    return unknown(`The token’s scopes are not known. The call needs ${scopesFor([call]).join(', ')}.`);

  const granted = new Granted(scopes);
  const unmet = requirement.scopes.filter((scope) => granted.lacking(scope).length > 0);
  if (unmet.length === 0)
    return { verdict: 'allowed', reason: `It needs ${scopesFor([call]).join(', ')}.`, missing: [] };
  const certain = unmet.filter((scope) => !mightSuffice(granted, scope, requirement));
  if (certain.length === 0)
    return unknown(
      `Zoho asks for ${unmet.map(spelled).join(', ')}. The token has a narrower scope, which may or may not do.`,
    );

  const slip = requirement.similarModule
    ? ` The module was taken for a custom one; did you mean ${requirement.similarModule}?`
    : '';
  const missing = minimizeScopes(
    certain.flatMap((scope) =>
      operationsFor(granted.lacking(scope)).map((operation) => spelled({ ...scope, operation })),
    ),
  );
  return {
    verdict: 'denied',
    reason: `Zoho would answer OAUTH_SCOPE_MISMATCH. Missing: ${missing.join(', ')}.${slip}`,
    missing,
  };
}

/** Scopes aside, a token works only at its own data center. */
export const hostWarning = (call: Call, region: Region) =>
  call.region && call.region !== region
    ? `That host is in ${DATA_CENTERS[call.region].place}, but the token works only in ${DATA_CENTERS[region].place}.`
    : null;
