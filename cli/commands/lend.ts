import { tokenRoute } from '../../core/contracts/socket';
import { extraLoanVariables, loanVariables, readSpan, SPAN_RULE, type LoanJson } from '../../core/loans';
import { envLines } from '../../core/output/formats';
import { defineCommand, NAME_AND_PROGRAM_OFFERS } from './command';
import { runWith } from './exec';
import { EXIT, UsageError, type Session } from './session';

const LOOPBACK = '127.0.0.1';

/** With `http_proxy` set, many clients would send the loan's calls to the office's proxy. */
async function keepOffProxy(ztm: Session): Promise<Record<string, string>> {
  const upper = await ztm.terminal.variable('NO_PROXY');
  const lower = await ztm.terminal.variable('no_proxy');
  function withLoopback(list = ''): string {
    const isCovered = list.split(/[\s,]+/).some((entry) => entry === LOOPBACK || entry === '*');
    return isCovered ? list : [list, LOOPBACK].filter(Boolean).join();
  }
  // A client reads the other name only where its own is unset, so each must keep what that client saw.
  return { NO_PROXY: withLoopback(upper || lower), no_proxy: withLoopback(lower || upper) };
}

async function variablesForCommand(ztm: Session, loan: LoanJson): Promise<Record<string, string>> {
  const extras = extraLoanVariables(loan);
  for (const name of ['ZOHO_API_URL', 'ZOHO_ORG_ID']) {
    const callers = await ztm.terminal.variable(name);
    // The loan's credentials would not work at an address of Zoho's own.
    if (callers && !callers.startsWith('https://')) delete extras[name];
  }
  return { ...loanVariables(loan), ...extras, ...(await keepOffProxy(ztm)) };
}

export const command = defineCommand({
  usages: [
    ['NAME [--] COMMAND...', 'Run a command with loan credentials'],
    ['NAME --for TIME', 'Print loan credentials that last that long'],
  ],
  arguments: ['NAME'],
  offers: NAME_AND_PROGRAM_OFFERS,
  flags: {
    'read-only': { does: 'Send only calls that are known to read' },
    scopes: { value: 'LIST', does: 'Send only calls that fit these scopes' },
    for: { value: 'TIME', does: 'Such as 30m, 8h or 90d', offer: ['30m', '8h', '90d'] },
    json: { does: 'With --for, print JSON' },
  },
  runsProgram: true,
  notes: [
    'The tool gets ZOHO_CLIENT_ID, ZOHO_CLIENT_SECRET, ZOHO_REFRESH_TOKEN,',
    'ZOHO_ACCESS_TOKEN, ZOHO_ACCOUNTS_URL and ZOHO_API_DOMAIN. These are substitutes',
    'for a local proxy, so the tool never holds the real secrets. They do not expire',
    'after an hour, and work only on this computer while the app runs.',
  ],
  example: 'ztm lend crm --read-only --for 8h',
  async run(ztm, { flags, args: [name = ''], program }) {
    const isTimed = flags.for !== undefined;
    if (isTimed === Boolean(program[0]))
      throw new UsageError('Give either a command or --for, as in: ztm lend NAME npm start, or ztm lend NAME --for 8h');
    if (isTimed && !readSpan(flags.for ?? '')) throw new UsageError(`--for takes ${SPAN_RULE}.`);
    if (flags.json && !isTimed) throw new UsageError('--json goes with --for. A command gets variables.');

    const limits = { readOnly: flags['read-only'], scopes: flags.scopes, for: flags.for };
    const loan = await ztm.askJson<LoanJson>({
      method: 'POST',
      path: tokenRoute(name, 'loans'),
      body: new TextEncoder().encode(JSON.stringify(limits)),
      lasting: !isTimed,
    });
    if (!isTimed) return runWith(ztm, program, await variablesForCommand(ztm, loan));
    if (flags.json) ztm.printJson(loan);
    else ztm.print(envLines({ ...loanVariables(loan), ...extraLoanVariables(loan) }).split('\n'));
    return EXIT.ok;
  },
});
