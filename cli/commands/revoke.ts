import { tokenRoute } from '../../core/socket';
import { readArguments } from '../arguments';
import { askJson } from '../client';
import { EXIT, print, UsageError } from '../output';

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { yes: { type: 'boolean' } }, ['NAME']);
  if (!values.yes)
    throw new UsageError('Revoking cannot be undone, and stops every tool that uses the token. Add --yes to go ahead.');
  const { revoked } = await askJson<{ revoked: string }>({
    method: 'POST',
    path: tokenRoute(positionals[0] ?? '', 'revoke'),
  });
  print([`Revoked "${revoked}".`]);
  return EXIT.ok;
}
