import { callTo } from '../../core/scopes/read-calls';
import { checkScope } from '../../core/scopes/check';
import { METHODS, type Call } from '../../core/scopes/endpoints';
import { listEntries, splitScopes } from '../../core/scopes/read-list';
import { caveatOn, scopesFor } from '../../core/scopes/may-call';
import { minimizeScopes } from '../../core/scopes/minimize';
import { readArguments } from './arguments';
import { EXIT, UsageError, type Session } from './session';

export function asCall([method = '', url = '']: string[]): Call {
  if (![...Object.keys(METHODS), 'HEAD', 'OPTIONS'].includes(method.toUpperCase())) {
    throw new UsageError(`METHOD must be one of ${Object.keys(METHODS).join(', ')}.`);
  }
  return callTo(method, url);
}

function nonEmpty(scopes: string[]): string[] {
  if (scopes.length === 0) throw new UsageError('LIST has no scopes in it.');
  return scopes;
}

function check(ztm: Session, args: string[]): number {
  const { values, positionals } = readArguments(args, { json: { type: 'boolean' } }, ['LIST…']);
  const checks = nonEmpty(listEntries(positionals.join(' '))).map(checkScope);
  if (values.json) ztm.printJson(checks.map(({ note: _note, ...fields }) => fields));
  else
    ztm.printTable(
      checks.map(({ verdict, input, code, note, suggestion }) => [
        verdict,
        input,
        [code && `${code}:`, note, suggestion && `Try ${suggestion}`].filter(Boolean).join(' '),
      ]),
    );
  return checks.some(({ verdict }) => verdict === 'invalid') ? EXIT.failed : EXIT.ok;
}

function minimize(ztm: Session, args: string[]): number {
  const scopes = minimizeScopes(nonEmpty(splitScopes(readArguments(args, {}, ['LIST…']).positionals.join(' '))));
  if (scopes.some((scope) => checkScope(scope).verdict === 'invalid'))
    ztm.warn('ztm: Invalid entries were left as they are. See ztm scopes check.');
  ztm.print([scopes.join()]);
  return EXIT.ok;
}

function forCall(ztm: Session, args: string[]): number {
  const call = asCall(readArguments(args, {}, ['METHOD', 'URL']).positionals);
  const [scopes, caveat] = [scopesFor([call]), caveatOn(call)];
  if (scopes.length > 0) ztm.print([scopes.join()]);
  if (caveat) ztm.warn(`ztm: ${caveat}`);
  return scopes.length > 0 ? EXIT.ok : EXIT.unknown;
}

export function run(ztm: Session, [subcommand, ...args]: string[]): number {
  if (subcommand === 'check') return check(ztm, args);
  if (subcommand === 'minimize') return minimize(ztm, args);
  if (subcommand === 'for') return forCall(ztm, args);
  throw new UsageError('Choose scopes check, scopes minimize or scopes for.');
}
