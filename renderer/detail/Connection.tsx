import { Copy, Pencil } from 'lucide-preact';
import { POLICIES, POLICY_LABELS, type Policy } from '../../core/policies';
import type { TokenView } from '../../core/tokens';
import { baseUrl } from '../../core/products/hosts';
import { organizationOf, productsOf } from '../../core/products/of-token';
import type { Product } from '../../core/products/product';
import { knownEnvironment } from '../../core/token-checks';
import { apiDomain, ENVIRONMENTS, regionLabel, type Environment } from '../../core/zoho/regions';
import { attempt, copyPlain, say } from '../actions';
import { ClientLimitWarning } from '../add/ClientLimitWarning';
import { call } from '../api';
import { dialog } from '../state';
import { Button } from '../ui/Button';
import { Fact } from '../ui/Fact';
import { SecretValue } from './SecretValue';

const POLICY_NOTES: Record<Policy, string> = {
  allow: 'They may use it, while command-line access is on.',
  ask: 'Each must ask you first.',
  never: 'They are refused, and its loans are suspended.',
};

const switchEnvironment = ({ id, region }: TokenView, environment: Environment) =>
  void attempt(
    call('setEnvironment', { id, environment }).then(() =>
      say(`The API domain is now ${apiDomain(region, environment)}.`),
    ),
  );

/** The production host also serves Desk's sandboxes, and is where a token starts before any test. */
function environmentLabel(token: TokenView, environment: Environment): string {
  if (environment !== 'production' || token.environment !== 'production') return environment;
  const known = knownEnvironment(token);
  if (known === null) return 'not tested yet';
  return known === 'production' ? known : `${known}, at the usual host`;
}

function ProductFacts({ token, product, named }: { token: TokenView; product: Product; named: boolean }) {
  const url = baseUrl(product, token);
  const chosen = organizationOf(token, product);
  const choosable = product.api?.organization;
  const term = (noun: string) =>
    named ? `${product.name} ${noun.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}` : noun;
  const noun = term(choosable?.label ?? 'Organization');
  return (
    <>
      {url && (
        <Fact term={term('API URL')}>
          <div class="cluster">
            <code class="grow">{url}</code>
            <Button icon={Copy} label={`Copy ${term('API URL')}`} onClick={() => copyPlain('API URL', url)} />
          </div>
        </Fact>
      )}
      {(chosen ?? choosable) && (
        <Fact term={noun}>
          <div class="cluster">
            <span class="grow">
              {chosen ? (
                <>
                  {chosen.name} <code>{chosen.id}</code>
                </>
              ) : (
                <span class="muted">Not chosen</span>
              )}
            </span>
            {choosable && (
              <Button
                icon={Pencil}
                label={`Enter ${noun} ID`}
                onClick={() => dialog.set({ kind: 'organization', token, product: product.id })}
              />
            )}
            {chosen && (
              <Button icon={Copy} label={`Copy ${noun} ID`} onClick={() => copyPlain(`${noun} ID`, chosen.id)} />
            )}
          </div>
        </Fact>
      )}
    </>
  );
}

export function Connection({ token }: { token: TokenView }) {
  const products = productsOf(token);
  const { id, region, clientId } = token;
  return (
    <>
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
                <option key={environment} value={environment}>
                  {environmentLabel(token, environment)}
                </option>
              ))}
            </select>
          </div>
        </Fact>
        {products.map((product) => (
          <ProductFacts key={product.id} token={token} product={product} named={products.length > 1} />
        ))}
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
        <Fact term="Other programs">
          <div class="cluster">
            <span class="grow muted">{POLICY_NOTES[token.policy]}</span>
            <select
              class="inline"
              aria-label="Use by other programs"
              value={token.policy}
              onChange={({ currentTarget: select }) => {
                const policy = select.value as Policy;
                // It shows the new policy only once that is stored.
                select.value = token.policy;
                void attempt(call('setPolicy', { id, policy }), 'The policy was not changed');
              }}
            >
              {POLICIES.map((policy) => (
                <option key={policy} value={policy}>
                  {POLICY_LABELS[policy]}
                </option>
              ))}
            </select>
          </div>
        </Fact>
      </dl>
      {clientId && <ClientLimitWarning client={{ region, clientId }} />}
    </>
  );
}
