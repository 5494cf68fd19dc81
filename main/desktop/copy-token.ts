import type { Format } from '../../core/formats';
import type { Copied } from '../../core/ipc';
import type { Context } from '../context';
import { formatHandout } from '../tokens/hand-out';

export async function copyAccessToken({ service, clipboard }: Context, id: string, format: Format): Promise<Copied> {
  const handout = await service.access.get(id);
  await clipboard.copy(formatHandout(format, handout));
  service.note(id, 'copied');
  return { warning: handout.warning };
}
