// Asks one product whether a token works with it, and if not, why.
import type { Refusal } from '../../../core/calls/read-answer';
import { problemFor } from '../../../core/errors';
import type { Findings, TestResult } from '../../../core/tokens';
import { ERROR_MEANINGS } from '../../../core/products/errors';
import { PRODUCTS } from '../../../core/products/index';
import { organizationOf, requestFor, sampleOf, scopeOf, testsOf } from '../../../core/products/of-token';
import type { Product, TestCall } from '../../../core/products/product';
import { Granted } from '../../../core/scopes/granted';
import { productsLackingOrganization } from '../../../core/token-checks';
import { ENVIRONMENTS, type Environment } from '../../../core/zoho/regions';
import type { TokenRecord } from '../../storage/format';
import { runCheck, type CheckResult } from '../../zoho/test-call';
import type { Transport } from '../../zoho/transport';
import type { AccessTokens } from './access-tokens';

/** The services that can tell whose token it is, whatever its products. */
export const ACCOUNT_SERVICES = PRODUCTS.filter(({ shared, api }) => shared && api?.test);

export function permittedTests({ scopes }: TokenRecord, product: Product): TestCall[] {
  const granted = new Granted(scopes);
  return testsOf(product).filter((test) => granted.covers(scopeOf(product, test)));
}

const doubtsToken = (result: CheckResult) => 'refusal' in result && ['dead', 'either'].includes(result.refusal.kind);

/** One run of Test token. Its products share at most one refresh. */
export class ProductTests {
  constructor(
    private readonly transport: Transport,
    private readonly access: AccessTokens,
    private token: TokenRecord,
    private accessToken: string,
    /** Zoho has only just issued the access token, so a refresh would not help. */
    private isFresh: boolean,
  ) {}

  async test(product: Product): Promise<TestResult> {
    const about = { product: product.id };
    const [permitted] = permittedTests(this.token, product);
    // With no test permitted, a refusal for lack of scope still proves that the token is alive.
    const test = permitted ?? product.api?.test;
    if (!test || !requestFor(this.token, product, '', undefined)) return { ...about, verdict: 'no-test' };
    const cannotList = !permitted && productsLackingOrganization(this.token).includes(product.id);
    if (cannotList || (test.path.includes('{org}') && !organizationOf(this.token, product)))
      return { ...about, verdict: 'needs-organization' };

    // An organization that was entered by hand is proved by a call that uses it.
    const usesSample = !permitted && this.sampleWithOrganization(product) !== null;
    const check = () => (usesSample ? this.checkSample(product) : this.check(product, test));
    let result = await check();
    // The other hosts are tried first, since that costs no refresh.
    const elsewhere = doubtsToken(result) ? await this.findOtherEnvironment(product, test) : null;
    if (elsewhere) {
      this.token = { ...this.token, environment: elsewhere.environment };
      result = elsewhere.result;
    }
    if (doubtsToken(result) && (await this.refresh())) result = await check();

    const judged =
      'findings' in result
        ? await this.judgeFindings(product, result.findings)
        : this.judgeRefusal(product, usesSample ? null : scopeOf(product, test), result);
    return elsewhere ? { ...judged, switchedTo: elsewhere.environment } : judged;
  }

  private async judgeFindings(product: Product, findings: Findings): Promise<TestResult> {
    const chosen = product.api?.organization && organizationOf(this.token, product);
    const isUnlisted = chosen && findings.organizations?.every(({ id }) => id !== chosen.id);
    const user = findings.user ? {} : await this.findUser(product);
    return { product: product.id, verdict: isUnlisted ? 'wrong-organization' : 'working', ...findings, ...user };
  }

  /** `testScope` is null if the call was one that the token's own scopes allow. */
  private judgeRefusal(
    product: Product,
    testScope: string | null,
    { refusal, status }: { refusal: Refusal; status: number },
  ): TestResult {
    const about = { product: product.id };
    const { kind, code } = refusal;
    const lacksTestScope = testScope !== null && !new Granted(this.token.scopes).covers(testScope);
    if ((kind === 'scope' || kind === 'scope-or-plan') && lacksTestScope)
      return { ...about, verdict: 'missing-scope', scope: testScope, code: code ?? '' };
    if (kind === 'permission' || kind === 'scope-or-plan') return { ...about, verdict: 'no-permission' };
    if (kind === 'organization') return { ...about, verdict: 'wrong-organization' };
    if (kind === 'dead' && product.api?.hasEnvironments)
      return { ...about, verdict: this.isFresh ? 'wrong-host' : 'dead' };
    if (kind === 'dead' || kind === 'either') {
      const scope = kind === 'either' && lacksTestScope ? testScope : null;
      return { ...about, verdict: 'refused', code, fresh: this.isFresh, scope };
    }
    const said = `Zoho answered HTTP ${status}${code ? ` with ${code}` : ''}.`;
    const { message, next } =
      kind === 'other'
        ? { message: '', next: 'Check that its user can open the product, and that the organization is right.' }
        : ERROR_MEANINGS[kind];
    const problem = problemFor('api_refused', { message: `${said} ${message}`.trim(), next });
    return { ...about, verdict: 'failed', problem };
  }

  private async findOtherEnvironment(
    product: Product,
    test: TestCall,
  ): Promise<{ environment: Environment; result: CheckResult } | null> {
    if (!product.api?.hasEnvironments) return null;
    for (const environment of ENVIRONMENTS.filter((other) => other !== this.token.environment)) {
      const result = await this.check(product, test, { ...this.token, environment }).catch(() => null);
      const isAccepted = result && ('findings' in result || ['scope', 'permission'].includes(result.refusal.kind));
      if (isAccepted) return { environment, result };
    }
    return null;
  }

  private check(product: Product, test: TestCall, token = this.token): Promise<CheckResult> {
    // A list of organizations is asked for without one, which might be the wrong one.
    const orgId = test.organizations ? undefined : organizationOf(token, product)?.id;
    const request = requestFor(token, product, test.path, orgId) ?? { url: '', headers: {} };
    return runCheck(this.transport, { product, reading: test, request, accessToken: this.accessToken });
  }

  private sampleWithOrganization(product: Product) {
    const isUsed = product.api?.organization && organizationOf(this.token, product);
    return isUsed ? sampleOf(this.token, product) : null;
  }

  private checkSample(product: Product): Promise<CheckResult> {
    const request = this.sampleWithOrganization(product) ?? { url: '', headers: {} };
    return runCheck(this.transport, { product, reading: {}, request, accessToken: this.accessToken });
  }

  /** False if there is no newer access token to be had. */
  private async refresh(): Promise<boolean> {
    if (this.isFresh || this.token.renewal === 'none') return false;
    const { accessToken } = await this.access.refresh(this.token.id);
    this.accessToken = accessToken;
    this.isFresh = true;
    return true;
  }

  /** No single call gives both the organization and the user. */
  private async findUser(product: Product): Promise<Findings> {
    for (const service of [product, ...ACCOUNT_SERVICES]) {
      const test = permittedTests(this.token, service).find(({ user }) => user);
      if (!test) continue;
      const result = await this.check(service, test).catch(() => null);
      return result && 'findings' in result && result.findings.user ? { user: result.findings.user } : {};
    }
    return {};
  }
}
