import { checkScope } from '../../core/scopes/check';
import { listEntries, splitScopes } from '../../core/scopes/read-list';
import { caveatOn, scopesFor } from '../../core/scopes/may-call';
import { minimizeScopes } from '../../core/scopes/minimize';
import { expectArguments } from './arguments';
import { asCall } from './call-arguments';
import { defineCommand } from './command';
import { EXIT, UsageError, type Session } from './session';
import { printTable } from './table';
import { unknownWord } from './typos';

function nonEmpty(scopes: string[]): string[] {
  if (scopes.length === 0) throw new UsageError('LIST has no scopes in it.');
  return scopes;
}

function check(ztm: Session, args: string[], json: boolean): number {
  expectArguments(args, ['LIST…']);
  const checks = nonEmpty(listEntries(args.join(' '))).map(checkScope);
  if (json) ztm.printJson(checks.map(({ note: _note, ...fields }) => fields));
  else
    printTable(
      ztm,
      checks.map(({ verdict, input, code, note, suggestion }) => [
        verdict,
        input,
        [code && `${code}:`, note, suggestion && `Try ${suggestion}`].filter(Boolean).join(' '),
      ]),
    );
  return checks.some(({ verdict }) => verdict === 'invalid') ? EXIT.failed : EXIT.ok;
}

function minimize(ztm: Session, args: string[]): number {
  expectArguments(args, ['LIST…']);
  const scopes = minimizeScopes(nonEmpty(splitScopes(args.join(' '))));
  if (scopes.some((scope) => checkScope(scope).verdict === 'invalid'))
    ztm.warn('ztm: Invalid entries were left as they are. See ztm scopes check.');
  ztm.print([scopes.join()]);
  return EXIT.ok;
}

function forCall(ztm: Session, args: string[]): number {
  expectArguments(args, ['METHOD', 'URL']);
  const call = asCall(args);
  const [scopes, caveat] = [scopesFor([call]), caveatOn(call)];
  if (scopes.length > 0) ztm.print([scopes.join()]);
  if (caveat) ztm.warn(`ztm: ${caveat}`);
  return scopes.length > 0 ? EXIT.ok : EXIT.unknown;
}

const SUBCOMMANDS = ['check', 'minimize', 'for'];

export const command = defineCommand({
  usages: [
    ['check LIST', 'Find the entries that Zoho would refuse'],
    ['minimize LIST', 'Shorten a list without changing access'],
    ['for METHOD URL', 'Print the smallest scopes that cover a call'],
  ],
  arguments: 'checked by run',
  offers: [SUBCOMMANDS],
  flags: { json: { does: 'With check, print JSON' } },
  example: 'ztm scopes for GET /crm/v8/Leads/search',
  run(ztm, { flags: { json = false }, args: [subcommand, ...args] }) {
    if (!subcommand) throw new UsageError('Choose scopes check, scopes minimize or scopes for.');
    if (!SUBCOMMANDS.includes(subcommand)) throw unknownWord('command', subcommand, SUBCOMMANDS);
    if (subcommand === 'check') return check(ztm, args, json);
    if (json) throw new UsageError('--json goes with ztm scopes check.');
    return subcommand === 'minimize' ? minimize(ztm, args) : forCall(ztm, args);
  },
});
