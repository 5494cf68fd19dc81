// Asks each of a token's products whether it works, and if not, why. Only a refused refresh ever marks it dead.
import { hasCode, PASSING, toProblem } from '../../../core/errors';
import type { Findings, TestResult } from '../../../core/model';
import { PRODUCTS } from '../../../core/products/index';
import { assumedProducts, organizationOf, requestFor, scopeOf, testsOf } from '../../../core/products/of-token';
import type { Product, TestCall } from '../../../core/products/product';
import { ENVIRONMENTS } from '../../../core/zoho/regions';
import { Granted } from '../../../core/scopes/granted';
import type { TokenRecord } from '../../storage/format';
import { runCheck, type CheckResult } from '../../zoho/checks';
import type { Access } from './access';
import { chooseOrganization } from './organizations';
import { noteEvent, type Internals } from '../internals';

/** The services that can tell whose token it is, whatever its products. */
const ACCOUNTS = PRODUCTS.filter(({ shared, api }) => shared && api?.test);

class Trial {
  private readonly granted: Granted;

  constructor(
    private readonly internals: Internals,
    private readonly access: Access,
    private readonly token: TokenRecord,
    private accessToken: string,
    /** Zoho issued the access token during this trial. One refresh serves all the products. */
    private fresh: boolean,
  ) {
    this.granted = new Granted(token.scopes);
  }

  permitted(product: Product): TestCall[] {
    return testsOf(product).filter((test) => this.granted.covers(scopeOf(product, test)));
  }

  async test(product: Product): Promise<TestResult> {
    const about = { product: product.id };
    // With no test permitted, a refusal for lack of scope still proves that the token is alive.
    const [test = product.api?.test] = this.permitted(product);
    if (!test || !requestFor(this.token, product, '', undefined)) return { ...about, verdict: 'no-test' };
    if (test.path.includes('{org}') && !organizationOf(this.token, product))
      return { ...about, verdict: 'needs-organization' };

    const isDoubted = (outcome: CheckResult) =>
      'refusal' in outcome && ['dead', 'either'].includes(outcome.refusal.kind);
    let result = await this.check(product, test);
    if (isDoubted(result)) {
      // The other hosts are tried first, since that costs no refresh.
      for (const environment of product.api?.hasEnvironments
        ? ENVIRONMENTS.filter((other) => other !== this.token.environment)
        : []) {
        const elsewhere = await this.check(product, test, { ...this.token, environment }).catch(() => result);
        if (!isDoubted(elsewhere)) return { ...about, verdict: 'wrong-host', acceptedBy: environment };
      }
      if (await this.renew()) result = await this.check(product, test);
    }
    if ('findings' in result)
      return {
        ...about,
        verdict: 'working',
        ...result.findings,
        ...(!result.findings.user && (await this.user(product))),
      };

    const { kind, code } = result.refusal;
    const scope = scopeOf(product, test);
    if (kind === 'scope') return { ...about, verdict: 'missing-scope', scope, code };
    if (kind === 'permission') return { ...about, verdict: 'no-permission' };
    if (kind === 'dead' && product.api?.hasEnvironments)
      return this.fresh ? { ...about, verdict: 'wrong-host', acceptedBy: null } : { ...about, verdict: 'dead' };
    return {
      ...about,
      verdict: 'refused',
      code,
      fresh: this.fresh,
      scope: this.granted.covers(scope) || kind === 'dead' ? null : scope,
    };
  }

  private check(product: Product, test: TestCall, token = this.token): Promise<CheckResult> {
    // A list of organizations is asked for without one, which might be the wrong one.
    const orgId = test.organizations ? undefined : organizationOf(token, product)?.id;
    const request = requestFor(token, product, test.path, orgId) ?? { url: '', headers: {} };
    return runCheck(this.internals.http, product, test, request, this.accessToken);
  }

  /** False if there is no newer access token to be had. */
  private async renew(): Promise<boolean> {
    if (this.fresh || this.token.renewal === 'none') return false;
    ({ accessToken: this.accessToken } = await this.access.renew(this.token.id));
    return (this.fresh = true);
  }

  /** No single call gives both the organization and the user. */
  private async user(product: Product): Promise<Findings> {
    const [asked] = [product, ...ACCOUNTS].flatMap((service) =>
      this.permitted(service).flatMap((test) => (test.user ? { service, test } : [])),
    );
    const result = asked && (await this.check(asked.service, asked.test).catch(() => undefined));
    return result && 'findings' in result && result.findings.user ? { user: result.findings.user } : {};
  }
}

async function testEach(internals: Internals, access: Access, id: string): Promise<TestResult[]> {
  const knownExpiry = internals.settingsFile.get(id).expiresAt;
  const { token, accessToken, expiresAt } = await access.get(id);
  const trial = new Trial(internals, access, token, accessToken, expiresAt !== knownExpiry);
  const own = assumedProducts(token);
  const accounts = ACCOUNTS.filter((service) => trial.permitted(service).length > 0);
  const products = own.some(({ api }) => api?.test) ? own : [...accounts, ...own];
  const results: TestResult[] = products.length > 0 ? [] : [{ product: '', verdict: 'no-test' }];
  for (const product of products) {
    // One product's trouble does not hide the others' answers.
    const carryOn = (error: unknown) => products.length > 1 && hasCode(error, ...PASSING);
    results.push(
      await trial
        .test(product)
        .catch((error: unknown) =>
          carryOn(error)
            ? { product: product.id, verdict: 'failed' as const, problem: toProblem(error) }
            : Promise.reject(error),
        ),
    );
  }
  await keepSoleOrganizations(internals, token, results);
  return results;
}

/** Where there is only one organization, there is nothing to choose. With several, the app never picks. */
async function keepSoleOrganizations(
  internals: Internals,
  { id, grantId }: TokenRecord,
  results: TestResult[],
): Promise<void> {
  for (const result of results) {
    const [only, ...others] = (result.verdict === 'working' && result.organizations) || [];
    const token = internals.settingsFile.find(id);
    const isKept = token?.organizations.some(
      (chosen) => chosen.product === only?.product && chosen.id === only.id && chosen.name === only.name,
    );
    if (only && others.length === 0 && token?.grantId === grantId && !isKept)
      await chooseOrganization(internals, id, only);
  }
}

export async function testToken(internals: Internals, access: Access, id: string): Promise<TestResult[]> {
  const results = await testEach(internals, access, id).catch((error: unknown): TestResult[] => {
    if (hasCode(error, 'token_dead')) return [{ product: '', verdict: 'dead' }];
    throw error;
  });
  noteEvent(internals, id, 'tested', results[0]?.verdict);
  return results;
}
