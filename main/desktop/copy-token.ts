import type { Format } from '../../core/output/formats';
import type { Copied } from '../../core/contracts/ipc';
import type { Context } from '../context';
import type { CopyOrigin } from './clipboard';
import { formatHandout } from '../tokens/using/hand-out';

export async function copyAccessToken(
  { service, clipboard }: Context,
  id: string,
  format: Format,
  from: CopyOrigin = 'window',
): Promise<Copied> {
  const handout = await service.access.get(id);
  await clipboard.copy(await formatHandout(format, handout), from);
  service.note(id, 'copied');
  return { warning: handout.warning };
}
