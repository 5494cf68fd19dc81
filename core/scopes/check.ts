// Calling a real scope invalid is worse than missing a typo, so only evident faults are invalid.
import { nearWords } from '../text/spelling';
import { productOf, PRODUCTS } from '../products/index';
import { namesIn } from '../products/product';
import {
  knownOperations,
  knownResource,
  localName,
  namesAfter,
  OPENID_SCOPES,
  SERVICES,
  spell,
  subResources,
} from './catalog';
import { asOperation, familyOf, parseScope, type Operation } from './grammar';

export interface ScopeCheck {
  input: string;
  verdict: 'valid' | 'unknown' | 'invalid';
  code?: 'INVALID_SCOPE' | 'INVALID_OPERATION_TYPE';
  /** What to put in its place: one scope, or several with commas. */
  suggestion?: string;
  note?: string;
}

type Finding = Omit<ScopeCheck, 'input'>;

const USUAL_OPERATIONS = ['READ', 'CREATE', 'UPDATE', 'DELETE', 'CUSTOM', 'WRITE', 'ALL'];
const MAX_PARTS = 5;
const MAX_LENGTH = 200;
const HTTP_METHODS = new Map<string, Operation>([
  ['GET', 'READ'],
  ['POST', 'CREATE'],
  ['PUT', 'UPDATE'],
  ['PATCH', 'UPDATE'],
]);
const SYNONYMS = new Map<string, Operation>([
  ['VIEW', 'READ'],
  ['READONLY', 'READ'],
  ['ADD', 'CREATE'],
  ['INSERT', 'CREATE'],
  ['EDIT', 'UPDATE'],
  ['REMOVE', 'DELETE'],
  ['FULL', 'ALL'],
]);
/** Modules of Zoho's own that the catalog has no scope for. */
const BUILT_IN_MODULE =
  /^(visits|potentials|projects|social|documents|reports|feeds|meetings|analytics|salesinbox|desk|appointments_\w+|\w+__s)$/i;

const squashed = (name: string) => name.toLowerCase().replace(/[_-]/g, '');
const isCrm = (parts: string[]) => parts[0]?.toLowerCase() === 'zohocrm';

/** The known name that a word is, or is an evident slip for. */
function intended(word: string, names: string[], maxEdits: number): string | undefined {
  const plain = squashed(word);
  return (
    names.find((name) => name.toLowerCase() === word.toLowerCase()) ??
    names.find((name) => [plain, `${plain}s`, plain.replace(/s$/, '')].includes(squashed(name))) ??
    nearWords(word, names, maxEdits)[0]
  );
}

function intendedService(word: string): string | undefined {
  // One edit at most: ZohoFSM is a real service two edits from ZohoCRM, and short names are near everything.
  const bare = (name: string) => squashed(name).replace(/^zoho| /g, '');
  // People add or drop "Zoho", or write a product's name where its prefix is another.
  const byName = PRODUCTS.find(
    ({ name, prefix, shared }) => bare(word) === bare(prefix) || (!shared && bare(word) === bare(name)),
  );
  return (
    intended(word, SERVICES, 0) ??
    byName?.prefix ??
    intended(word, SERVICES, word.length > 5 ? 1 : 0) ??
    PRODUCTS.find(({ prefix }) => bare(prefix).length > 4 && nearWords(bare(word), [bare(prefix)], 1)[0])?.prefix
  );
}

const looksLikeCustomModule = (name: string) =>
  !BUILT_IN_MODULE.test(name) && /^[A-Z][a-z]|\d|__c$|^custom_?mod/.test(name);

/** One for every four letters, and at most two. */
const typosAllowedIn = (word: string) => Math.min(2, Math.floor(word.length / 4));

function respell(parts: string[]): { parts: string[]; note?: string } {
  const fixed: string[] = [];
  let note: string | undefined;
  for (const part of parts) {
    const meant = fixed.length === 0 ? intendedService(part) : intended(part, namesAfter(fixed), typosAllowedIn(part));
    const custom = !meant && fixed.join('.') === 'ZohoCRM.modules' && looksLikeCustomModule(part);
    if (custom) note = 'A custom module cannot be named alone; “custom” covers them all.';
    else if (meant && meant.toLowerCase() !== part.toLowerCase()) note = `“${part}” should be “${meant}”.`;
    fixed.push(custom ? 'custom' : (meant ?? part));
  }
  return { parts: fixed, note };
}

