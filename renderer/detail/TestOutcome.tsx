import type { TestResult, TokenView } from '../../core/model';
import { apiDomain, type Environment } from '../../core/regions';
import { attempt, say } from '../actions';
import { call } from '../api';
import { reconnectWith } from '../scopes/CallChecker';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';

export const switchEnvironment = ({ id, region }: TokenView, environment: Environment) =>
  void attempt(
    call('setEnvironment', { id, environment }).then(() =>
      say(`The API domain is now ${apiDomain(region, environment)}.`),
    ),
  );

export function TestOutcome({ token, result }: { token: TokenView; result: TestResult }) {
  switch (result.verdict) {
    case 'working': {
      const { organization, orgId, environment, user } = result;
      const facts = [
        organization && `Organization: ${organization}${orgId ? ` (${orgId})` : ''}`,
        environment && `Environment: ${environment}`,
        user && `User: ${user}`,
      ];
      return (
        <Callout tone="good" title="The token works.">
          {facts.map((fact) => fact && <p key={fact}>{fact}</p>)}
          {!(organization && user) && (
            <p>With ZohoCRM.org.READ and ZohoCRM.users.READ, this shows both the organization and the user.</p>
          )}
        </Callout>
      );
    }
    case 'missing-scope':
      return (
        <Callout
          tone="info"
          title="The token is alive, but lacks the scope for this test."
          actions={
            token.scopes.length > 0 && (
              <Button onClick={() => reconnectWith(token, [result.scope])}>Reconnect with {result.scope}</Button>
            )
          }
        >
          Zoho answered OAUTH_SCOPE_MISMATCH. Calls within its own scopes are not affected, and refreshing never adds a
          scope.
        </Callout>
      );
    case 'no-permission':
      return (
        <Callout tone="warn" title="The token is alive, but its user may not do this.">
          Zoho answered NO_PERMISSION. Ask a CRM administrator to check the user’s profile, including API access.
        </Callout>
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
        <Callout tone="bad" title="The token is dead.">
          Zoho no longer accepts it. Reconnect it with a new grant code.
        </Callout>
      );
  }
}
