import { hasNotEnded } from '../../core/loans';
import { appState, closeDialog, index, showTab, showToken } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { Loan } from './LoansSection';

function showLoansOf(tokenId: string): void {
  closeDialog();
  showToken(tokenId);
  showTab('loans');
}

export function AllLoansDialog() {
  const loans = useStore(appState).loans.filter(hasNotEnded);
  return (
    <Dialog title="All loans" size="wide" onClose={closeDialog}>
      {loans.length === 0 ? (
        <p class="muted">No token is lent. To lend one, choose Lend on its page.</p>
      ) : (
        <ul class="loans" aria-label="All loans">
          {loans.map((loan) => (
            <Loan key={loan.id} loan={loan}>
              <span class="muted">has</span>
              <Button look="link" class="button link wrapping" onClick={() => showLoansOf(loan.tokenId)}>
                {index.find(loan.tokenId)?.name}
              </Button>
            </Loan>
          ))}
        </ul>
      )}
    </Dialog>
  );
}
