import type { Copied } from '../../core/contracts/ipc';
import type { Format } from '../../core/output/formats';
import type { Context } from '../context';
import { TRAY, WINDOW } from '../tokens/service';
import type { CopyOrigin } from './clipboard';

export const copyAccessToken = (
  { service, clipboard }: Context,
  id: string,
  format: Format,
  from: CopyOrigin = 'window',
): Promise<Copied> =>
  service.secretOutputs.accessToken(from === 'tray' ? TRAY : WINDOW, id, { format }, async ({ text, warning }) => {
    await clipboard.copy(text, from);
    return { warning };
  });
