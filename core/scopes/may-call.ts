import { productOf } from '../products/index';
import type { Product } from '../products/product';
import { knownOperations, knownResource, spell } from './catalog';
import { checkScope } from './check';
import { requirementsOf, type Call, type Need, type Requirement } from './endpoints';
import { smallestOperations, OPERATIONS, parseScope } from './grammar';
import { grantedIn, type Granted } from './granted';
import { minimizeScopes } from './minimize';
import { hasUnknownPrefix } from './prefixes';

export interface Answer {
  verdict: 'allowed' | 'denied' | 'unknown';
  reason: string;
  /** The least to add, for a call that is denied or probably would be. */
  missing: string[];
}

const asScopes = (needs: Need[]) => needs.map(({ resource, operation }) => spell(resource, operation));
const spelled = (needs: Need[]) => minimizeScopes(asScopes(needs));

/** The modules that took the place of the call's, if its version of the API no longer has that one. */
function successorsIn({ product, module, version }: Requirement): string[] {
  const retired = product.api?.modules?.retired;
  return retired && module?.scopeName === retired.module && version >= retired.since ? retired.successors : [];
}

function advised(requirement: Requirement): Need[] {
  const needs = requirement.alternatives[0]?.needs ?? [];
  const successors = successorsIn(requirement);
  const module = `.${requirement.module?.scopeName}`;
  return successors.length === 0
    ? needs
    : needs.flatMap((need) =>
        need.resource.endsWith(module)
          ? successors.map((name) => ({ ...need, resource: need.resource.replace(module, `.${name}`) }))
          : need,
      );
}

/** The scopes that a call is advised to have, of which one may cover another. */
export const scopesAdvised = (requirement: Requirement) => asScopes(advised(requirement));

/** The smallest scopes that cover all of the calls that the app knows. */
export const scopesFor = (calls: Call[]) =>
  spelled(calls.map(requirementsOf).flatMap(([only, ...others]) => (only && others.length === 0 ? advised(only) : [])));

function caveatOnScopes(call: Call): string | null {
  const requirements = requirementsOf(call);
  const [only] = requirements;
  if (!only) return 'The app does not know this call.';
  if (requirements.length > 1)
    return `This path is in ${requirements.map(({ product }) => product.name).join(' and ')}. Give the whole URL, whose host tells which.`;
  if (successorsIn(only).length > 0)
    return `This version of the API has no ${only.module?.apiName} module. Call ${successorsIn(only).join(', ')} instead.`;
  return only.alternatives.every(({ guess }) => guess)
    ? 'This is likely, but Zoho does not clearly document it.'
    : null;
}

const caveatOnAddress = ({ rightAddress }: Call) => rightAddress && `${rightAddress.reason} Use ${rightAddress.url}.`;

/** What to say of a call's address or scopes, or of there being none to advise. */
export const caveatOn = (call: Call) => caveatOnAddress(call) ?? caveatOnScopes(call);

/** Whether the token has something that Zoho may accept for a need that it does not plainly meet. */
function mightMeet(
  granted: Granted,
  { resource, operation, moduleUntold }: Need,
  { product, version }: Requirement,
): boolean {
  const retired = product.api?.modules?.retired;
  const family = resource.slice(0, resource.lastIndexOf('.'));
  const hasOlder =
    retired && version < retired.since && retired.successors.some((name) => resource.endsWith(`.${name}`));
  const held = [
    ...granted.perhapsOn(resource),
    ...(moduleUntold ? granted.anywhereIn(resource) : []),
    ...(hasOlder ? granted.on(`${family}.${retired.module}`) : []),
  ];
  return OPERATIONS[operation].every((right) => held.includes(right));
}

function smallestToAdd(granted: Granted, needs: Need[]): string[] {
  return minimizeScopes(
    needs.flatMap((need) => {
      const lacking = granted.lacking(need);
      const whole = lacking.length === OPERATIONS[need.operation].length || !knownResource(need.resource);
      if (lacking.length === 0) return [];
      const operations = whole ? [need.operation] : smallestOperations(lacking, knownOperations(need.resource));
      return operations.map((operation) => spell(need.resource, operation));
    }),
  );
}

