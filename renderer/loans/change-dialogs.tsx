// The small dialogs that change or end one loan.
import { useState } from 'preact/hooks';
import { toProblem } from '../../core/errors';
import { say } from '../actions';
import { call, useTask } from '../api';
import { toast } from '../state';
import { localTime } from '../ui/clock';
import { Dialog } from '../ui/Dialog';
import { SelectField } from '../ui/fields';
import { DAY, SPANS, USUAL_SPAN } from './choices';
import type { LoanDialogProps } from './dialog-props';
import { LongLoanSettings } from './LongLoanSettings';

export function ExtendLoanDialog({ loan, close }: LoanDialogProps) {
  const task = useTask();
  const [span, setSpan] = useState(USUAL_SPAN);
  const seconds = Number(span);
  const newEnd = localTime((loan.expiresAt ?? 0) + seconds * 1000);

  async function extend() {
    await call('extendLoan', { id: loan.id, seconds });
    close();
    say(`The loan to ${loan.borrower} now ends ${newEnd}.`);
  }

  return (
    <Dialog
      title={`Extend the loan to ${loan.borrower}`}
      task={task}
      onClose={close}
      submit={{ label: 'Extend', run: () => task.run(extend) }}
    >
      <SelectField
        label="Extend by"
        value={span}
        options={SPANS}
        onChange={setSpan}
        hint={`It will end ${newEnd}. The tool keeps its credentials.`}
      />
      {seconds >= DAY && <LongLoanSettings task={task} />}
    </Dialog>
  );
}

export function NewCredentialsDialog({ loan, close }: LoanDialogProps) {
  const task = useTask();
  const replace = () => call('replaceLoanCredentials', { id: loan.id }).then(close);
  return (
    <Dialog
      title={`Make new credentials for ${loan.borrower}?`}
      task={task}
      onClose={close}
      submit={{ label: 'Make new credentials', look: 'danger', run: () => task.run(replace) }}
    >
      <p>
        <strong>The old credentials stop working at once.</strong> The tool cannot call Zoho until you give it the new
        ones. The loan keeps its address, its limits and its end.
      </p>
    </Dialog>
  );
}

export function EndLoanDialog({ loan, token, close }: LoanDialogProps) {
  const task = useTask();

  async function end() {
    // The loan ends, and takes this dialog away, even if the disk fails. So a toast must tell of the failure.
    const problem = await call('endLoan', { id: loan.id }).then(() => null, toProblem);
    close();
    if (problem) toast.set({ text: 'That was not saved', problem });
    else say(`The loan to ${loan.borrower} has ended.`);
  }

  return (
    <Dialog
      title={`End the loan to ${loan.borrower}?`}
      task={task}
      onClose={close}
      submit={{ label: 'End', look: 'danger', run: () => task.run(end) }}
    >
      <p>
        <strong>The tool’s credentials stop working at once.</strong> This cannot be undone. The token “{token.name}” is
        not changed.
      </p>
    </Dialog>
  );
}
