import type { ListedLoan } from '../../core/contracts/socket';
import { AppError } from '../../core/errors';
import { LOAN_STATES, limitsLabel, PORT_TAKEN_NEXT, portTakenMessage } from '../../core/loans';
import { expectArguments } from './arguments';
import { defineCommand, JSON_FLAG } from './command';
import { EXIT, UsageError, type Session } from './session';
import { printTable } from './table';
import { unknownWord } from './typos';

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

const fetchLoans = (ztm: Session) => ztm.askJson<ListedLoan[]>({ method: 'GET', path: '/v1/loans' });

/** Every other command takes a token's name, so one is easily given in place of a loan's ID. */
async function explainUnknownId(ztm: Session, error: unknown, given: string): Promise<unknown> {
  if (!(error instanceof AppError) || error.problem.code !== 'not_found') return error;
  const loans = await fetchLoans(ztm);
  const ofToken = loans.filter(({ name }) => name.toLowerCase() === given.toLowerCase());
  if (ofToken.length === 0) return error;
  const choices = ofToken.map((loan) => `${loan.id} (${loan.borrower})`);
  return new AppError('not_found', {
    message: 'That is the name of a token, not the ID of a loan.',
    next: `Give the ID of one of its loans: ${choices.join(', ')}.`,
  });
}

async function end(ztm: Session, id: string): Promise<number> {
  try {
    await ztm.ask({ method: 'POST', path: `/v1/loans/${encodeURIComponent(id)}/end` });
  } catch (error) {
    throw await explainUnknownId(ztm, error, id);
  }
  ztm.print([`Ended loan ${id}.`]);
  return EXIT.ok;
}

async function list(ztm: Session, json: boolean): Promise<number> {
  const loans = await fetchLoans(ztm);
  for (const url of new Set(loans.filter(({ state }) => state === 'port-taken').map(({ apiDomain }) => apiDomain)))
    ztm.warn(`ztm: ${portTakenMessage(url)} [port_busy]`, PORT_TAKEN_NEXT);
  if (json) ztm.printJson(loans);
  else if (loans.length > 0)
    printTable(ztm, [['ID', 'NAME', 'TOOL', 'STATE', 'ACCESS', 'ENDS', 'LAST USE'], ...loans.map(row)]);
  else ztm.warn('No loans. Make one with ztm lend.');
  return EXIT.ok;
}

const SUBCOMMANDS = ['list', 'end'];

export const command = defineCommand({
  usages: [
    ['[list]', 'List the loans'],
    ['end ID', 'End a loan'],
  ],
  arguments: 'checked by run',
  offers: [SUBCOMMANDS],
  flags: { json: JSON_FLAG },
  example: 'ztm loans',
  run(ztm, { flags: { json = false }, args: [subcommand = 'list', ...args] }) {
    if (!SUBCOMMANDS.includes(subcommand)) throw unknownWord('command', subcommand, SUBCOMMANDS);
    if (subcommand === 'list') {
      expectArguments(args, []);
      return list(ztm, json);
    }
    if (json) throw new UsageError('--json goes with ztm loans list.');
    expectArguments(args, ['ID']);
    return end(ztm, args[0] ?? '');
  },
});
