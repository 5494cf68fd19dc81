import { extraLoanVariables, type LoanCredentials, type LoanView, type ToolKind } from '../../core/loans';
import { postmanKey } from '../../core/output/loan-forms';
import { destinationOf } from '../../core/products/of-token';
import { productsLackingOrganization } from '../../core/token-checks';
import type { TokenView } from '../../core/tokens';
import { call } from '../api';
import { CopyRow } from './CopyRow';
import type { RunStep } from './use-steps';

const CREDENTIALS: [variable: string, credential: keyof LoanCredentials][] = [
  ['ZOHO_CLIENT_ID', 'clientId'],
  ['ZOHO_CLIENT_SECRET', 'clientSecret'],
  ['ZOHO_REFRESH_TOKEN', 'refreshToken'],
  ['ZOHO_ACCESS_TOKEN', 'accessToken'],
];

function plainVariables({ url }: LoanView, token: TokenView): Record<string, string> {
  const { apiUrl, orgId } = destinationOf(token);
  return {
    ZOHO_ACCOUNTS_URL: url,
    ZOHO_API_DOMAIN: url,
    ...extraLoanVariables({ accountsUrl: url, apiUrl: apiUrl && url + new URL(apiUrl).pathname, orgId }),
  };
}

interface Props {
  loan: LoanView;
  token: TokenView;
  toolKind: ToolKind;
  runStep: RunStep;
}

/** Each value under the name that this kind of tool gets. The credentials stay in main, which copies them. */
export function LoanValues({ loan, token, toolKind, runStep }: Props) {
  const nameOf = (variable: string) => (toolKind === 'postman' ? postmanKey(variable) : variable);
  const plain = plainVariables(loan, token);
  const lacksOrganization = !plain.ZOHO_ORG_ID && productsLackingOrganization(token).length > 0;
  return (
    <section aria-label="Values">
      <h3>Values</h3>
      <dl class="facts loan-values variables">
        {CREDENTIALS.map(([variable, credential]) => (
          <CopyRow
            key={variable}
            name={nameOf(variable)}
            copy={loan.copyable ? () => call('copyLoanCredential', { id: loan.id, credential }) : null}
            runStep={runStep}
          >
            {loan.copyable ? (
              <span class="mask" role="img" aria-label="Hidden">
                ••••••••••••••••
              </span>
            ) : (
              <span class="muted">Not stored</span>
            )}
          </CopyRow>
        ))}
        {Object.entries(plain).map(([variable, text]) => (
          <CopyRow key={variable} name={nameOf(variable)} copy={() => call('copyPlain', { text })} runStep={runStep}>
            <code>{text}</code>
          </CopyRow>
        ))}
        {lacksOrganization && (
          <CopyRow name={nameOf('ZOHO_ORG_ID')} copy={null} runStep={runStep}>
            <span class="muted">Choose an organization on the token’s page first.</span>
          </CopyRow>
        )}
      </dl>
    </section>
  );
}