function intendedOperation(word: string, crm: boolean, known: boolean): Operation | undefined {
  const upper = word.toUpperCase();
  const [near = ''] = nearWords(upper, USUAL_OPERATIONS, upper.length >= 6 && crm ? 2 : 1);
  // Other products have names such as "call" that are one edit from an operation.
  const slip = known || word === upper ? asOperation(near) : undefined;
  return HTTP_METHODS.get(upper) ?? slip ?? (known ? SYNONYMS.get(upper) : undefined);
}

/** Null where the last part may be an operation of another product's own, such as EXECUTE. */
function splitOperation(parts: string[]): { resource: string[]; operation: string; fault?: string } | null {
  const last = parts.at(-1) ?? '';
  const before = parts.slice(0, -1);
  const [usual = 'READ'] = knownOperations(respell(parts).parts.join('.'));
  const missing = { resource: parts, operation: usual, fault: 'The operation is missing.' };
  const wrong = (operation: string) => ({ resource: before, operation, fault: `“${last}” is not an operation.` });
  // "custom" is both an operation and a module.
  const isOdd = !USUAL_OPERATIONS.includes(last.toUpperCase()) && isCrm(parts);
  if (asOperation(last) && !isOdd && !(last === last.toLowerCase() && knownResource(parts.join('.'))))
    return { resource: before, operation: last };
  if (parts.length === 2 || knownResource(parts.join('.'))) return missing;

  const crm = isCrm(respell(before).parts);
  const meant = intendedOperation(
    last,
    crm,
    crm || (Boolean(knownResource(respell(before).parts.join('.'))) && namesAfter(respell(before).parts).length === 0),
  );
  if (knownResource(respell(parts).parts.join('.')) && !meant) return missing;
  if (meant) return wrong(meant);
  // Other products have odd operations of their own, so only a near miss of a usual one is wrong.
  if (!crm) return null;
  const nothingMayFollow = knownResource(before.join('.')) && namesAfter(before).length === 0;
  return nothingMayFollow || parts.length > 3 || last === last.toUpperCase() ? wrong('READ') : missing;
}

function checkWellFormed(parts: string[]): Finding {
  const split = splitOperation(parts);
  if (!split) return { verdict: 'unknown', note: 'It does not end in one of the usual operations.' };
  const { parts: resource, note } = respell(split.resource);
  const operation = split.operation.toUpperCase();
  const suggestion = [...resource, operation].join('.');
  if (resource.length === 1) {
    return {
      verdict: 'invalid',
      code: 'INVALID_SCOPE',
      note: 'It needs a name between the service and the operation.',
      ...(isCrm(resource) && { suggestion: `ZohoCRM.modules.${operation}` }),
    };
  }
  const isServiceRight = resource[0]?.toLowerCase() === parts[0]?.toLowerCase();
  if (note && isServiceRight && productOf(suggestion)?.scopesFromClients) {
    if (!split.fault)
      return {
        verdict: 'unknown',
        suggestion,
        note: 'The app does not know this scope, but knows one with a similar name.',
      };
    const asWritten = [...split.resource, operation].join('.');
    return { verdict: 'invalid', code: 'INVALID_OPERATION_TYPE', suggestion: asWritten, note: split.fault };
  }
  if (note) return { verdict: 'invalid', code: 'INVALID_SCOPE', suggestion, note };
  if (split.fault) return { verdict: 'invalid', code: 'INVALID_OPERATION_TYPE', suggestion, note: split.fault };

  const known = knownResource(resource.join('.'));
  const advice =
    known && Object.entries(productOf(known)?.advice ?? {}).find(([name]) => name === localName(known))?.[1];
  if (advice) {
    const instead = namesIn(advice.instead).map((name) => `${resource[0]}.${name}.${operation}`);
    return { verdict: 'valid', ...(instead.length > 0 && { suggestion: instead.join() }), note: advice.note };
  }
  const offered = knownOperations(resource.join('.'));
  if (offered.some((listed) => listed === operation)) return { verdict: 'valid' };
  if (known) return { verdict: 'unknown', note: `It is known only with ${offered.join(', ')}.` };
  if (
    resource.length === 3 &&
    resource.slice(0, 2).join('.') === 'ZohoCRM.modules' &&
    !BUILT_IN_MODULE.test(resource[2] ?? '')
  ) {
    return {
      verdict: 'unknown',
      suggestion: `ZohoCRM.modules.custom.${operation}`,
      note: 'If this is a custom module, it needs “custom”.',
    };
  }
  const elsewhere =
    isCrm(resource) &&
    ['modules', 'settings']
      .map((family) => knownResource(`ZohoCRM.${family}.${resource.slice(1).join('.')}`))
      .find(Boolean);
  return {
    verdict: 'unknown',
    note: 'The app does not know this scope. It may well be real.',
    ...(elsewhere && { suggestion: `${elsewhere}.${operation}` }),
  };
}

