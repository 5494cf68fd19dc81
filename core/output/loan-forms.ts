// A loan's credentials, ready for its tool.
import { extraLoanVariables, loanVariables, type LoanForm, type LoanJson } from '../loans';
import { postmanEnvironment } from './exports';
import { envLines } from './formats';

export function loanText(form: LoanForm, loan: LoanJson): string {
  const variables = loanVariables(loan);
  if (form === 'env') return envLines({ ...variables, ...extraLoanVariables(loan) });
  if (form === 'mcp') return JSON.stringify({ env: variables }, null, 2);
  const settings = Object.entries(variables).map(([name, value]): [string, string] => [
    name.slice('ZOHO_'.length).toLowerCase().replace('_', '-'),
    value,
  ]);
  return postmanEnvironment(`${loan.name} (loan)`, settings);
}
