import type { ComponentChildren } from 'preact';
import type { TokenView } from '../../core/model';
import { apiDomain, ENVIRONMENTS, regionLabel, type Environment } from '../../core/regions';
import { ClientLimitWarning } from '../add/ClientLimitWarning';
import { SecretValue } from './SecretValue';
import { switchEnvironment } from './TestOutcome';

const Fact = ({ term, children }: { term: string; children: ComponentChildren }) => (
  <div>
    <dt>{term}</dt>
    <dd>{children}</dd>
  </div>
);

export function Connection({ token }: { token: TokenView }) {
  const { id, region, clientId } = token;
  return (
    <section class="section">
      <h2>Connection</h2>
      <dl class="facts">
        <Fact term="Data center">{regionLabel(region)}</Fact>
        <Fact term="API domain">
          <div class="cluster">
            <code class="grow">{apiDomain(region, token.environment)}</code>
            <select
              class="inline"
              aria-label="Environment"
              value={token.environment}
              onChange={(event) => switchEnvironment(token, event.currentTarget.value as Environment)}
            >
              {ENVIRONMENTS.map((environment) => (
                <option key={environment}>{environment}</option>
              ))}
            </select>
          </div>
        </Fact>
        {token.orgId && (
          <Fact term="Organization">
            <code>{token.orgId}</code>
          </Fact>
        )}
        {clientId && (
          <Fact term="Client ID">
            <code>{clientId}</code>
          </Fact>
        )}
        {clientId && (
          <Fact term="Client secret">
            <SecretValue id={id} secret="clientSecret" label="Client secret" />
          </Fact>
        )}
        {token.renewal === 'refresh-token' && (
          <Fact term="Refresh token">
            <SecretValue id={id} secret="refreshToken" label="Refresh token" />
          </Fact>
        )}
      </dl>
      {clientId && <ClientLimitWarning client={{ region, clientId }} />}
    </section>
  );
}
