// How a new grant differs from the token that it would replace. It may take that token's place only if nothing does.
import type { Organization, TestResult } from '../../../core/tokens';
import type { Difference } from '../../../core/new-grant';
import { assumedProducts, organizationOf } from '../../../core/products/of-token';
import type { Product } from '../../../core/products/product';
import { scopesLacking } from '../../../core/scopes/granted';
import { knownEnvironment } from '../../../core/token-checks';
import { DATA_CENTERS } from '../../../core/zoho/regions';
import type { TokenRecord } from '../../storage/format';

export interface NewGrant {
  token: TokenRecord;
  /** The app itself asked Zoho for the scopes, so they are known even if the reply does not list them. */
  scopesWereRequested: boolean;
  /** Of a test of the new grant. Empty if none was made. */
  results: TestResult[];
}

const ORGANIZATIONS_NAMED = 5;

const describe = ({ id, name }: Organization) => (name ? `${name} (${id})` : id);

function scopeDifferences(old: TokenRecord, { token, scopesWereRequested }: NewGrant): Difference[] {
  if (old.scopes.length === 0) return [];
  if (!token.scopesConfirmed && !scopesWereRequested)
    return [
      { kind: 'scopes-unchecked', subject: 'Scopes', before: old.scopes.join(', '), after: 'Zoho did not list them' },
    ];
  const missing = scopesLacking(token.scopes, old.scopes);
  return missing.length > 0
    ? [{ kind: 'scopes-missing', subject: 'Scopes', before: missing.join(', '), after: 'Missing' }]
    : [];
}

/** The organizations that the new grant reaches in a product, or null if that is not known. */
function organizationsReached({ token, results }: NewGrant, product: Product): Organization[] | null {
  const result = results.find((candidate) => candidate.product === product.id);
  if (result && 'organizations' in result && result.organizations) return result.organizations;
  // A grant that was asked for with an organization's ID is bound to it.
  const bound = organizationOf(token, product);
  return bound && [bound];
}

function organizationDifferences(old: TokenRecord, grant: NewGrant, product: Product): Difference[] {
  const known = organizationOf(old, product);
  if (!known) return [];
  const noun = (product.api?.organization?.label ?? 'Organization').toLowerCase();
  const row = { product: product.id, subject: `${product.name} ${noun}`, before: describe(known) };
  const reached = organizationsReached(grant, product);
  if (!reached) return [{ ...row, kind: 'organization-unchecked', after: 'Could not be checked' }];
  if (reached.some(({ id }) => id === known.id)) return [];
  const after = reached.slice(0, ORGANIZATIONS_NAMED).map(describe).join(', ') || 'None';
  return [{ ...row, kind: 'organization', after }];
}

function otherDifferences(old: TokenRecord, { token }: NewGrant): Difference[] {
  const differences: Difference[] = [];
  // An unverified token may have been saved with the wrong data center.
  if (token.region !== old.region && old.health !== 'unverified') {
    const [before, after] = [DATA_CENTERS[old.region].place, DATA_CENTERS[token.region].place];
    differences.push({ kind: 'data-center', subject: 'Data center', before, after });
  }
  if (token.environment !== old.environment && knownEnvironment(old) !== null)
    differences.push({
      kind: 'environment',
      subject: 'Environment',
      before: old.environment,
      after: token.environment,
    });
  if (token.renewal === 'none' && old.renewal !== 'none' && old.health !== 'dead')
    differences.push({
      kind: 'no-refresh-token',
      subject: 'Refreshing',
      before: 'Can be refreshed',
      after: 'Cannot be refreshed',
    });
  return differences;
}

export function compareGrants(old: TokenRecord, grant: NewGrant): Difference[] {
  return [
    ...scopeDifferences(old, grant),
    ...assumedProducts(old).flatMap((product) => organizationDifferences(old, grant, product)),
    ...otherDifferences(old, grant),
  ];
}
