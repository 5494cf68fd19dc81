import { splitScopes } from '../../core/scopes/list';
import { mayCall } from '../../core/scopes/may';
import { tokenRoute, type ListedToken } from '../../core/socket';
import { expectPositionals, readArguments } from '../arguments';
import { askJson } from '../client';
import { EXIT, print, warn } from '../output';
import { asCall } from './scopes';

async function scopesOf(name: string): Promise<string[]> {
  const token = await askJson<ListedToken>({ method: 'GET', path: tokenRoute(name) });
  if (!token.scopesConfirmed && token.scopes.length > 0)
    warn('ztm: This goes by the scopes as they were entered; Zoho did not confirm them.');
  if (token.status === 'dead') warn('ztm: Whatever its scopes, this token is dead and needs reconnecting.');
  return token.scopes;
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { scopes: { type: 'string' } });
  expectPositionals(positionals, [...(values.scopes === undefined ? ['NAME'] : []), 'METHOD', 'URL']);
  const call = asCall(positionals.slice(-2));
  const { verdict, reason } = mayCall(
    values.scopes === undefined ? await scopesOf(positionals[0] ?? '') : splitScopes(values.scopes),
    call,
  );
  print([`${verdict} - ${reason}`]);
  return { allowed: EXIT.ok, denied: EXIT.failed, unknown: EXIT.unknown }[verdict];
}
