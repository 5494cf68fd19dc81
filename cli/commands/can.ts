import { checkScope } from '../../core/scopes/check';
import type { Call } from '../../core/scopes/endpoints';
import { splitScopes } from '../../core/scopes/read-list';
import { mayCall, type Answer } from '../../core/scopes/may-call';
import { mayTokenCall } from '../../core/scopes/may-token-call';
import { tokenRoute, type ListedToken } from '../../core/contracts/socket';
import { expectPositionals, readArguments } from './arguments';
import { EXIT, type Session } from './session';
import { asCall } from './scopes';

function warnOfInvalid(ztm: Session, scopes: string[]): void {
  if (scopes.some((scope) => checkScope(scope).verdict === 'invalid'))
    ztm.warn('ztm: The list has invalid entries. See ztm scopes check.');
}

async function answerForToken(ztm: Session, name: string, call: Call): Promise<Answer> {
  const token = await ztm.askJson<ListedToken>({ method: 'GET', path: tokenRoute(name) });
  if (!token.scopesConfirmed && token.scopes.length > 0)
    ztm.warn('ztm: This goes by the scopes as they were entered; Zoho did not confirm them.');
  warnOfInvalid(ztm, token.scopes);
  return mayTokenCall(token, call);
}

function answerForScopes(ztm: Session, list: string, call: Call): Answer {
  const scopes = splitScopes(list);
  warnOfInvalid(ztm, scopes);
  return mayCall(scopes, call);
}

export async function run(ztm: Session, args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { scopes: { type: 'string' } });
  expectPositionals(positionals, [...(values.scopes === undefined ? ['NAME'] : []), 'METHOD', 'URL']);
  const call = asCall(positionals.slice(-2));
  const { verdict, reason } =
    values.scopes === undefined
      ? await answerForToken(ztm, positionals[0] ?? '', call)
      : answerForScopes(ztm, values.scopes, call);
  ztm.print([`${verdict} - ${reason}`]);
  return { allowed: EXIT.ok, denied: EXIT.failed, unknown: EXIT.unknown }[verdict];
}
