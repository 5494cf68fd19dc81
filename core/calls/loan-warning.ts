// Says, when a loan is made, which of its scopes will be of no use to the tool.
import type { LoanLimits } from '../loans';
import { rowsOf, type CallRow } from '../products/call-table';
import { productOf } from '../products/index';
import type { Product } from '../products/product';
import { localName } from '../scopes/catalog';
import { METHODS, requirementFrom } from '../scopes/endpoints';
import { OPERATIONS, parseScope } from '../scopes/grammar';
import { grantedIn } from '../scopes/granted';
import { shorten } from '../text/clean';
import type { ApiCall } from './api-call';
import { objectionTo } from './loan-limits';
import { withNamedOperation } from './named-operation';

const SCOPES_NAMED = 3;

/** A call that a row describes. `module` is a module's name in scopes. */
function exampleOf(product: Product, row: CallRow, module: string): ApiCall {
  const path = row.path.replace('/{rest}', '').replace(/\{\w+\}/g, '1');
  const scopes = row.path.includes('{module}') ? row.scopes.replaceAll('{module}', module) : row.scopes;
  const requirement = requirementFrom(product, { ...row, scopes }, []);
  return { method: row.method, host: '', path, query: '', product, requirement };
}

/** The call, or where its content says what it does, one that reads and one that may write. */
function formsOf(call: ApiCall): ApiCall[] {
  const withMethod = (method: string) =>
    withNamedOperation({ ...call, query: `?method=${method}` }, { contentType: '', text: '' });
  if (call.product.api?.readingMethods) return [withMethod('workbook.list'), withMethod('workbook.create')];
  const judged = withNamedOperation(call, undefined);
  return [judged.namedOperation ? { ...judged, namedOperation: 'read' } : judged];
}

/** A quick test by the text, since judging every row for every scope would slow a command's start. */
function rowsThatMayNeed(scope: string, product: Product): CallRow[] {
  const name = localName(parseScope(scope)?.resource ?? '');
  const rows = METHODS.flatMap((method) => rowsOf(product, method));
  if (name === product.fullAccess?.toLowerCase() || product.standsFor?.[name]) return rows;
  const spellings = [`.${name}.`, `.${name.split('.', 1)[0]}.{module}.`];
  return rows.filter(({ scopes }) => spellings.some((spelling) => scopes.toLowerCase().includes(spelling)));
}

/** Whether the limits pass any call that needs this scope. */
function isOfUse(scope: string, product: Product, limits: LoanLimits): boolean {
  const granted = grantedIn(product, [scope]);
  const module = parseScope(scope)?.resource.split('.')[2] ?? 'leads';
  const needsScope = ({ requirement }: ApiCall) =>
    requirement?.alternatives.some(({ needs }) =>
      needs.some((need) => granted.lacking(need).length < OPERATIONS[need.operation].length),
    );
  const passes = (call: ApiCall) => needsScope(call) && objectionTo(call, [], limits) === null;
  return rowsThatMayNeed(scope, product).some((row) => formsOf(exampleOf(product, row, module)).some(passes));
}

function isRefused(scope: string, limits: LoanLimits): boolean {
  const product = productOf(scope);
  const isLimited = limits.readOnly || limits.scopes !== null;
  // These go along with other products' calls, or are for signing in.
  if (product?.shared || !parseScope(scope)) return false;
  if (!product) return isLimited;
  return !product.api || (isLimited && !isOfUse(scope, product, limits));
}

const includesRead = (scope: string) =>
  OPERATIONS[parseScope(scope)?.operation ?? 'READ'].some((right) => right === 'READ');

function listed(scopes: string[]): string {
  const names = scopes.slice(0, SCOPES_NAMED).map((scope) => shorten(scope, 100));
  const more = scopes.length - names.length;
  return more > 0 ? `${names.join(', ')} and ${more} more` : names.join(', ');
}

/** A sentence that names the lent scopes whose calls will all be refused, or null if there are none. */
export function loanWarning(tokenScopes: string[], limits: LoanLimits): string | null {
  const lent = limits.scopes ?? tokenScopes;
  const refused = lent.filter((scope) => isRefused(scope, limits));
  // Whoever asks only for read-only expects to lose the scopes that write, but not to lose all.
  const expectsLoss = limits.readOnly && !limits.scopes && refused.length < lent.length;
  const unexpected = expectsLoss ? refused.filter(includesRead) : refused;
  if (unexpected.length === 0) return null;
  const reason = unexpected.every((scope) => !productOf(scope)?.api)
    ? 'the app does not know their product’s calls'
    : 'its limits pass none of those in the app’s list of Zoho’s calls';
  return `The loan will refuse the calls of ${listed(unexpected)}, because ${reason}.`;
}
