import { readArguments } from './arguments';
import { EXIT, type Session } from './session';

export async function run(ztm: Session, args: string[]): Promise<number> {
  const { path, missing } = await ztm.app.socket(readArguments(args, { demo: { type: 'boolean' } }, []).values);
  if (missing) ztm.warn('ztm: Nothing is listening there yet. Open the app, or for the demo add --demo.');
  ztm.print([path]);
  return EXIT.ok;
}
