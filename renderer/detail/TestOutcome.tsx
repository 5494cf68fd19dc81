import type { Findings, TestResult, TokenView } from '../../core/tokens';
import { ERROR_MEANINGS } from '../../core/products/errors';
import { productById } from '../../core/products/index';
import { organizationOf, sampleOf, scopeOf } from '../../core/products/of-token';
import type { Product } from '../../core/products/product';
import { Granted } from '../../core/scopes/granted';
import { apiDomain, type Environment } from '../../core/zoho/regions';
import { addScopes } from '../actions';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';
import { OrganizationChoice } from './OrganizationChoice';
import { OrganizationIdForm } from './OrganizationIdForm';
import { runTest } from './test-run';

interface ProductProps {
  token: TokenView;
  product: Product;
}

const nounOf = ({ api }: Product) => (api?.organization?.label ?? 'Organization').toLowerCase();

function Switched({ token, to }: { token: TokenView; to: Environment | undefined }) {
  if (!to) return null;
  return (
    <p>
      It is a {to} token, so its calls now go to <code>{apiDomain(token.region, to)}</code>.
    </p>
  );
}

/** Zoho accepted the token. It is green only once calls would reach an organization that Zoho listed. */
function Accepted({ token, product, result }: ProductProps & { result: Findings & { switchedTo?: Environment } }) {
  const { organizations, user, switchedTo } = result;
  const { test, organization: naming } = product.api ?? {};
  const chosen = organizationOf(token, product);
  const isUnlisted = chosen && naming && organizations?.every(({ id }) => id !== chosen.id);
  const isLacking = !chosen && Boolean(naming?.header ?? naming?.query);
  const name = `Zoho ${product.name}`;
  let title = `The token works with ${name}.`;
  if (isLacking) title = `${name} accepts the token. One step remains: choose its ${nounOf(product)}.`;
  if (isUnlisted) title = `The token’s user is not in the ${nounOf(product)} ${chosen.name || chosen.id} of ${name}.`;
  return (
    <Callout tone={isLacking || isUnlisted ? 'warn' : 'good'} title={title}>
      <Switched token={token} to={switchedTo} />
      {organizations && <OrganizationChoice token={token} product={product} found={organizations} />}
      {user && <p>User: {user}</p>}
      {!organizations && !chosen && test?.organizations && (
        <p>With {scopeOf(product, test)}, this shows the organization too.</p>
      )}
    </Callout>
  );
}

function OrganizationNeeded({ token, product, isWrong }: ProductProps & { isWrong: boolean }) {
  const test = product.api?.test;
  const hasListingScope = test?.organizations && new Granted(token.scopes).covers(scopeOf(product, test));
  // Scopes that Zoho has not confirmed may not be the grant's, and a refused list shows that they are not.
  const canList = hasListingScope && (token.scopesConfirmed || token.failedTests.length === 0);
  const noun = nounOf(product);
  return (
    <Callout
      tone="warn"
      title={
        isWrong
          ? `Zoho ${product.name} does not accept this token’s ${noun} ID.`
          : `Calls to Zoho ${product.name} need the ID of its ${noun}.`
      }
      actions={canList && <Button onClick={() => void runTest(token.id)}>Choose from a list</Button>}
    >
      {!canList && <OrganizationIdForm token={token} product={product} />}
    </Callout>
  );
}

/** The test listed no organizations, and without one the app knows no call that the token can make. */
function mustEnterId(token: TokenView, product: Product, result: TestResult): boolean {
  const lacksListingScope =
    result.verdict === 'missing-scope' || (result.verdict === 'refused' && result.scope !== null);
  const isUnchosen = product.api?.organization !== undefined && !organizationOf(token, product);
  if (isUnchosen && !token.scopesConfirmed && result.verdict === 'refused') return true;
  return lacksListingScope && isUnchosen && sampleOf(token, product) === null;
}

export function TestOutcome({ token, result }: { token: TokenView; result: TestResult }) {
  const product = productById(result.product);
  const name = product ? `Zoho ${product.name}` : 'these products';
  const offer = (scope: string | null) =>
    scope && <Button onClick={() => addScopes(token, [scope])}>Add {scope}…</Button>;
  if (product && mustEnterId(token, product, result))
    return <OrganizationNeeded token={token} product={product} isWrong={false} />;
  switch (result.verdict) {
    case 'working':
      return product && <Accepted token={token} product={product} result={result} />;
    case 'wrong-organization':
      if (product && result.organizations) return <Accepted token={token} product={product} result={result} />;
      return product && <OrganizationNeeded token={token} product={product} isWrong />;
    case 'needs-organization':
      return product && <OrganizationNeeded token={token} product={product} isWrong={false} />;
    case 'missing-scope':
      return (
        <Callout
          tone="info"
          title={`The token is valid, but lacks the scope for this test of ${name}.`}
          actions={offer(result.scope)}
        >
          <Switched token={token} to={result.switchedTo} />
          <p>
            Zoho answered {result.code}. Calls within its own scopes are not affected, and refreshing never adds a
            scope.
          </p>
        </Callout>
      );
    case 'no-permission':
      return (
        <Callout tone="warn" title={`The token is valid, but its user may not do this in ${name}.`}>
          {ERROR_MEANINGS.permission.next}
        </Callout>
      );
    case 'refused':
      return (
        <Callout
          tone={result.scope ? 'info' : 'warn'}
          title={`${name} refused the test${result.code ? ` with code ${result.code}` : ''}.`}
          actions={offer(result.scope)}
        >
          {result.fresh ? 'Zoho has just issued this access token, so it is valid. ' : 'It may have expired. '}
          {result.scope
            ? `It lacks ${result.scope}, which only this test needs.`
            : `Check that its user can open ${name} in this data center, and that the organization is right.`}
        </Callout>
      );
    case 'failed':
      return (
        <Callout tone="warn" title={`${name}: ${result.problem.message}`}>
          {result.problem.next}
        </Callout>
      );
    case 'no-test':
      return (
        <Callout tone="info" title={`The app has no test call for ${name}.`}>
          Choose Refresh to see whether Zoho still accepts the token.
        </Callout>
      );
    case 'wrong-host':
      return (
        <Callout tone="warn" title="None of this data center’s CRM hosts accepts the token.">
          Zoho has just issued it, so it is valid. It may be for another product.
        </Callout>
      );
    case 'dead':
      // A token that needs reconnecting already has a message above.
      return token.health === 'dead' ? null : (
        <Callout tone="bad" title="Needs reconnecting.">
          Zoho no longer accepts it. Reconnect it with a new grant code.
        </Callout>
      );
  }
}
