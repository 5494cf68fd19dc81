import { checkScope } from '../../core/scopes/check';
import type { Call } from '../../core/scopes/endpoints';
import { splitScopes } from '../../core/scopes/read-list';
import { mayCall, type Answer } from '../../core/scopes/may-call';
import { mayTokenCall } from '../../core/scopes/may-token-call';
import { tokenRoute, type ListedToken } from '../../core/contracts/socket';
import { expectArguments } from './arguments';
import { asCall } from './call-arguments';
import { defineCommand, METHOD_OFFER } from './command';
import { EXIT, type Session } from './session';

function warnOfInvalid(ztm: Session, scopes: string[]): void {
  if (scopes.some((scope) => checkScope(scope).verdict === 'invalid'))
    ztm.warn('ztm: The list has invalid entries. See ztm scopes check.');
}

async function answerForToken(ztm: Session, name: string, call: Call): Promise<Answer> {
  const token = await ztm.askJson<ListedToken>({ method: 'GET', path: tokenRoute(name) });
  if (!token.scopesConfirmed && token.scopes.length > 0)
    ztm.warn('ztm: This answer is based on the scopes that you entered. Zoho did not confirm them.');
  warnOfInvalid(ztm, token.scopes);
  return mayTokenCall(token, call);
}

function answerForScopes(ztm: Session, list: string, call: Call): Answer {
  const scopes = splitScopes(list);
  warnOfInvalid(ztm, scopes);
  return mayCall(scopes, call);
}

export const command = defineCommand({
  usages: [
    ['NAME METHOD URL', "Say whether a token's scopes allow a call"],
    ['--scopes LIST METHOD URL', 'The same for a list of scopes'],
  ],
  arguments: 'checked by run',
  offers: ['@names', METHOD_OFFER],
  flags: { scopes: { value: 'LIST', does: 'Scopes in place of a token' } },
  notes: ['The answer starts with allowed, denied or unknown; the exit code is 0, 1 or 3.'],
  example: 'ztm can crm GET /crm/v8/org',
  async run(ztm, { flags, args }) {
    expectArguments(args, flags.scopes === undefined ? ['NAME', 'METHOD', 'URL'] : ['METHOD', 'URL']);
    const call = asCall(args.slice(-2));
    const { verdict, reason } =
      flags.scopes === undefined
        ? await answerForToken(ztm, args[0] ?? '', call)
        : answerForScopes(ztm, flags.scopes, call);
    ztm.print([`${verdict} - ${reason}`]);
    return { allowed: EXIT.ok, denied: EXIT.failed, unknown: EXIT.unknown }[verdict];
  },
});
