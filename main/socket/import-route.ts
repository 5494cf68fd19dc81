import { AppError } from '../../core/errors';
import { readImport } from '../../core/import/read';
import { isRegion } from '../../core/zoho/regions';
import type { ImportReply } from '../../core/contracts/socket';
import { cleanName } from '../../core/text/clean';
import type { TokenService } from '../tokens/service';

export async function importOverSocket(
  service: TokenService,
  query: URLSearchParams,
  body: Uint8Array,
): Promise<ImportReply> {
  const region = query.get('region') ?? undefined;
  if (region !== undefined && !isRegion(region))
    throw new AppError('invalid_input', { message: 'region is not a data center code.' });
  const wanted = cleanName(query.get('name') ?? '');
  const { candidates, notes, skipped } = await readImport(body);
  const results = await service.adding.importer().importAll(candidates, region, wanted);
  return { results, notes, skipped };
}
