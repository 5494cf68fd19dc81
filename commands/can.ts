import { checkScope } from '../core/scopes/check';
import type { Call } from '../core/scopes/endpoints';
import { splitScopes } from '../core/scopes/list';
import { hostWarning, mayCall } from '../core/scopes/may';
import { tokenRoute, type ListedToken } from '../core/contracts/socket';
import { expectPositionals, readArguments } from './arguments';
import { EXIT, type Session } from './session';
import { asCall } from './scopes';

async function scopesOf(ztm: Session, name: string, call: Call): Promise<string[]> {
  const token = await ztm.askJson<ListedToken>({ method: 'GET', path: tokenRoute(name) });
  if (!token.scopesConfirmed && token.scopes.length > 0)
    ztm.warn('ztm: This goes by the scopes as they were entered; Zoho did not confirm them.');
  if (token.status === 'dead')
    ztm.warn('ztm: Needs reconnect: whatever its scopes, Zoho no longer accepts this token.');
  const wrongHost = hostWarning(call, token.region);
  if (wrongHost) ztm.warn(`ztm: ${wrongHost}`);
  return token.scopes;
}

export async function run(ztm: Session, args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { scopes: { type: 'string' } });
  expectPositionals(positionals, [...(values.scopes === undefined ? ['NAME'] : []), 'METHOD', 'URL']);
  const call = asCall(positionals.slice(-2));
  const scopes =
    values.scopes === undefined ? await scopesOf(ztm, positionals[0] ?? '', call) : splitScopes(values.scopes);
  if (scopes.some((scope) => checkScope(scope).verdict === 'invalid'))
    ztm.warn('ztm: The list has invalid entries. See ztm scopes check.');
  const { verdict, reason } = mayCall(scopes, call);
  ztm.print([`${verdict} - ${reason}`]);
  return { allowed: EXIT.ok, denied: EXIT.failed, unknown: EXIT.unknown }[verdict];
}
