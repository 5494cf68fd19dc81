import { LOAN_FORMS, type ToolKind } from '../../core/loans';
import { call } from '../api';
import { dialog } from '../state';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';
import { Dialog } from '../ui/Dialog';
import { Tabs } from '../ui/Tabs';
import { TOOLS } from './choices';
import type { LoanDialogProps } from './dialog-props';
import { LoanValues } from './LoanValues';
import { SampleCall } from './SampleCall';
import { useSteps } from './use-steps';

interface MainStep {
  label: string;
  advice: string;
  run: (loanId: string) => Promise<string | null>;
}

const copying = (form: 'env' | 'mcp') => ({
  label: `Copy ${LOAN_FORMS[form]}`,
  run: (id: string) => call('copyLoan', { id, form }).then(() => `${LOAN_FORMS[form]} copied.`),
});

const MAIN_STEPS: Record<ToolKind, MainStep> = {
  postman: {
    label: 'Save Postman environment…',
    advice: 'Save the environment, and import it in Postman.',
    run: (id) => call('saveLoan', { id }).then((path) => path && `Saved to ${path}.`),
  },
  mcp: { ...copying('mcp'), advice: 'Paste the block into the server’s entry in your MCP settings.' },
  script: { ...copying('env'), advice: 'Paste the lines into the script’s .env file.' },
};

export function SetUpDialog({ loan, token, open, close }: LoanDialogProps) {
  const { task, outcome, runStep } = useSteps();
  const toolKind = open.toolKind ?? loan.toolKind ?? 'script';
  const { label, advice, run } = MAIN_STEPS[toolKind];
  const askForNewCredentials = () => dialog.set({ kind: 'new-loan-credentials', loanId: loan.id, back: open });
  const showMcpEntry = () => dialog.set({ kind: 'mcp-entry', token, limits: loan, timedLoanId: loan.id });

  return (
    <Dialog
      title={`Set up ${loan.borrower}`}
      size="medium"
      task={task}
      onClose={close}
      aside={
        <span class="muted" role="status">
          {outcome}
        </span>
      }
    >
      <Tabs label="Tool" tabs={TOOLS} current={toolKind} onChange={(kind) => dialog.set({ ...open, toolKind: kind })}>
        {loan.copyable ? (
          <div class="cluster main-step">
            <div class="grow">
              <p>{advice}</p>
              <p class="hint">
                Do this before the app quits or locks.{' '}
                <Button look="link" onClick={askForNewCredentials}>
                  New credentials…
                </Button>
              </p>
            </div>
            <Button look="primary" autofocus onClick={() => runStep(() => run(loan.id))}>
              {label}
            </Button>
          </div>
        ) : (
          <Callout
            tone="info"
            title="The credentials can no longer be copied."
            actions={
              <Button autofocus onClick={askForNewCredentials}>
                New credentials…
              </Button>
            }
          >
            The app stores only their hashes, so it forgets them when it quits or locks. A tool that already has them
            can still use them.
          </Callout>
        )}
        {toolKind === 'script' && (
          <p class="hint">
            If Zoho’s addresses are fixed in the script’s code, run it with <code>ztm lend --proxy</code> instead.
          </p>
        )}
        {toolKind === 'mcp' && (
          <p class="hint">
            Are Zoho’s addresses fixed in the server’s code?{' '}
            <Button look="link" onClick={showMcpEntry}>
              Start it under ztm…
            </Button>
          </p>
        )}
        <LoanValues loan={loan} token={token} toolKind={toolKind} runStep={runStep} />
        <SampleCall loan={loan} token={token} toolKind={toolKind} runStep={runStep} />
      </Tabs>
    </Dialog>
  );
}
