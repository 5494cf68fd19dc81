// What has been checked about a token, and what still keeps its calls from working.
import { testEnvironmentOf, type TestResult, type TokenView } from './tokens';
import { productsNeedingOrganization } from './products/names';

type Checked = Pick<
  TokenView,
  'scopes' | 'orgId' | 'organizations' | 'environment' | 'environmentConfirmed' | 'failedTests'
>;

/** The IDs of the token's products whose calls fail until an organization is chosen. */
export function productsLackingOrganization({ scopes, orgId, organizations }: Checked): string[] {
  const chosen = [...organizations.map(({ product }) => product), ...productsNeedingOrganization([orgId ?? ''])];
  return productsNeedingOrganization(scopes).filter((product) => !chosen.includes(product));
}

/** Null while nothing has shown it: Zoho's token reply can name the production host for a sandbox. */
export function knownEnvironment(token: Checked): string | null {
  const testEnvironment = testEnvironmentOf(token);
  if (testEnvironment) return testEnvironment;
  if (token.organizations.some(({ sandbox }) => sandbox)) return 'sandbox';
  if (productsLackingOrganization(token).length > 0) return null;
  // Only a test at the production host gives the name of CRM's organization.
  const hasNamedCrmOrganization = token.organizations.some(({ product, name }) => product === 'crm' && name);
  return token.environmentConfirmed || hasNamedCrmOrganization ? 'production' : null;
}

/** Lacking the test's own scope, or having no test, is no fault of a token. */
export function isFailure(result: TestResult): boolean {
  if (result.verdict === 'refused') return !result.scope;
  return ['dead', 'failed', 'wrong-host', 'wrong-organization', 'no-permission'].includes(result.verdict);
}

export interface Trouble {
  needsOrganization: boolean;
  testFailed: boolean;
}

export const troubleOf = (token: Checked): Trouble => ({
  needsOrganization: productsLackingOrganization(token).length > 0,
  testFailed: token.failedTests.length > 0,
});

/** Shown in place of Live, which would promise too much. */
export function troubleLabel({ needsOrganization, testFailed }: Trouble): string | null {
  if (testFailed) return 'Test failed';
  return needsOrganization ? 'Choose an organization' : null;
}
