// Judges the calls whose path does not say what they do: Sheet's by their `method` field, and Catalyst's by their statement.
import type { Requirement } from '../scopes/endpoints';
import type { Operation } from '../scopes/grammar';
import type { ApiCall, NamedOperation } from './api-call';
import { formFields, urlEncodedFields } from './form-fields';
import { needsOnlyRead } from './side-effects';

/** A whole body that is not compressed. */
export interface CallBody {
  /** Empty if the request has none. */
  contentType: string;
  text: string;
}

const NO_BODY: CallBody = { contentType: '', text: '' };
const ONE_SELECT = /^\s*\{\s*"query"\s*:\s*"\s*select\s[^"\\;]*"\s*\}\s*$/i;
const SHEET_NEEDS: Record<NamedOperation, Operation[]> = {
  read: ['READ'],
  write: ['UPDATE'],
  unclear: ['READ', 'UPDATE'],
};

const carriesStatement = ({ product, requirement }: ApiCall) =>
  requirement !== null && product.api?.statementRow === `${requirement.row.method} ${requirement.row.path}`;

/** A row that never takes READ changes data, whatever its `method` says. */
const hasMethodField = ({ product, requirement }: ApiCall) =>
  product.api?.readingMethods !== undefined &&
  (requirement?.alternatives.some(({ needs }) => needsOnlyRead(needs)) ?? false);

/** Every field that a server might take for `method` counts, since which of several wins is not known. */
function operationInMethodField({ product, query }: ApiCall, body: CallBody | undefined): NamedOperation {
  const inBody = body && formFields(body.contentType, body.text);
  if (!inBody) return 'unclear';
  const methods = [...urlEncodedFields(query), ...inBody].filter(([name]) => /method/i.test(name));
  if (!methods.some(([name]) => name === 'method')) return 'unclear';
  const reading = methods.filter(([, value]) => product.api?.readingMethods?.test(value));
  if (reading.length === methods.length) return 'read';
  return reading.length === 0 ? 'write' : 'unclear';
}

function operationInStatement({ path, query }: ApiCall, body: CallBody | undefined): NamedOperation {
  const statement = body?.text.replace(/\\[nrt"]/g, ' ') ?? '';
  const isPlain = query === '' && /\/query\/?$/i.test(path) && /^application\/json\b/i.test(body?.contentType ?? '');
  return isPlain && ONE_SELECT.test(statement) ? 'read' : 'unclear';
}

function needing(requirement: Requirement, operations: Operation[]): Requirement {
  const advised = requirement.alternatives[0]?.needs ?? [];
  const needs = advised.flatMap((need) => operations.map((operation) => ({ ...need, operation })));
  return { ...requirement, alternatives: [{ needs, guess: true }] };
}

/** `body` is left out if it could not be read. */
export function withNamedOperation(call: ApiCall, body: CallBody | undefined): ApiCall {
  if (carriesStatement(call)) return { ...call, namedOperation: operationInStatement(call, body) };
  if (!call.requirement || !hasMethodField(call)) return call;
  // A GET with a body is never sent.
  const namedOperation = operationInMethodField(call, call.method === 'GET' ? NO_BODY : body);
  return { ...call, namedOperation, requirement: needing(call.requirement, SHEET_NEEDS[namedOperation]) };
}
