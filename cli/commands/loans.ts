import type { ListedLoan } from '../../core/contracts/socket';
import { LOAN_STATES, limitsLabel, PORT_TAKEN_NEXT, portTakenMessage } from '../../core/loans';
import { readArguments } from './arguments';
import { EXIT, UsageError, type Session } from './session';

const toSeconds = (time: string | null) => time?.replace(/\.\d+/, '');

const row = (loan: ListedLoan) => [
  loan.id,
  loan.name,
  loan.borrower,
  LOAN_STATES[loan.state],
  limitsLabel(loan),
  toSeconds(loan.expiresAt) ?? 'With its command',
  toSeconds(loan.lastUsedAt) ?? 'Never',
];

async function end(ztm: Session, args: string[]): Promise<number> {
  const [id = ''] = readArguments(args, {}, ['ID']).positionals;
  await ztm.ask({ method: 'POST', path: `/v1/loans/${encodeURIComponent(id)}/end` });
  ztm.print([`Ended loan ${id}.`]);
  return EXIT.ok;
}

export async function run(ztm: Session, args: string[]): Promise<number> {
  if (args[0] === 'end') return end(ztm, args.slice(1));
  const { values, positionals } = readArguments(args, { json: { type: 'boolean' } });
  if (positionals.length > 0) throw new UsageError('Give ztm loans, or ztm loans end ID.');
  const loans = await ztm.askJson<ListedLoan[]>({ method: 'GET', path: '/v1/loans' });
  for (const url of new Set(loans.filter(({ state }) => state === 'port-taken').map(({ apiDomain }) => apiDomain)))
    ztm.warn(`ztm: ${portTakenMessage(url)} [port_busy]`, PORT_TAKEN_NEXT);
  if (values.json) ztm.printJson(loans);
  else if (loans.length > 0)
    ztm.printTable([['ID', 'NAME', 'BORROWER', 'STATE', 'ACCESS', 'ENDS', 'LAST USE'], ...loans.map(row)]);
  else ztm.warn('No loans. Make one with ztm lend.');
  return EXIT.ok;
}
