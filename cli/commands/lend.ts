import { tokenRoute } from '../../core/contracts/socket';
import { loanVariables, readSpan, SPAN_RULE, type LoanJson } from '../../core/loans';
import { envLines } from '../../core/output/formats';
import { LEND_OPTIONS, readArguments, splitAtProgram } from './arguments';
import { runWith } from './exec';
import { EXIT, UsageError, type Session } from './session';

export async function run(ztm: Session, args: string[]): Promise<number> {
  const { own, program } = splitAtProgram(args, LEND_OPTIONS);
  const { values, positionals } = readArguments(own, LEND_OPTIONS, ['NAME']);
  const isTimed = values.for !== undefined;
  if (isTimed === Boolean(program[0]))
    throw new UsageError('Give either a command or --for, as in: ztm lend NAME npm start, or ztm lend NAME --for 8h');
  if (isTimed && !readSpan(values.for ?? '')) throw new UsageError(`--for takes ${SPAN_RULE}.`);
  if (values.json && !isTimed) throw new UsageError('--json goes with --for. A command gets variables.');

  const terms = { readOnly: values['read-only'], scopes: values.scopes, for: values.for };
  const loan = await ztm.askJson<LoanJson>({
    method: 'POST',
    path: tokenRoute(positionals[0] ?? '', 'loans'),
    body: new TextEncoder().encode(JSON.stringify(terms)),
    lasting: !isTimed,
  });
  if (!isTimed) return runWith(ztm, program, loanVariables(loan));
  if (values.json) ztm.printJson(loan);
  else ztm.print(envLines(loanVariables(loan)).split('\n'));
  return EXIT.ok;
}