/** Undoes a lost comma, a doubled dot, a dot within the service's name, or other separators in place of dots. */
const repaired = (input: string) =>
  input
    .replace(/[^\w.-]+/g, '.')
    .replace(/\.{2,}/g, '.')
    .replace(/^\.|\.$/g, '')
    .replace(/^zoho\.(?=\w+\.\w+\.)/i, 'Zoho')
    .replace(/(\.(?:ALL|READ|WRITE|CREATE|UPDATE|DELETE))\.?(?=Zoho\w+\.\w+\.|AaaServer\.)/gi, '$1,');

/** Before OAuth, a product had one scope, such as ZohoCRM/crmapi. No single scope takes its place. */
function checkAuthtokenScope(input: string): Finding | null {
  const service = /^(\w+)\/\w*api$/i.exec(input)?.[1];
  if (!service) return null;
  const product = productOf(intendedService(service) ?? '');
  const examples = subResources(product?.prefix ?? '')
    .filter((resource) => resource === familyOf(resource))
    .slice(0, 3)
    .map((resource) =>
      spell(resource, knownOperations(resource).find((one) => one === 'ALL') ?? knownOperations(resource)[0] ?? 'ALL'),
    );
  const instead = product ? ` ${product.name} now has scopes such as ${examples.join(', ')}.` : '';
  return {
    verdict: 'invalid',
    code: 'INVALID_SCOPE',
    note: `It belongs to authtokens, which Zoho has retired.${instead}`,
  };
}

/** The usual case, which needs no search for slips. */
function isPlainlyValid(input: string): boolean {
  const scope = parseScope(input);
  if (!scope || knownResource(input) || productOf(input)?.advice?.[localName(scope.resource)]) return false;
  return knownOperations(scope.resource).includes(scope.operation);
}

function examine(input: string): Finding {
  if (isPlainlyValid(input)) return { verdict: 'valid' };
  if (OPENID_SCOPES.includes(input.toLowerCase())) return { verdict: 'valid' };
  const malformed: Finding = {
    verdict: 'invalid',
    code: 'INVALID_SCOPE',
    note: 'A scope looks like Service.name.OPERATION.',
  };
  if (input.length > MAX_LENGTH) return malformed;
  const retired = checkAuthtokenScope(input);
  if (retired) return retired;

  const parts = input.split('.');
  const tidy = repaired(input);
  if (tidy === input) return parts.length < 2 || parts.length > MAX_PARTS ? malformed : checkWellFormed(parts);
  const pieces = tidy.split(',').map((piece) => {
    const { verdict, suggestion } = examine(piece);
    return verdict === 'invalid' ? suggestion : piece;
  });
  return pieces.every(Boolean) ? { ...malformed, suggestion: pieces.join() } : malformed;
}

export const checkScope = (input: string): ScopeCheck => ({ input, ...examine(input) });
