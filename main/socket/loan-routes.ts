// The socket's routes for loans.
import * as v from 'valibot';
import type { ListedLoan } from '../../core/contracts/socket';
import { AppError } from '../../core/errors';
import { readSpan, SPAN_RULE, type LoanView } from '../../core/loans';
import { splitScopes } from '../../core/scopes/read-list';
import { parseJson } from '../../core/text/json';
import type { Caller, TokenService } from '../tokens/service';

const Terms = v.strictObject({
  readOnly: v.optional(v.boolean(), false),
  scopes: v.optional(v.string()),
  for: v.optional(v.string()),
});

export async function lend(service: TokenService, caller: Caller, id: string, body: Uint8Array) {
  const read = v.safeParse(Terms, body.length > 0 ? parseJson(new TextDecoder().decode(body)) : {});
  const seconds = read.success && read.output.for !== undefined ? (readSpan(read.output.for) ?? 0) : null;
  if (!read.success || seconds === 0)
    throw new AppError('invalid_input', {
      message: 'The loan’s terms could not be read.',
      next: `Send JSON with any of readOnly, scopes and for, which is ${SPAN_RULE}.`,
    });
  const { readOnly, scopes } = read.output;
  const terms = { readOnly, scopes: scopes === undefined ? null : splitScopes(scopes), seconds };
  return service.lending.lend(caller, id, terms, (loan) => loan);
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
