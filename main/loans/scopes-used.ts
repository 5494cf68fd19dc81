// What a loan's calls have needed, so that the user can make a smaller grant.
import type { ApiCall } from '../../core/calls/destination';
import { scopesAdvised } from '../../core/scopes/may-call';
import { minimizeScopes } from '../../core/scopes/minimize';
import type { LoanRecord } from '../storage/format';

/** Minimizing costs more than the rest of a call, so it is done once for each scope. */
const counted = new WeakMap<LoanRecord, Set<string>>();

export function countCall(loan: LoanRecord, { requirement }: ApiCall): Partial<LoanRecord> {
  const seen = counted.get(loan) ?? new Set();
  counted.set(loan, seen);
  const added = requirement ? scopesAdvised(requirement).filter((scope) => !seen.has(scope)) : [];
  for (const scope of added) seen.add(scope);
  return {
    calls: loan.calls + 1,
    unknownCalls: loan.unknownCalls + (requirement ? 0 : 1),
    leastScopes: added.length > 0 ? minimizeScopes([...loan.leastScopes, ...added]) : loan.leastScopes,
  };
}
