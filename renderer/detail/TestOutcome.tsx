import type { Organization, TestResult, TokenView } from '../../core/model';
import { productById } from '../../core/products/index';
import { organizationOf, scopeOf } from '../../core/products/of-token';
import type { Product } from '../../core/products/product';
import { apiDomain, type Environment } from '../../core/zoho/regions';
import { addScopes, attempt, say } from '../actions';
import { call } from '../api';
import { dialog } from '../state';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';
import { SelectField } from '../ui/fields';

export const switchEnvironment = ({ id, region }: TokenView, environment: Environment) =>
  void attempt(
    call('setEnvironment', { id, environment }).then(() =>
      say(`The API domain is now ${apiDomain(region, environment)}.`),
    ),
  );

const ORGANIZATIONS_AS_BUTTONS = 5;

function OrganizationChoice({ token, product, found }: { token: TokenView; product: Product; found: Organization[] }) {
  const chosen = organizationOf(token, product)?.id;
  const noun = product.api?.organization?.label ?? 'Organization';
  const describe = ({ id, name, sandbox }: Organization) =>
    `${name ? `${name} (${id})` : id}${sandbox ? `, ${token.environment === 'developer' ? 'developer' : 'sandbox'}` : ''}`;
  const choose = (organization?: Organization) =>
    organization && void attempt(call('chooseOrganization', { id: token.id, organization }), 'Not chosen');
  const [only] = found;
  if (!only) return <p>Its user belongs to no {noun.toLowerCase()} there.</p>;
  if (found.length === 1 && only.id === chosen)
    return (
      <p>
        {noun}: {describe(only)}
      </p>
    );
  const question = `Which ${noun.toLowerCase()} is it for?`;
  if (found.length > ORGANIZATIONS_AS_BUTTONS) {
    const options = found.map((organization) => [organization.id, describe(organization)] as const);
    const isListed = found.some(({ id }) => id === chosen);
    return (
      <SelectField
        label={question}
        value={(isListed && chosen) || ''}
        options={isListed ? options : [['', 'Choose…'], ...options]}
        onChange={(id) => choose(found.find((other) => other.id === id))}
      />
    );
  }
  return (
    <fieldset class="choices">
      <legend>{question}</legend>
      {found.map((organization) => (
        <label key={organization.id}>
          <input
            type="radio"
            name={`organization-${product.id}`}
            checked={organization.id === chosen}
            onChange={() => choose(organization)}
          />
          {describe(organization)}
        </label>
      ))}
    </fieldset>
  );
}

export function TestOutcome({ token, result }: { token: TokenView; result: TestResult }) {
  const product = productById(result.product);
  const name = product ? `Zoho ${product.name}` : 'these products';
  const offer = (scope: string | null) =>
    scope && <Button onClick={() => addScopes(token, [scope])}>Add {scope}…</Button>;
  switch (result.verdict) {
    case 'working': {
      const { organizations, user } = result;
      const test = product?.api?.test;
      return (
        <Callout tone="good" title={`The token works with ${name}.`}>
          {product && organizations && <OrganizationChoice token={token} product={product} found={organizations} />}
          {user && <p>User: {user}</p>}
          {!organizations && test?.organizations && product && (
            <p>With {scopeOf(product, test)}, this shows the organization too.</p>
          )}
        </Callout>
      );
    }
    case 'missing-scope':
      return (
        <Callout
          tone="info"
          title={`The token is alive, but lacks the scope for this test of ${name}.`}
          actions={offer(result.scope)}
        >
          Zoho answered {result.code}. Calls within its own scopes are not affected, and refreshing never adds a scope.
        </Callout>
      );
    case 'no-permission':
      return (
        <Callout tone="warn" title={`The token is alive, but its user may not do this in ${name}.`}>
          Ask an administrator to check the user’s profile, including API access.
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
          Refresh shows whether the token is alive.
        </Callout>
      );
    case 'needs-organization':
      return (
        <Callout
          tone="info"
          title={`The test of ${name} needs an ID from its settings.`}
          actions={
            <Button onClick={() => dialog.set({ kind: 'organization', token, product: result.product })}>
              Enter the ID
            </Button>
          }
        />
      );
    case 'wrong-host': {
      const { acceptedBy } = result;
      return (
        <Callout
          tone="warn"
          title="The token is alive, but this is the wrong host for it."
          actions={
            acceptedBy && <Button onClick={() => switchEnvironment(token, acceptedBy)}>Switch to {acceptedBy}</Button>
          }
        >
          {acceptedBy
            ? `${apiDomain(token.region, acceptedBy)} accepts it.`
            : 'Zoho has just issued it, yet none of this data center’s CRM hosts accepts it. It may be for another product.'}
        </Callout>
      );
    }
    case 'dead':
      // A token that is marked dead already has a message above.
      return token.health === 'dead' ? null : (
        <Callout tone="bad" title="Needs reconnect.">
          Zoho no longer accepts it. Reconnect it with a new grant code.
        </Callout>
      );
  }
}
