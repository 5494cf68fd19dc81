// Finds the API call that a pasted error is about, and its product.
import { kindByWords } from '../products/errors';
import { servedAt } from '../products/hosts';
import { PRODUCTS } from '../products/index';
import type { ErrorKind, Product } from '../products/product';
import { requirementsOf, type Call } from '../scopes/endpoints';
import type { Address } from './addresses';
import type { Clues } from './clues';

export interface ApiRequest {
  address: Address;
  call: Call;
  product: Product;
}

export interface ApiError {
  kind: ErrorKind;
  /** From the app's tables. Null if the error was told by its words. */
  code: string | null;
  /** Those that give it. */
  products: Product[];
}

/** Zoho's messages, for a log that has dropped the code. */
const MESSAGES: [RegExp, ErrorKind][] = [
  [/invalid oauth scope to access|OAuth Token does not contain the scope|Invalid OAuth scope[."']/i, 'scope'],
  [/invalid oauth (access )?token|OAuth Token you provided is invalid/i, 'dead'],
  [
    /belongs to multiple organizations|not associated with the CompanyID|value passed for the 'orgId' parameter/i,
    'organization',
  ],
  [/Crm_Implied_\w|permission denied to access the (module|api)/i, 'permission'],
];
/** Other services use these too. */
const COMMON_CODES = [
  'INVALID_TOKEN',
  'AUTHENTICATION_FAILURE',
  'AUTHORIZATION_FAILED',
  'NO_PERMISSION',
  'SCOPE_MISMATCH',
];
/** A number alone could be anyone's code, such as a WebSocket's 1000. It counts if the words around it fit its meaning. */
const FITTING_WORDS: Partial<Record<ErrorKind, RegExp>> = {
  dead: /oauth|authtoken|access token|\b401\b/i,
  scope: /scope/i,
  either: /scope|aut(h)?ori[sz]|berechtig|\b401\b/i,
  'scope-or-plan': /scope|licen[sc]e|\bplan\b|upgrade/i,
  organization: /organi[sz]a|company/i,
};

const CODE_FIELD = /code["']\s{0,3}:/i;
/** Only a message in English can show that a code is not Zoho's. */
const ENGLISH_MESSAGE = /(message|description|msg|reason)["']\s{0,3}:\s{0,3}["'][ !#-~]{8,500}(["']|$)/i;

function productOfAddress({ host, path }: Address, call: Call): Product | undefined {
  const [only, ...others] = requirementsOf(call);
  if (only && others.length === 0) return only.product;
  const candidates = host ? [...new Set(servedAt(host).map(({ product }) => product))] : PRODUCTS;
  const [first] = candidates;
  if (host && candidates.length === 1 && !first?.shared) return first;
  const root = path.toLowerCase().split('/')[1];
  return PRODUCTS.find(({ id, api, shared }) => api && !shared && id === root);
}

/** The last one, since a log names the call that failed after those that worked. */
export function findApiRequest({ addresses, isForeign }: Clues): ApiRequest | null {
  if (isForeign) return null;
  for (const address of addresses.toReversed()) {
    const host = servedAt(address.host).length > 0 ? address.host : undefined;
    const call = { method: address.method ?? 'GET', url: address.path, host, region: address.region ?? undefined };
    const isApiHost = host !== undefined || address.host === '' || address.host.includes('zohoapis');
    const product = isApiHost && address.path.length > 1 && productOfAddress(address, call);
    if (product) return { address, call, product };
  }
  return null;
}

function isCredible(code: string, kind: ErrorKind, clues: Clues): boolean {
  const { text, words, numbers, isBare, isForeign, mentionsZoho } = clues;
  if (/^[A-Z]\d+$/.test(code)) return words.has(code) && (mentionsZoho || isBare || /["']id["']/.test(text));
  if (!/^\d+$/.test(code)) return words.has(code) && !(isForeign && COMMON_CODES.includes(code));
  if (!numbers.has(code) || isForeign) return false;
  const isReplyWithoutWords = CODE_FIELD.test(text) && !ENGLISH_MESSAGE.test(text);
  const fitting = FITTING_WORDS[kind];
  if (!fitting) return isBare || (mentionsZoho && CODE_FIELD.test(text));
  return (
    isBare ||
    isReplyWithoutWords ||
    fitting.test(text) ||
    (mentionsZoho && !/(exit|close|closed with)\W{1,2}code/i.test(text))
  );
}

function errorsOf(products: Product[], clues: Clues): ApiError[] {
  const byCode = new Map<string, ApiError>();
  for (const product of products) {
    for (const [kind, codes] of Object.entries(product.api?.errors ?? {}) as [ErrorKind, string[]][]) {
      for (const code of codes.filter((candidate) => isCredible(candidate, kind, clues))) {
        const error = byCode.get(code) ?? { kind: kindByWords(kind, clues.text), code, products: [] };
        error.products.push(product);
        byCode.set(code, error);
      }
    }
  }
  // Of several, the last in the text is the one that ended the job.
  return [...byCode]
    .sort(([a], [b]) => clues.text.lastIndexOf(b) - clues.text.lastIndexOf(a))
    .map(([, error]) => error);
}

/** A number means something only in its own product. A word means the same in all of them. */
export function findApiErrors(clues: Clues, product: Product | undefined): ApiError[] {
  const own = product ? errorsOf([product], { ...clues, mentionsZoho: true }) : [];
  if (own.length > 0) return own;
  const ofAnyProduct = errorsOf(PRODUCTS, clues).filter(({ code }) => !product || !/^\d+$/.test(code ?? ''));
  if (ofAnyProduct.length > 0 || clues.isForeign) return ofAnyProduct;

  const kind = MESSAGES.find(([words]) => words.test(clues.text))?.[1];
  if (kind) return [{ kind, code: null, products: [] }];
  const isCode57 = clues.mentionsZoho && /You are not authorized to perform this operation/.test(clues.text);
  return isCode57 ? [{ kind: 'either', code: null, products: [] }] : [];
}
