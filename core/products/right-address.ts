// Addresses that people use, but at which Zoho does not serve the call, and the address that it does.
import { locate } from '../zoho/find-region';
import { accountsUrl, DATA_CENTERS, type Region } from '../zoho/regions';
import { baseUrl, servedAt } from './hosts';
import { PRODUCTS } from './index';
import type { Product } from './product';

export interface RightAddress {
  product: Product | null;
  /** Why the given one is wrong, as a sentence. */
  reason: string;
  /** The base to use in its place. */
  url: string;
  /** The host once served the call, which `url` now serves in the same way. */
  isRetired?: true;
}

/** These moved to the zohoapis domain in 2024. */
const RETIRED_HOST = /^(books|invoice|inventory|expense|subscriptions)\./;

const baseIn = (product: Product, region: Region) =>
  baseUrl(product, { region, environment: 'production', scopes: [] });

function productAtRoot(path: string): Product | undefined {
  const root = path.toLowerCase().split('/')[1];
  return PRODUCTS.find(({ id, api, shared }) => api && !shared && id === root);
}

function inCanada(host: string): RightAddress | null {
  const right = host.replace(/\.zoho\.ca$/, '.zohocloud.ca');
  const isKnown = servedAt(right).length > 0 || right === DATA_CENTERS.ca.accounts;
  if (right === host || !isKnown) return null;
  const product = servedAt(right).find((served) => !served.product.shared)?.product ?? null;
  return { product, reason: 'In Canada, Zoho’s hosts end in zohocloud.ca, not in zoho.ca.', url: `https://${right}` };
}

/** Null if the address is right, or if the app knows no better one. `host` is in lower case. */
export function rightAddressFor(host: string, path: string): RightAddress | null {
  const region = locate(host)?.region;
  if (!region) return inCanada(host);

  const [served] = servedAt(host);
  if (served && RETIRED_HOST.test(host) && path.startsWith('/api/')) {
    const url = baseIn(served.product, region);
    return url
      ? { product: served.product, reason: `Zoho has retired ${host} for API calls.`, url, isRetired: true }
      : null;
  }

  const isApiDomain = `.${host}`.endsWith(`.${DATA_CENTERS[region].apis}`);
  if (isApiDomain && /^\/oauth\/v\d\//.test(path))
    return {
      product: null,
      reason: 'Tokens come from the accounts server, not from the API domain.',
      url: accountsUrl(region),
    };

  const product = productAtRoot(path);
  const isAccountsServer = host === DATA_CENTERS[region].accounts;
  const isServedHere = servedAt(host).some((other) => other.product === product);
  const url = product && !isServedHere && (isApiDomain || isAccountsServer) && baseIn(product, region);
  if (!url) return null;
  const place = isAccountsServer ? 'the accounts server' : 'the zohoapis domain';
  return { product, reason: `Zoho ${product.name} is not served at ${place}.`, url };
}
