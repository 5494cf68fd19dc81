import { AppError } from '../../core/errors';
import { readImport } from '../../core/import/read';
import type { ImportResult } from '../../core/import/types';
import { isRegion } from '../../core/zoho/regions';
import type { ImportReply } from '../../core/contracts/socket';
import { cleanName } from '../../core/text/clean';
import { Importer } from '../tokens/adding/importer';
import { uniqueName } from '../tokens/storing/records';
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
  const importer = new Importer(service);
  const results: ImportResult[] = [];
  for (const candidate of candidates) {
    // One name for several tokens is numbered. For a single token it is exact, since a script will ask for it.
    const name = wanted && candidates.length > 1 ? uniqueName(wanted, service.settingsFile.tokens) : wanted;
    results.push(await importer.import(candidate, { region, name }));
  }
  return { results, notes, skipped };
}
