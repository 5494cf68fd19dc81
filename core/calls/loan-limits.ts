// Decides whether a narrowed loan covers a call. What is in doubt is refused.
import { AppError } from '../errors';
import type { LoanLimits } from '../loans';
import { spell } from '../scopes/catalog';
import { checkScope } from '../scopes/check';
import type { Need } from '../scopes/endpoints';
import { OPERATIONS, parseScope } from '../scopes/grammar';
import { Granted, grantedIn } from '../scopes/granted';
import { minimizeScopes } from '../scopes/minimize';
import { shorten } from '../text/clean';
import type { ApiCall } from './destination';
import { overridesMethod, runsOtherCode, seemsToAct } from './side-effects';

/** Letters, digits and a few marks that no server reads as structure. The rules take `:` and `$` for placeholders. */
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

const onlyReads = (needs: Need[]) => needs.every(({ operation }) => operation === 'READ');
const named = (needs: Need[]) => needs.map(({ resource, operation }) => spell(resource, operation)).join(', ');

/** Why the call may not be sent, or null if it may. */
export function objectionTo(call: ApiCall, headerNames: string[], { readOnly, scopes }: LoanLimits): string | null {
  if (!readOnly && !scopes) return null;
  const { method, path, product, requirement } = call;
  if (!path.replace(/\/$/, '').split('/').slice(1).every(isPlain))
    return 'The path has an empty segment or characters that servers read in different ways.';
  if (overridesMethod(call, headerNames)) return 'The request overrides its own method or path.';
  if (runsOtherCode(call)) return 'The call runs a function or carries other requests, which cannot be judged.';
  if (!requirement) return 'The app does not know this call.';
  if (method === 'GET' && seemsToAct(call)) return 'This GET may change data.';

  const { alternatives } = requirement;
  const granted = scopes && grantedIn(product, scopes);
  const fitting = alternatives.filter(
    ({ needs }) => (!readOnly || onlyReads(needs)) && needs.every((need) => !granted?.lacking(need).length),
  );
  // A guess may pass nothing but a GET that needs READ, whichever way it is read.
  const isPlainRead = method === 'GET' && alternatives.every(({ needs }) => onlyReads(needs));
  if (fitting.some(({ guess }) => !guess || isPlainRead)) return null;
  if (fitting.length > 0) return 'Zoho does not clearly document what this call needs.';
  const needs = alternatives[0]?.needs ?? [];
  return readOnly && !onlyReads(needs)
    ? `The loan is read-only, and the call needs ${named(needs)}.`
    : `The loan lacks ${named(needs.filter((need) => granted?.lacking(need).length))}.`;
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

/** A loan can only narrow, and a slip in its list would show only as refused calls. */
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
        'A loan can only narrow. Choose among the token’s scopes.',
      );
  }
}
