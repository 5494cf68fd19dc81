import { useEffect, useRef, useState } from 'preact/hooks';
import { hasNotEnded, limitsLabel, type LoanLimits } from '../../core/loans';
import type { Policy } from '../../core/policies';
import type { TokenView } from '../../core/tokens';
import { call } from '../api';
import { CommandLineOffer } from '../detail/CommandLineOffer';
import { appState, closeDialog, dialog } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';
import { Dialog, fieldValue } from '../ui/Dialog';
import { TextField } from '../ui/fields';
import { useSteps } from './use-steps';

const POLICY_NOTES: Record<Policy, string> = {
  allow: '',
  ask: 'The token is set to Ask first, so the app asks you at each start.',
  never: 'The token is set to Never, so the server cannot start until you change that.',
};

interface Props {
  token: TokenView;
  limits: LoanLimits;
  /** The loan that the user began to set up, which the entry does not use. */
  timedLoanId?: string;
}

export function McpEntryDialog({ token, limits, timedLoanId }: Props) {
  const { task, outcome, runStep } = useSteps();
  const { loans, preferences } = useStore(appState);
  const [wasAccessOff] = useState(!preferences.commandLine);
  const formRef = useRef<HTMLFormElement>(null);
  // The button that turns access on goes away, and would take the focus with it.
  useEffect(() => formRef.current?.querySelector('input')?.focus(), [preferences.commandLine]);
  const timedLoan = loans.find((loan) => loan.id === timedLoanId && hasNotEnded(loan));

  async function copy(form: HTMLFormElement) {
    await call('copyMcpEntry', {
      id: token.id,
      readOnly: limits.readOnly,
      scopes: limits.scopes?.join() ?? null,
      serverCommand: fieldValue(form, 'serverCommand'),
    });
    return 'MCP entry copied.';
  }

  const askToEnd = (loanId: string) => dialog.set({ kind: 'end-loan', loanId, back: dialog.value ?? undefined });

  return (
    <Dialog
      title="Start an MCP server under ztm"
      size="medium"
      formRef={formRef}
      task={task}
      onClose={closeDialog}
      closeLabel="Done"
      submit={{ label: 'Copy MCP entry', run: (form) => runStep(() => copy(form)) }}
      aside={
        <span class="muted" role="status">
          {outcome}
        </span>
      }
    >
      <p>
        Paste the entry under the server’s name in your MCP client’s settings. Each start of the server then makes a
        loan of “{token.name}”, which ends with the server. {POLICY_NOTES[token.policy]}{' '}
        <span class="tag" title={limits.scopes?.join(', ')}>
          {limitsLabel(limits)}
        </span>
      </p>
      <TextField
        label="The server’s command"
        name="serverCommand"
        placeholder="npx -y some-zoho-mcp-server"
        hint="Give the program’s full path if your MCP client does not find it."
      />
      {!preferences.commandLine && (
        <Callout tone="warn" title="The entry needs command-line access.">
          <CommandLineOffer />
        </Callout>
      )}
      {preferences.commandLine && wasAccessOff && (
        <Callout tone="good" title="Command-line access is on.">
          You can turn it off in Settings.
        </Callout>
      )}
      <p class="muted">
        <strong>Node 20’s fetch ignores a proxy.</strong> A server that uses it would send the loan credentials straight
        to Zoho, which refuses them. Run such a server with Node 24.
      </p>
      {timedLoan && (
        <p class="hint">
          The entry does not use the loan to {timedLoan.borrower}.{' '}
          <Button look="link" onClick={() => askToEnd(timedLoan.id)}>
            End that loan…
          </Button>
        </p>
      )}
    </Dialog>
  );
}
