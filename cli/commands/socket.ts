import { socketPath } from '../../core/socket';
import { readArguments } from '../arguments';
import { machine } from '../client';
import { EXIT, print } from '../output';

export function run(args: string[]): number {
  print([socketPath(machine, readArguments(args, { demo: { type: 'boolean' } }, []).values)]);
  return EXIT.ok;
}
