import { tokenRoute } from '../../core/contracts/socket';
import { AppError, toProblem } from '../../core/errors';
import { extraLoanVariables, loanVariables, readSpan, SPAN_RULE, type LoanJson } from '../../core/loans';
import { envLines } from '../../core/output/formats';
import { readCallerNetwork } from './caller-network';
import { defineCommand, NAME_AND_PROGRAM_OFFERS } from './command';
import { sayNotStarted } from './exec';
import { NoticePrinter } from './notice-printer';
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
    // Without the proxy, the loan's credentials would not work at an address of Zoho's own.
    if (callers && (loan.proxyVariables || !callers.startsWith('https://'))) delete extras[name];
  }
  return { ...loanVariables(loan), ...extras, ...(loan.proxyVariables ?? (await keepOffProxy(ztm))) };
}

async function runWithLoan(ztm: Session, program: string[], loan: LoanJson): Promise<number> {
  const variables = await variablesForCommand(ztm, loan);
  const notices = new NoticePrinter(ztm, loan.id);
  void notices.follow();
  try {
    const exitCode = await ztm.terminal.run(program, variables, { keepsPrinting: true });
    await notices.printLast();
    return exitCode;
  } catch (error) {
    return sayNotStarted(ztm, program, error);
  } finally {
    notices.stop();
  }
}

/** After an update, the app that is still running may not know the field `proxy`. */
async function explainOlderApp(ztm: Session, error: unknown): Promise<unknown> {
  if (toProblem(error).code !== 'invalid_input') return error;
  const { version } = await ztm.askJson<{ version: string }>({ method: 'GET', path: '/v1/status' });
  if (version === APP_VERSION) return error;
  return new AppError('app_unreachable', {
    message: `The running app is version ${version}, and ztm is ${APP_VERSION}.`,
    next: 'Restart the app, and then try --proxy again.',
  });
}

export const command = defineCommand({
  usages: [
    ['NAME [--] COMMAND...', 'Lend the token to a command'],
    ['NAME --proxy COMMAND...', 'The same, for a tool with fixed hosts'],
    ['NAME --for TIME', 'Lend for a set time, and print the values'],
  ],
  arguments: ['NAME'],
  offers: NAME_AND_PROGRAM_OFFERS,
  flags: {
    'read-only': { does: 'Send only calls that are known to read' },
    scopes: { value: 'LIST', does: 'Send only calls that fit these scopes' },
    proxy: { does: 'Also answer for Zoho’s own host names' },
    for: { value: 'TIME', does: 'Such as 30m, 8h or 90d', offer: ['30m', '8h', '90d'] },
    json: { does: 'With --for, print JSON' },
  },
  runsProgram: true,
  notes: [
    'A loan gives a tool substitute credentials for a local proxy in the app. The',
    'tool never holds the real secret, and its token does not expire after an hour.',
    'The loan works only on this computer, while the app runs.',
    '',
    'The tool gets ZOHO_CLIENT_ID, ZOHO_CLIENT_SECRET, ZOHO_REFRESH_TOKEN and',
    'ZOHO_ACCESS_TOKEN. It must send its requests to ZOHO_ACCOUNTS_URL and',
    'ZOHO_API_DOMAIN. If it has Zoho’s hosts fixed in its code, add --proxy.',
  ],
  example: 'ztm lend crm --read-only --for 8h',
  async run(ztm, { flags, args: [name = ''], program }) {
    const isTimed = flags.for !== undefined;
    if (isTimed === Boolean(program[0]))
      throw new UsageError('Give either a command or --for, as in: ztm lend NAME npm start, or ztm lend NAME --for 8h');
    if (isTimed && !readSpan(flags.for ?? '')) throw new UsageError(`--for takes ${SPAN_RULE}.`);
    if (flags.json && !isTimed) throw new UsageError('--json goes with --for. A command gets variables.');
    if (flags.proxy && isTimed) throw new UsageError('--proxy goes with a command, not with --for.');

    const proxy = flags.proxy ? await readCallerNetwork(ztm) : undefined;
    const request = { readOnly: flags['read-only'], scopes: flags.scopes, for: flags.for, proxy };
    const body = new TextEncoder().encode(JSON.stringify(request));
    const loan = await ztm
      .askJson<LoanJson>({ method: 'POST', path: tokenRoute(name, 'loans'), body, lasting: !isTimed })
      .catch(async (error: unknown) => {
        throw proxy ? await explainOlderApp(ztm, error) : error;
      });
    if (loan.warning) ztm.warn(`ztm: ${loan.warning}`);
    if (!isTimed) return runWithLoan(ztm, program, loan);
    if (flags.json) ztm.printJson(loan);
    else ztm.print(envLines({ ...loanVariables(loan), ...extraLoanVariables(loan) }).split('\n'));
    return EXIT.ok;
  },
});
