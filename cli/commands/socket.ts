import { existsSync } from 'node:fs';
import { socketPath } from '../../core/socket';
import { readArguments } from '../arguments';
import { machine } from '../client';
import { EXIT, print, warn } from '../output';

export function run(args: string[]): number {
  const path = socketPath(machine, readArguments(args, { demo: { type: 'boolean' } }, []).values);
  if (machine.platform !== 'win32' && !existsSync(path))
    warn('ztm: Nothing is listening there yet. Open the app, or for the demo add --demo.');
  print([path]);
  return EXIT.ok;
}
