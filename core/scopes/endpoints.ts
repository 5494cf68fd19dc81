import type { Region } from '../regions';
import { nearWords } from '../spelling';
import { knownResource, namesAfter } from './catalog';
import { ENDPOINT_RULES } from './endpoint-rules';
import { parseScope, type Scope } from './grammar';

export interface Call {
  method: string;
  url: string;
  /** The module that a COQL query selects from. */
  queriedModule?: string;
  /** The data center of the call's host, if it has one of Zoho's. */
  region?: Region;
}

export interface Requirement {
  scopes: Scope[];
  /** The scope name of the call's module, where it can be told. */
  module: string | null;
  version: number;
  /** A standard module that the URL's custom one may be a slip for. */
  similarModule?: string;
}

export const METHODS: Record<string, string> = {
  GET: 'READ',
  POST: 'CREATE',
  PUT: 'UPDATE',
  PATCH: 'UPDATE',
  DELETE: 'DELETE',
};
const MAX_PATH_LENGTH = 2000;

const NOT_A_MODULE =
  'settings|org|users|actions|files|coql|bulk|upload|functions|workflow_configurations|notifications|features|apis|templates';
const PLACEHOLDER = '[{<:$][^/]*';
const SYMBOLS: Record<string, string> = {
  '@': `(?!(?:${NOT_A_MODULE})(?:/|$))([a-z]\\w*|${PLACEHOLDER})`,
  '#': `(?:(?=[^/]*\\d)[\\w-]+|\\w*_id|id|${PLACEHOLDER})`,
  '*': '(?!actions?(?:/|$)|__|\\.)[^/]+',
  '(': '(?:',
  '[': '(?:',
  ']': ')?',
};

let compiled: { methods: string; pattern: RegExp; needs: string[] }[] | undefined;
const rules = () =>
  (compiled ??= ENDPOINT_RULES.map(([methods, path, needs]) => ({
    methods,
    pattern: new RegExp(`^${path.replace(/[@#*([\]]/g, (symbol) => SYMBOLS[symbol] ?? symbol)}$`, 'i'),
    needs: needs.split(' '),
  })));

const API_NAMES = new Map([
  ['sales_orders', 'salesorders'],
  ['purchase_orders', 'purchaseorders'],
  ['price_books', 'pricebooks'],
  ['appointments__s', 'appointments'],
  ['services__s', 'services'],
]);

/** Zoho's own modules, so not `custom`, whose scope is not documented. */
const UNPLACED_MODULE = /^(potentials|visits|meetings|(?!appointments__s|services__s)\w+__s)$/i;

/** The name under which a module of the API appears in scopes; null for a placeholder. */
function moduleScopeName(apiName: string): string | null {
  const name = apiName.toLowerCase();
  if (!/^[a-z]/.test(name)) return null;
  return API_NAMES.get(name) ?? (knownResource(`ZohoCRM.modules.${name}`) ? name : 'custom');
}

/** Without the query, which may hold a secret. */
export const pathOf = (url: string) => (url.trim().split(/[?#]/, 1)[0] ?? '').replace(/^https?:\/\/[^/]*/i, '');

/** Null for a call that the rules do not know. */
export function requirementOf({ method, url, queriedModule }: Call): Requirement | null {
  const operation = Object.hasOwn(METHODS, method.toUpperCase()) && METHODS[method.toUpperCase()];
  const path = pathOf(url).replace(/\/$/, '');
  if (!operation || path.length > MAX_PATH_LENGTH) return null;
  if (operation === 'READ' && path.endsWith('/oauth/user/info'))
    return { scopes: [{ resource: 'AaaServer.profile', operation }], module: null, version: 0 };

  const [, bulk = '', version, rest = ''] = /^[^/]*\/?\bcrm\/(bulk\/)?v(\d+(?:\.\d+)?)\/(.+)$/i.exec(path) ?? [];
  for (const { methods, pattern, needs } of rules()) {
    const match = methods.includes(operation.charAt(0)) && pattern.exec(bulk + rest);
    if (!match) continue;
    if (UNPLACED_MODULE.test(match[1] ?? '')) return null;
    const module = moduleScopeName(match[1] ?? queriedModule ?? '');
    const scopes = needs.flatMap((need) => {
      // With the module untold, only the group scope is sure to do.
      const named = (need.startsWith('Zoho') ? need : `ZohoCRM.${need}`).replace('.@', module ? `.${module}` : '');
      return parseScope(/\.[A-Z]+$/.test(named) ? named : `${named}.${operation}`) ?? [];
    });
    const [similarModule] =
      module === 'custom'
        ? nearWords(match[1] ?? '', [...API_NAMES.keys(), ...namesAfter(['ZohoCRM', 'modules'])], 1)
        : [];
    return { scopes, module, version: Number(version), similarModule };
  }
  return null;
}
