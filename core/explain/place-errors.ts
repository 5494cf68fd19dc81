// Requests that went to the wrong host, or did not arrive.
import { baseUrl } from '../products/hosts';
import { rightAddressFor } from '../products/right-address';
import { DATA_CENTERS, environmentOf, type Region } from '../zoho/regions';
import type { ApiRequest } from './api-request';
import { causeOf } from './cause';
import type { Clues } from './clues';
import type { Cause, ChosenToken } from './types';

/** A token works only in its own data center, and for CRM only in its own environment. */
export function placeCauses(
  { addresses }: Clues,
  { address, product }: ApiRequest,
  token: ChosenToken | null,
): Cause[] {
  const issuedIn = addresses.find(
    ({ host, path, region }) => region && host === DATA_CENTERS[region].accounts && path.includes('/token'),
  );
  const home: Region | null | undefined = token?.region ?? issuedIn?.region;
  if (!home || !address.region) return [];
  const right = baseUrl(product, token ?? { region: home, environment: 'production', scopes: [] });
  if (!right || right.startsWith(`https://${address.host}/`)) return [];

  const next = `Send the call to ${right}.`;
  if (address.region !== home) {
    const message = `The call went to ${DATA_CENTERS[address.region].place}, but the token’s data center is ${DATA_CENTERS[home].place}.`;
    return [causeOf('wrong_host', { message, next })];
  }
  const called = environmentOf(home, `https://${address.host}`);
  if (!token || !called || called === token.environment || !product.api?.hasEnvironments) return [];
  return [
    causeOf('wrong_host', {
      message: `The call went to the ${called} host, but this token is marked ${token.environment}.`,
      next,
    }),
  ];
}

export function wrongAddressCauses({ addresses, text }: Clues): Cause[] {
  for (const { host, path } of addresses) {
    const right = rightAddressFor(host, path);
    if (right)
      return [
        causeOf('wrong_host', {
          product: right.product?.name ?? null,
          message: right.reason,
          next: `Use ${right.url}.`,
        }),
      ];
  }
  if (!/Use the zohoapis domain/i.test(text)) return [];
  return [
    causeOf('wrong_host', {
      message: 'Zoho has retired this product’s own host for API calls.',
      next: 'Use your data center’s zohoapis domain with the product’s path, such as https://www.zohoapis.com/books/v3.',
    }),
  ];
}

/** For a request to Zoho whose reply, if any, has no code. */
export function networkCauses({ addresses, text, status }: Clues): Cause[] {
  if (!addresses.some(({ region }) => region)) return [];
  if (
    /CERTIFICATE_VERIFY_FAILED|unable to (get local issuer|verify the first) certificate|self.signed certificate|PKIX path/i.test(
      text,
    )
  )
    return [
      causeOf('certificate', {
        next: 'Check the computer’s date. If your network inspects HTTPS, make that program trust its root certificate.',
      }),
    ];
  if (/ProxyError|407 Proxy Authentication|tunneling socket could not/i.test(text)) return [causeOf('proxy')];
  if (/ENOTFOUND|EAI_AGAIN|Could not resolve host|UnknownHostException|Name or service not known/.test(text))
    return [causeOf('offline')];
  if (/ETIMEDOUT|timed out\b/.test(text)) return [causeOf('timeout')];
  if (status === 429)
    return [
      causeOf('rate_limited', {
        message: 'Zoho is getting too many requests (HTTP 429).',
        next: 'Wait as long as the Retry-After header says, or a minute.',
      }),
    ];
  return status !== null && status >= 502 ? [causeOf('zoho_unavailable')] : [];
}
