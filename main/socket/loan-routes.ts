// The socket's routes for loans.
import * as v from 'valibot';
import { NETWORK_VARIABLES, ROOT_VARIABLES } from '../../core/contracts/caller-network';
import type { ListedLoan, ListedNotices } from '../../core/contracts/socket';
import { AppError } from '../../core/errors';
import { readSpan, SPAN_RULE, type LoanView } from '../../core/loans';
import { splitScopes } from '../../core/scopes/read-list';
import { parseJson } from '../../core/text/json';
import type { Caller, TokenService } from '../tokens/service';

const LendBody = v.strictObject({
  readOnly: v.optional(v.boolean(), false),
  scopes: v.optional(v.string()),
  for: v.optional(v.string()),
  proxy: v.optional(
    v.object({
      variables: v.optional(v.record(v.picklist(NETWORK_VARIABLES), v.string()), {}),
      roots: v.optional(v.record(v.picklist(ROOT_VARIABLES), v.string()), {}),
    }),
  ),
});

export async function lend(service: TokenService, caller: Caller, id: string, body: Uint8Array) {
  const read = v.safeParse(LendBody, body.length > 0 ? parseJson(new TextDecoder().decode(body)) : {});
  const seconds = read.success && read.output.for !== undefined ? (readSpan(read.output.for) ?? 0) : null;
  if (!read.success || seconds === 0)
    throw new AppError('invalid_input', {
      message: 'The request for a loan could not be read.',
      next: `Send JSON with any of readOnly, scopes, proxy and for, which is ${SPAN_RULE}.`,
    });
  const { readOnly, scopes, proxy } = read.output;
  const limits = { readOnly, scopes: scopes === undefined ? null : splitScopes(scopes) };
  if (seconds === null) return service.commandLoans.lend(caller, id, limits, proxy);
  if (proxy)
    throw new AppError('invalid_input', {
      message: 'Only a loan to a command can have a proxy.',
      next: 'Leave out either proxy or for.',
    });
  return service.lending.lend(caller, id, { ...limits, seconds }, (loan) => loan);
}

/** It waits for a notice that the caller has not seen, unless the caller says that its command has ended. */
export async function listNotices(service: TokenService, id: string, query: URLSearchParams): Promise<ListedNotices> {
  const notices = service.lending.notices.get(id);
  if (!notices)
    throw new AppError('not_found', { message: 'No command has that loan.', next: 'ztm loans lists them.' });
  const seen = Math.max(0, Number(query.get('seen')) || 0);
  const unseen = query.has('commandEnded') ? notices.last(seen) : await notices.waitForMore(seen);
  return { notices: unseen, hasEnded: notices.hasEnded };
}

const asDate = (time: number | null) => (time === null ? null : new Date(time).toISOString());

const listed = (service: TokenService, loan: LoanView): ListedLoan => ({
  id: loan.id,
  name: service.view(loan.tokenId)?.name ?? '',
  borrower: loan.borrower,
  state: loan.state,
  accountsUrl: loan.url,
  apiDomain: loan.url,
  readOnly: loan.readOnly,
  scopes: loan.scopes,
  expiresAt: asDate(loan.expiresAt),
  lastUsedAt: asDate(loan.lastUsedAt),
  calls: loan.calls,
  leastScopes: loan.leastScopes,
});

export const listLoans = (service: TokenService) =>
  service.loans.filter(({ state }) => state !== 'ended').map((loan) => listed(service, loan));
