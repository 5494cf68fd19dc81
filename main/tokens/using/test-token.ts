// Tests a token with each of its products, and keeps what that proves. Only a refused refresh ever means that a token needs reconnecting.
import { hasCode, NEVER_SENT, TRANSIENT, toProblem } from '../../../core/errors';
import type { Organization, TestResult } from '../../../core/tokens';
import { productById } from '../../../core/products/index';
import { assumedProducts, organizationOf } from '../../../core/products/of-token';
import { isFailure } from '../../../core/token-checks';
import type { Environment } from '../../../core/zoho/regions';
import type { TokenRecord } from '../../storage/format';
import { assertUnlocked, noteEvent, type Dependencies } from '../dependencies';
import type { AccessTokens } from './access-tokens';
import { chooseOrganization } from './organizations';
import { ACCOUNT_SERVICES, permittedTests, ProductTests } from './product-test';

const organizationsIn = (result: TestResult) => ('organizations' in result ? result.organizations : undefined);

/** Whether a result rules out that the token is for a sandbox without the app knowing. */
function confirmsEnvironment(result: TestResult): boolean {
  const api = productById(result.product)?.api;
  if (api?.hasEnvironments) return ['working', 'missing-scope', 'no-permission'].includes(result.verdict);
  // Desk has one host for all, and marks its sandboxes only in the list of organizations.
  if (api?.test?.organizations?.sandbox) return result.verdict === 'working' && organizationsIn(result) !== undefined;
  return !isFailure(result);
}

/** What Zoho says of the chosen organization, or the only one if none is chosen. With several, the app never picks. */
function organizationToKeep(token: TokenRecord, result: TestResult): Organization | undefined {
  const product = productById(result.product);
  const listed = organizationsIn(result) ?? [];
  const chosen = product?.api?.organization ? organizationOf(token, product) : null;
  if (!chosen) return listed.length === 1 ? listed[0] : undefined;
  const found = listed.find(({ id }) => id === chosen.id);
  return found && { ...chosen, name: found.name || chosen.name, sandbox: found.sandbox };
}

/** What earlier tests proved is of the other host, so it is dropped. */
export async function setEnvironment(
  deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'tokenStore'>,
  id: string,
  environment: Environment,
): Promise<void> {
  await deps.tokenStore.describe(id, { environment });
  deps.settingsFile.patch(id, { environmentConfirmed: false, failedTests: [] });
  noteEvent(deps, id, 'environment-set', environment);
}

export class TokenTester {
  constructor(
    private readonly deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'tokenStore' | 'accounts' | 'transport'>,
    private readonly access: AccessTokens,
  ) {}

  async test(id: string, { wasJustIssued = false } = {}): Promise<TestResult[]> {
    assertUnlocked(this.deps);
    const { grantId } = this.deps.settingsFile.get(id);
    const results = await this.testEachProduct(id, wasJustIssued).catch((error: unknown): TestResult[] => {
      if (hasCode(error, 'token_dead')) return [{ product: '', verdict: 'dead' }];
      throw error;
    });
    // The token may have been removed or reconnected while Zoho was answering.
    if (this.deps.settingsFile.find(id)?.grantId === grantId) await this.keep(id, results);
    return results;
  }

  /** Whether a test could find an organization that comes with the grant, as CRM's does, and is not yet known. */
  couldFindBoundOrganization(token: TokenRecord): boolean {
    const bound = assumedProducts(token).filter(({ api }) => api?.test?.organizations && !api.organization);
    const unknown = bound.filter((product) => !organizationOf(token, product));
    return token.health === 'ok' && unknown.some((product) => permittedTests(token, product)[0]?.organizations);
  }

  private async testEachProduct(id: string, wasJustIssued: boolean): Promise<TestResult[]> {
    const knownExpiry = this.deps.settingsFile.get(id).expiresAt;
    const { token, accessToken, expiresAt } = await this.access.get(id);
    const isFresh = wasJustIssued || expiresAt !== knownExpiry;
    const tests = new ProductTests(this.deps.transport, this.access, token, accessToken, isFresh);
    const own = assumedProducts(token);
    const accounts = ACCOUNT_SERVICES.filter((service) => permittedTests(token, service).length > 0);
    const products = own.some(({ api }) => api?.test) ? own : [...accounts, ...own];
    if (products.length === 0) return [{ product: '', verdict: 'no-test' }];

    const results: TestResult[] = [];
    for (const product of products) {
      try {
        results.push(await tests.test(product));
      } catch (error) {
        // One product's trouble does not hide the others' answers.
        if (products.length === 1 || !hasCode(error, ...TRANSIENT)) throw error;
        results.push({ product: product.id, verdict: 'failed', problem: toProblem(error) });
      }
    }
    return results;
  }

  private async keep(id: string, results: TestResult[]): Promise<void> {
    const { settingsFile } = this.deps;
    const earlier = settingsFile.get(id);
    for (const result of results) {
      if (result.switchedTo) await setEnvironment(this.deps, id, result.switchedTo);
      const token = settingsFile.get(id);
      const organization = organizationToKeep(token, result);
      const kept = token.organizations.find(({ product }) => product === result.product);
      const isNews = organization && JSON.stringify(kept) !== JSON.stringify(organization);
      if (isNews) await chooseOrganization(this.deps, id, organization);
    }
    noteEvent(this.deps, id, 'tested', results[0]?.verdict);

    // Being offline proves nothing, for the token or against it.
    if (results.some((result) => result.verdict === 'failed' && NEVER_SENT.includes(result.problem.code))) return;
    // The list of organizations and the user's name are not worth storing. A token that needs reconnecting has its own status.
    const failedTests = results
      .filter((result) => isFailure(result) && result.product !== '')
      .map((result) =>
        result.verdict === 'wrong-organization' ? { product: result.product, verdict: result.verdict } : result,
      );
    const wasAccepted = results.some(({ verdict }) => ['working', 'missing-scope', 'no-permission'].includes(verdict));
    const isConfirmed = wasAccepted && results.every(confirmsEnvironment);
    const staysConfirmed = failedTests.length > 0 && earlier.environmentConfirmed;
    settingsFile.patch(id, { failedTests, environmentConfirmed: isConfirmed || staysConfirmed });
  }
}
