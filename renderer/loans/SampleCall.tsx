import { useMemo } from 'preact/hooks';
import type { LoanView, ToolKind } from '../../core/loans';
import { loanSampleCommand, loanSamplePath, NO_SAMPLE_CALL } from '../../core/output/loan-sample';
import type { TokenView } from '../../core/tokens';
import { call } from '../api';
import { appState } from '../state';
import { CopyRow } from './CopyRow';
import type { RunStep } from './use-steps';

interface Props {
  loan: LoanView;
  token: TokenView;
  toolKind: ToolKind;
  runStep: RunStep;
}

function PostmanRequest({ path, runStep }: { path: string; runStep: RunStep }) {
  const parts = { 'GET URL': `{{api-domain}}${path}`, 'Authorization header': 'Zoho-oauthtoken {{access-token}}' };
  return (
    <>
      {Object.entries(parts).map(([name, text]) => (
        <CopyRow key={name} name={name} copy={() => call('copyPlain', { text })} runStep={runStep}>
          <code>{text}</code>
        </CopyRow>
      ))}
    </>
  );
}

function CurlCommand({ loan, path, runStep }: { loan: LoanView; path: string; runStep: RunStep }) {
  const masked = { accessToken: '••••••••', apiDomain: loan.url };
  const copy = () => call('copyLoanSampleCall', { id: loan.id });
  return (
    <CopyRow name="curl command" copy={loan.copyable ? copy : null} runStep={runStep}>
      <code>{loanSampleCommand(masked, path, appState.value.platform)}</code>
    </CopyRow>
  );
}

export function SampleCall({ loan, token, toolKind, runStep }: Props) {
  // A loan's limits never change, and its view does with each call.
  const path = useMemo(() => loanSamplePath(token, loan), [token, loan.id]);
  return (
    <section aria-label="Sample call">
      <h3>Sample call</h3>
      {path === null ? (
        <p class="muted">{NO_SAMPLE_CALL}</p>
      ) : (
        <dl class="facts loan-values">
          {toolKind === 'postman' ? (
            <PostmanRequest path={path} runStep={runStep} />
          ) : (
            <CurlCommand loan={loan} path={path} runStep={runStep} />
          )}
        </dl>
      )}
    </section>
  );
}
