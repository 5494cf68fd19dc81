import { tokenRoute } from '../core/contracts/socket';
import { readArguments } from './arguments';
import { EXIT, UsageError, type Session } from './session';

export async function run(ztm: Session, args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { yes: { type: 'boolean' } }, ['NAME']);
  if (!values.yes)
    throw new UsageError('Revoking cannot be undone, and stops every tool that uses the token. Add --yes to go ahead.');
  const { revoked } = await ztm.askJson<{ revoked: string }>({
    method: 'POST',
    path: tokenRoute(positionals[0] ?? '', 'revoke'),
  });
  ztm.print([`Revoked "${revoked}".`]);
  return EXIT.ok;
}
