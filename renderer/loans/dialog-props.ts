import type { LoanView } from '../../core/loans';
import type { TokenView } from '../../core/tokens';
import type { LoanDialog } from '../state';

export interface LoanDialogProps {
  loan: LoanView;
  token: TokenView;
  open: LoanDialog;
  /** Returns to the dialog that opened this one, if any. */
  close: () => void;
}
