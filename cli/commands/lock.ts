import { LOCK_ROUTE } from '../../core/contracts/socket';
import { readArguments } from './arguments';
import { EXIT, type Session } from './session';

export async function run(ztm: Session, args: string[]): Promise<number> {
  readArguments(args, {}, []);
  await ztm.ask({ method: 'POST', path: LOCK_ROUTE });
  ztm.print(['Locked. Anyone at this desktop can unlock in the window, unless it is a Mac with Touch ID.']);
  return EXIT.ok;
}