/** A scope of the token's that the app does not know, and that Zoho may accept for this product. */
function unknownScopeFor(product: Product, scopes: string[]): string | undefined {
  // Zoho keeps adding narrower scopes. CRM's are well enough known for one that is missing not to matter.
  const isNewInProduct = (scope: string) =>
    !product.api?.modules && productOf(scope) === product && !knownResource(parseScope(scope)?.resource ?? '');
  return scopes.find(
    (scope) => (hasUnknownPrefix(scope) || isNewInProduct(scope)) && checkScope(scope).verdict === 'unknown',
  );
}

function answerByScopes(scopes: string[], call: Call): Answer {
  const unknown = (reason: string, missing: string[] = []): Answer => ({ verdict: 'unknown', reason, missing });
  const [requirement, ...others] = requirementsOf(call);
  if (!requirement || others.length > 0) return unknown(caveatOnScopes(call) ?? '');
  const { product, alternatives, module } = requirement;
  const needed = spelled(advised(requirement)).join(', ');
  if (scopes.length === 0) return unknown(`The token’s scopes are not known. The call needs ${needed}.`);

  const granted = grantedIn(product, scopes);
  const missing = smallestToAdd(
    granted,
    advised(requirement).filter((need) => !mightMeet(granted, need, requirement)),
  );
  if (successorsIn(requirement).length > 0) return { verdict: 'denied', reason: caveatOnScopes(call) ?? '', missing };

  const isMet = ({ needs }: { needs: Need[] }) => needs.every((need) => granted.lacking(need).length === 0);
  const met = alternatives.find((alternative) => !alternative.guess && isMet(alternative)) ?? alternatives.find(isMet);
  if (met) {
    const inParts =
      !product.api?.modules &&
      met.needs.some(({ resource, operation }) => operation === 'ALL' && !granted.hasAllOn(resource));
    let doubt = '';
    if (inParts) doubt = ' Zoho asks for ALL, and may not accept READ, CREATE, UPDATE and DELETE in its place.';
    else if (met.guess) doubt = ' Zoho does not clearly document this.';
    return {
      verdict: 'allowed',
      reason: `It ${doubt ? 'likely ' : ''}needs ${spelled(met.needs).join(', ')}.${doubt}`,
      missing: [],
    };
  }
  if (alternatives.some(({ needs }) => needs.every((need) => mightMeet(granted, need, requirement))))
    return unknown(`Zoho asks for ${needed}. The token has a related scope, which may or may not be enough.`);
  if (requirement.disputed.some((needs) => isMet({ needs })))
    return unknown(
      `Zoho asks for ${needed}. Sources disagree on whether it works without ${missing.join(', ')}.`,
      missing,
    );
  if (alternatives.every(({ guess }) => guess))
    return unknown(
      `It probably needs ${needed}, which the token lacks, but Zoho does not clearly document this.`,
      missing,
    );
  const stranger = unknownScopeFor(product, scopes);
  if (stranger)
    return unknown(
      `Zoho asks for ${needed}. The token has ${stranger}, which the app does not know. That may be enough.`,
      missing,
    );

  const similar = module?.scopeName === 'custom' && product.api?.modules?.similarTo(module.apiName);
  const slip = similar ? ` The module was taken for a custom one; did you mean ${similar}?` : '';
  const [code] = product.api?.errors?.scope ?? product.api?.errors?.either ?? [];
  const refusal = code ? `answer ${/^\d+$/.test(code) ? 'with code ' : ''}${code}` : 'refuse it';
  return { verdict: 'denied', reason: `Zoho would ${refusal}. Missing: ${missing.join(', ')}.${slip}`, missing };
}

/** Whether a token with these scopes may make a call. A guess may give "allowed", and says so, but never "denied". */
export function mayCall(scopes: string[], call: Call): Answer {
  const answer = answerByScopes(scopes, call);
  const caveat = caveatOnAddress(call);
  if (!caveat) return answer;
  if (answer.verdict === 'denied') return { ...answer, reason: `${caveat} ${answer.reason}` };
  // That the other addresses fail is only reported.
  return { verdict: call.rightAddress?.isRetired ? 'denied' : 'unknown', reason: caveat, missing: answer.missing };
}
