// Decides whether a loan's limits allow a call. What is in doubt is refused.
import { AppError } from '../errors';
import type { LoanLimits } from '../loans';
import { productOf } from '../products/index';
import { knownOperations, spell } from '../scopes/catalog';
import { checkScope } from '../scopes/check';
import type { Need } from '../scopes/endpoints';
import { OPERATIONS, parseScope } from '../scopes/grammar';
import { Granted, grantedIn } from '../scopes/granted';
import { minimizeScopes } from '../scopes/minimize';
import { shorten } from '../text/clean';
import type { ApiCall } from './api-call';
import { isKnownRead, mayChangeOtherwise, needsOnlyRead, overridesMethod, runsOtherCode } from './side-effects';

/** Letters, digits and a few marks that no server reads as structure. The tables of calls take `:` and `$` for placeholders. */
const PLAIN_SEGMENT = /^[\p{L}\p{N}_~@-](?:[\p{L}\p{M}\p{N}_~@.,:=+ -]*[\p{L}\p{M}\p{N}_~=-])?$/u;

/** A server that folds case or width would read these as ASCII. */
const mimicsAscii = (character: string) =>
  character > '\x7f' &&
  [character.normalize('NFKC'), character.toUpperCase(), character.toLowerCase()].some((form) => /[ -~]/.test(form));

function isPlain(segment: string): boolean {
  try {
    const text = decodeURIComponent(segment);
    return PLAIN_SEGMENT.test(text) && !Array.from(text).some(mimicsAscii);
  } catch {
    return false;
  }
}

export interface Objection {
  message: string;
  next: string;
}

export const ONLY_WITHOUT_LIMITS =
  'No scope changes that. To make this call, make a loan that has all of the token’s scopes and is not read-only.';
const CHANGES = ['CREATE', 'UPDATE', 'DELETE'] as const;

const named = (needs: Need[]) =>
  [...new Set(needs.map(({ resource, operation }) => spell(resource, operation)))].join(', ');

/** Every kind of change that the need's resource has a scope for. */
function everyChangeTo(need: Need): Need[] {
  const offered: string[] = knownOperations(need.resource).flatMap((operation) => OPERATIONS[operation]);
  const known = CHANGES.filter((change) => offered.includes(change));
  return (known.length > 0 ? known : CHANGES).map((operation) => ({ ...need, operation }));
}

/** What the lent scopes must cover: any one of these lists. A change whose kind is in doubt needs every kind. */
function needsOf(call: ApiCall, isRead: boolean): Need[][] {
  return (call.requirement?.alternatives ?? []).map(({ needs, guess }) => {
    const isInDoubt = !isRead && (needsOnlyRead(needs) || (guess && mayChangeOtherwise(call)));
    if (!isInDoubt) return needs;
    return needs.flatMap((need) => (productOf(need.resource) === call.product ? everyChangeTo(need) : need));
  });
}

/** Why no loan with limits sends the call, or null if one may. */
function whyUnjudgeable(call: ApiCall, headerNames: string[]): string | null {
  if (!call.path.replace(/\/$/, '').split('/').slice(1).every(isPlain))
    return 'The path has an empty segment or characters that servers read in different ways.';
  if (overridesMethod(call, headerNames)) return 'The request overrides its own method or path.';
  if (runsOtherCode(call)) return 'The call runs a function or carries other requests, which cannot be judged.';
  return call.requirement ? null : 'The call is not in the app’s list of Zoho’s calls, so it cannot be judged.';
}

function whyNotRead(call: ApiCall): string {
  if (call.namedOperation === 'unclear') return 'the call does not plainly name one operation that reads';
  const needs = call.requirement?.alternatives[0]?.needs ?? [];
  return needsOnlyRead(needs) ? `this ${call.method} may change data` : `the call needs ${named(needs)}`;
}

/** Why the call may not be sent and what would help, or null if it may be sent. */
export function objectionTo(call: ApiCall, headerNames: string[], { readOnly, scopes }: LoanLimits): Objection | null {
  if (!readOnly && !scopes) return null;
  const unjudgeable = whyUnjudgeable(call, headerNames);
  if (unjudgeable) return { message: unjudgeable, next: ONLY_WITHOUT_LIMITS };

  const isRead = isKnownRead(call);
  if (readOnly && !isRead)
    return {
      message: `The loan is read-only, and ${whyNotRead(call)}.`,
      next: 'To make this call, make a loan that is not read-only.',
    };
  if (!scopes) return null;

  const granted = grantedIn(call.product, scopes);
  const lacking = needsOf(call, isRead).map((needs) => needs.filter((need) => granted.lacking(need).length > 0));
  if (lacking.some((needs) => needs.length === 0)) return null;
  return { message: `The loan lacks ${named(lacking[0] ?? [])}.`, next: 'Lend the token with more scopes.' };
}

/** The scopes that a loan leaves of its token's. */
export function lentScopes(tokenScopes: string[], { readOnly, scopes }: LoanLimits): string[] {
  if (!readOnly) return scopes ?? tokenScopes;
  const reading = (scopes ?? tokenScopes).flatMap((text) => {
    const scope = parseScope(text);
    const reads = scope && OPERATIONS[scope.operation].some((right) => right === 'READ');
    return reads ? spell(scope.resource, 'READ') : [];
  });
  return minimizeScopes(reading);
}

/** A loan cannot add a scope, and a mistake in its list would show only as refused calls. */
export function assertLendable(tokenScopes: string[], scopes: string[]): void {
  const refuse = (message: string, next: string) => new AppError('invalid_input', { field: 'scopes', message, next });
  if (scopes.length === 0) throw refuse('The list of scopes is empty.', 'Name at least one, or lend all.');
  const held = new Granted(tokenScopes);
  for (const text of scopes) {
    const [scope, { verdict, suggestion }] = [parseScope(text), checkScope(text)];
    // An entry that is no scope at all is not repeated, in case it is a secret.
    if (!scope || verdict === 'invalid')
      throw refuse(
        'The list has an entry that is not a valid scope.',
        suggestion ? `Did you mean ${suggestion}?` : 'ztm scopes check shows which.',
      );
    const rights = held.perhapsOn(scope.resource);
    if (tokenScopes.length > 0 && !OPERATIONS[scope.operation].every((right) => rights.includes(right)))
      throw refuse(
        `The token itself lacks ${/[0-9a-f]{32}/i.test(text) ? 'one of the scopes' : shorten(text, 100)}.`,
        'A loan cannot add a scope. Choose among the token’s own.',
      );
  }
}
