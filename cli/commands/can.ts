import { splitScopes } from '../../core/scopes/list';
import { mayCall } from '../../core/scopes/may';
import { readArguments } from '../arguments';
import { EXIT, print } from '../output';
import { asCall } from './scopes';

export function run(args: string[]): number {
  const { values, positionals } = readArguments(args, { scopes: { type: 'string' } }, ['METHOD', 'URL']);
  const { verdict, reason } = mayCall(splitScopes(values.scopes ?? ''), asCall(positionals));
  print([`${verdict} - ${reason}`]);
  return { allowed: EXIT.ok, denied: EXIT.failed, unknown: EXIT.unknown }[verdict];
}
