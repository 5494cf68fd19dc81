import { useEffect } from 'preact/hooks';
import { hasNotEnded } from '../../core/loans';
import { appState, dialog, index, type LoanDialog } from '../state';
import { useStore } from '../store';
import { EndLoanDialog, ExtendLoanDialog, NewCredentialsDialog } from './change-dialogs';
import { SetUpDialog } from './SetUpDialog';

const DIALOGS = {
  'set-up-loan': SetUpDialog,
  'extend-loan': ExtendLoanDialog,
  'new-loan-credentials': NewCredentialsDialog,
  'end-loan': EndLoanDialog,
};

/** A dialog about one loan. It follows the loan's changes, and closes when the loan ends. */
export function LoanDialogs({ open }: { open: LoanDialog }) {
  const loan = useStore(appState).loans.find((other) => other.id === open.loanId && hasNotEnded(other));
  const token = loan && index.find(loan.tokenId);

  function close() {
    if (dialog.value === open) dialog.set(open.back ?? null);
  }
  useEffect(() => {
    if (!token) close();
  });

  if (!loan || !token) return null;
  const LoanDialog = DIALOGS[open.kind];
  return <LoanDialog loan={loan} token={token} open={open} close={close} />;
}
