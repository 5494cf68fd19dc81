// Hosts are built from the products' files and the token's data center, never taken from a reply.
import { apiDomain, DATA_CENTERS, ENVIRONMENTS, REGION_CODES, type Environment, type Region } from '../zoho/regions';
import { PRODUCTS } from './index';
import type { Host, Product } from './product';

export interface TokenLocation {
  region: Region;
  environment: Environment;
  scopes: string[];
}

export function hostName(host: Host, region: Region, environment: Environment): string | undefined {
  const pattern = typeof host === 'string' ? host : (host[region] ?? host.elsewhere);
  if (pattern === '{api}') return apiDomain(region, environment).slice('https://'.length);
  const { accounts, apis } = DATA_CENTERS[region];
  return pattern?.replace('{d}', accounts.slice('accounts.'.length)).replace('{apis}', apis);
}

/** Null where the product has no known host in that data center. */
export function baseUrl({ api }: Product, { region, environment, scopes }: TokenLocation): string | null {
  const sandbox = api?.sandbox;
  const inSandbox =
    sandbox && scopes.some((scope) => scope.toLowerCase().startsWith(`${sandbox.prefix.toLowerCase()}.`));
  const host = api && hostName(inSandbox ? sandbox.host : api.host, region, environment);
  return host ? `https://${host}${api.base}` : null;
}

export interface Served {
  product: Product;
  region: Region;
  /** The path that stands for the product's base on this host, if it differs. */
  base: string;
}

function listHosts(): Map<string, Served[]> {
  const found = new Map<string, Served[]>();
  function add(name: string | undefined, served: Served): void {
    if (!name) return;
    const list = found.get(name);
    if (list) list.push(served);
    else found.set(name, [served]);
  }
  for (const product of PRODUCTS) {
    if (!product.api) continue;
    const hosts: [Host, string][] = [[product.api.host, ''], ...Object.entries(product.api.otherHosts ?? {})];
    // Some tools leave out the API domain's "www.".
    if (product.api.host === '{api}') hosts.push(['{apis}', '']);
    for (const [pattern, base] of hosts) {
      // Only the API domain differs between them.
      const environments: readonly Environment[] = pattern === '{api}' ? ENVIRONMENTS : ['production'];
      for (const region of REGION_CODES)
        for (const environment of environments) add(hostName(pattern, region, environment), { product, region, base });
    }
  }
  return found;
}

let byHost: Map<string, Served[]> | undefined;

export function knownHosts(): string[] {
  byHost ??= listHosts();
  return [...byHost.keys()];
}

/** The products that a host serves. */
export function servedAt(host: string): Served[] {
  if (!host) return [];
  byHost ??= listHosts();
  return byHost.get(host.toLowerCase()) ?? [];
}
