// What an ORG client's consent asks for.
import { AppError } from '../../../core/errors';
import type { Organization } from '../../../core/tokens';
import { hasSandboxScopes } from '../../../core/products/names';
import { productsOf } from '../../../core/products/of-token';
import { cleanPasted } from '../../../core/text/clean';
import { organizationId } from './input-checks';

const GOES_WITH_ANY = /^(AaaServer|ZohoFiles|ZohoContacts|ZohoProfile)$/i;

/** Zoho would show an error page, from which the browser never comes back. */
function assertOneProduct(scopes: string[]): void {
  const prefixes = scopes.flatMap((scope) => /^([a-z]\w{0,29})\./i.exec(scope)?.[1] ?? []);
  const [first, ...others] = prefixes.filter((prefix) => !GOES_WITH_ANY.test(prefix));
  const second = others.find((prefix) => prefix.toLowerCase() !== first?.toLowerCase());
  if (second)
    throw new AppError('invalid_input', {
      field: 'scopes',
      message: `An ORG client’s scopes must be of one product, and these have ${first} and ${second}.`,
      next: 'Make a token for each.',
    });
}

/** With nothing typed, the administrator picks the organization on Zoho's page. */
export function organizationToAsk(
  typed: string,
  scopes: string[],
): { soid: string | null; organizations: Organization[] } {
  assertOneProduct(scopes);
  const soid = cleanPasted(typed) ? organizationId(typed, scopes) : null;
  const product = productsOf({ scopes })[0];
  const id = soid?.split('.')[1];
  return {
    soid,
    organizations: product && id ? [{ product: product.id, id, name: '', sandbox: hasSandboxScopes(scopes) }] : [],
  };
}
