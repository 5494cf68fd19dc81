import type { RevokeReply } from '../../core/contracts/socket';
import { hasNotEnded } from '../../core/loans';
import type { TokenRecord } from '../storage/format';
import type { Caller, TokenService } from '../tokens/service';

export async function revokeOverSocket(
  service: TokenService,
  caller: Caller,
  token: TokenRecord,
): Promise<RevokeReply> {
  const currentLoans = () => service.loans.filter((loan) => loan.tokenId === token.id && hasNotEnded(loan));
  // Loans may start or end while a prompt waits, so they are followed until the token goes.
  let lastLoans = currentLoans();
  const unsubscribe = service.subscribe(() => {
    if (service.view(token.id)) lastLoans = currentLoans();
  });
  await service.editing.revoke(token.id, caller).finally(unsubscribe);
  // A token that was reconnected meanwhile stays, with its loans.
  const ended = service.view(token.id) ? [] : lastLoans;
  return { revoked: token.name, endedLoans: ended.map(({ id, borrower }) => ({ id, borrower })) };
}
