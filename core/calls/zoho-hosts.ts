// The hosts for which a loan's proxy answers, and where a call to one of them goes.
import { hostName, knownHosts, servedAt, type TokenLocation } from '../products/hosts';
import { DATA_CENTERS, type Region } from '../zoho/regions';

/** The part of a host that Zoho has registered, such as zoho.com.au or servicedeskplus.jp. */
const ZOHO_DOMAIN = /(?:^|\.)((?:zoho|zohoapis|zohocloud|manageengine|servicedeskplus|site24x7)(?:\.[a-z]{2,3}){1,2})$/;

const unique = (names: string[]) => [...new Set(names)];
const domainOf = (host: string) => ZOHO_DOMAIN.exec(host)?.[1];
const zohoDomainIn = (region: Region) => DATA_CENTERS[region].accounts.slice('accounts.'.length);

export const isKnownHost = (host: string) => servedAt(host).length > 0;
export const isAccountsHost = (host: string) => Object.values(DATA_CENTERS).some(({ accounts }) => accounts === host);

/** The domains under which all known hosts lie. */
export const zohoDomains = () => unique(knownHosts().flatMap((host) => domainOf(host) ?? []));

export const isUnderZohoDomain = (host: string) => zohoDomains().includes(domainOf(host) ?? '');

/** Names that cover all known hosts. Wildcards keep the certificate small. */
export const certificateNames = () =>
  unique(knownHosts().map((host) => (host === domainOf(host) ? host : host.replace(/^[^.]+/, '*'))));

/** The host that does the same job in the token's data center. */
export function hostForToken(host: string, { region, environment }: TokenLocation): string {
  const [served] = servedAt(host);
  if (!served?.product.api) return host;
  const { apis } = DATA_CENTERS[served.region];
  // Only the usual address follows the token's environment. A call meant for a sandbox must never reach production.
  if (host === `www.${apis}` || host === apis) return hostName('{api}', region, environment) ?? host;
  if (served.region === region) return host;

  const domain = domainOf(host) ?? host;
  const prefix = host.slice(0, -domain.length);
  if (domain === apis) return prefix + DATA_CENTERS[region].apis;
  if (domain === zohoDomainIn(served.region)) return prefix + zohoDomainIn(region);
  return hostName(served.product.api.host, region, environment) ?? host;
}
