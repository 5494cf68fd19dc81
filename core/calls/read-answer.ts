// Reads from Zoho's reply whether a call worked. The HTTP status alone does not tell: several products fail with 200.
import { codesIn, errorOf, kindByWords } from '../products/errors';
import type { ErrorKind, Product } from '../products/product';
import { isObject, parseJson } from '../text/json';

export interface Refusal {
  kind: ErrorKind | 'other';
  /** Zoho's code, if it has the shape of one and so is safe to show. */
  code: string | null;
}

export interface RecordCount {
  failed: number;
  total: number;
}

export interface Answer {
  /** Null if the call worked, even if only for some of its records. */
  refusal: Refusal | null;
  /** Set if some records of a write failed. */
  records: RecordCount | null;
}

export interface ReplyToRead {
  status: number;
  /** Null if the body is a file, or too large to be an error. */
  text: string | null;
  /** Only the reply to a write lists a result for each record. */
  isWrite: boolean;
}

const NOT_MODIFIED = 304;
const FAILURE_WORD = /^(error|failure|failed)$/i;
const CODE_SHAPE = /^([A-Z][A-Z_]{2,50}|[A-Z]?\d{1,6})$/;
const REFUSES_TOKEN = /invalid[ _]?oauth[ _]?(access )?token/i;
/** The fields that hold an error or its words. A record's own fields are never searched. */
const ERROR_FIELD =
  /^(errors?|response|response_status|status|messages?|title|cause|description|error_?(code|message)|code)$/i;

const isFailureWord = (value: unknown) => typeof value === 'string' && FAILURE_WORD.test(value);

function hasContent(value: unknown): boolean {
  if (typeof value === 'object' && value !== null) return Object.keys(value).length > 0;
  return Boolean(value) && value !== 'false';
}

function hasFailureCode({ api }: Product, { code }: Record<string, unknown>): boolean {
  const isNumber = (typeof code === 'number' || typeof code === 'string') && /^\d+$/.test(String(code));
  return isNumber && api?.successCode !== undefined && String(code) !== api.successCode;
}

/** Whether an object reports a failure. One with an ID is a record, whose status and errors are its own data. */
function reportsFailure(product: Product, value: unknown): boolean {
  if (!isObject(value) || 'id' in value) return false;
  const { status, error, errors, data, response, response_status, returnvalue } = value;
  return (
    isFailureWord(status) ||
    isFailureWord(response) ||
    hasContent(error) ||
    (hasContent(errors) && !hasContent(data)) ||
    (isObject(status) && Number(status.code) >= 400) ||
    (status !== 'success' && hasFailureCode(product, value)) ||
    [response, response_status, returnvalue].some((inner) => reportsFailure(product, inner))
  );
}

/** People and Campaigns answer in XML unless they are asked for JSON. */
function readXmlError(text: string): unknown {
  const start = text.slice(0, 2000);
  if (!/^\s*(<\?xml[^>]*>\s*)?<response\b[^>]*>/.test(start)) return null;
  if (!/<status>\s*(error|failure)\s*<|<errors?>/i.test(start)) return null;
  const field = (name: string) => new RegExp(`<${name}>([^<]*)<`).exec(start)?.[1];
  return { status: 'error', code: field('code'), message: field('message') };
}

/** A write's reply lists one result for each record, under a name such as `data`, `users` or `result`. */
function recordResults(body: unknown): unknown[] {
  if (Array.isArray(body)) return body;
  const lists = isObject(body) ? Object.entries(body).filter(([name]) => !/^errors?$/.test(name)) : [];
  const isResult = (item: unknown) => isObject(item) && ('status' in item || 'code' in item) && !('id' in item);
  return lists.flatMap(([, value]): unknown[] => (Array.isArray(value) && value.every(isResult) ? value : []));
}

function errorTexts(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (depth > 4 || typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) return value.slice(0, 5).flatMap((item) => errorTexts(item, depth + 1));
  const fields = Object.entries(value).filter(([name]) => ERROR_FIELD.test(name));
  return fields.flatMap(([, inner]) => errorTexts(inner, depth + 1));
}

const firstSafeCode = (codes: string[]) => codes.find((code) => CODE_SHAPE.test(code)) ?? null;

function refusalOfWholeCall(product: Product, status: number, body: unknown): Refusal {
  const codes = codesIn(body);
  const known = errorOf(product, codes);
  if (known && known.kind !== 'either') return { ...known, kind: kindByWords(known.kind, errorTexts(body).join(' ')) };
  const code = known?.code ?? firstSafeCode(codes);
  if ([...codes, ...errorTexts(body)].some((text) => REFUSES_TOKEN.test(text))) return { kind: 'dead', code };
  if (known || status === 401) return { kind: 'either', code };
  return { kind: status === 429 ? 'busy' : 'other', code };
}

export function readAnswer(product: Product, { status, text, isWrite }: ReplyToRead): Answer {
  if (status === NOT_MODIFIED) return { refusal: null, records: null };
  const body = text === null ? null : (parseJson(text) ?? readXmlError(text));
  const isOk = status < 300;
  if (isOk && codesIn(body).some((code) => product.api?.noRecordsCodes?.includes(code)) && !isWrite)
    return { refusal: null, records: null };

  const listFailed =
    Array.isArray(body) && body.length > 0 && body.every((item) => isObject(item) && isFailureWord(item.response));
  const results = isWrite ? recordResults(body) : [];
  const failed = results.filter((result) => reportsFailure(product, result));
  const someWorked = failed.length < results.length;
  const records = failed.length > 0 ? { failed: failed.length, total: results.length } : null;

  // A call that changed some records must never be sent again, whatever the others' codes say.
  if (records && someWorked) return { refusal: isOk ? null : { kind: 'other', code: null }, records };
  if (!isOk || listFailed || reportsFailure(product, body))
    return { refusal: refusalOfWholeCall(product, status, body), records };
  return { refusal: records && { kind: 'other', code: firstSafeCode(codesIn(failed)) }, records };
}
