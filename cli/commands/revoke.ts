import { tokenRoute, type RevokeReply } from '../../core/contracts/socket';
import { plural } from '../../core/text/clean';
import { readArguments } from './arguments';
import { EXIT, UsageError, type Session } from './session';

export async function run(ztm: Session, args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { yes: { type: 'boolean' } }, ['NAME']);
  if (!values.yes)
    throw new UsageError('Revoking cannot be undone, and stops every tool that uses the token. Add --yes to go ahead.');
  // An older app does not send the loans.
  const { revoked, endedLoans = [] } = await ztm.askJson<Partial<RevokeReply>>({
    method: 'POST',
    path: tokenRoute(positionals[0] ?? '', 'revoke'),
    adviceIfLost: 'The token may have been revoked. See ztm list.',
  });
  ztm.print([`Revoked "${revoked}".`]);
  const tools = endedLoans.map(({ borrower }) => borrower);
  if (tools.length > 0) ztm.print([`This ended ${plural(tools.length, 'loan')}: ${tools.join(', ')}.`]);
  return EXIT.ok;
}
