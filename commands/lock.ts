import { LOCK_ROUTE } from '../core/contracts/socket';
import { readArguments } from './arguments';
import { EXIT, type Session } from './session';

export async function run(ztm: Session, args: string[]): Promise<number> {
  readArguments(args, {}, []);
  await ztm.ask({ method: 'POST', path: LOCK_ROUTE });
  ztm.print(['Locked. Only the window can unlock.']);
  return EXIT.ok;
}
