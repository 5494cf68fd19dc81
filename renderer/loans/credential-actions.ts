// The ways to give a loan's stand-ins to a tool.
import { LOAN_FORMS, type LoanForm } from '../../core/loans';
import { call } from '../api';

/** Each resolves with what to tell the user, or null if they canceled. */
export const credentialActions = (id: string): { label: string; run: () => Promise<string | null> }[] => [
  {
    label: 'Save Postman environment…',
    run: () => call('saveLoan', { id }).then((path) => path && `Saved to ${path}.`),
  },
  ...(['mcp', 'env'] satisfies LoanForm[]).map((form) => ({
    label: `Copy ${LOAN_FORMS[form]}`,
    run: () => call('copyLoan', { id, form }).then(() => `${LOAN_FORMS[form]} copied.`),
  })),
];
