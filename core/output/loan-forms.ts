// A loan's credentials, ready for its tool.
import { extraLoanVariables, loanVariables, type LoanForm, type LoanJson } from '../loans';
import { postmanEnvironment } from './exports';
import { envLines } from './formats';

/** ZOHO_CLIENT_ID becomes client-id. */
export const postmanKey = (variable: string) => variable.slice('ZOHO_'.length).toLowerCase().replaceAll('_', '-');

export function loanText(form: LoanForm, loan: LoanJson): string {
  const variables = { ...loanVariables(loan), ...extraLoanVariables(loan) };
  if (form === 'env') return envLines(variables);
  if (form === 'mcp') return JSON.stringify({ env: variables }, null, 2);
  const settings = Object.entries(variables).map(([name, value]): [string, string] => [postmanKey(name), value]);
  return postmanEnvironment(`${loan.name} (loan)`, settings);
}
