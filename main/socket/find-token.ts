// Finds the token that a route names.
import { AppError } from '../../core/errors';
import { nameKey } from '../../core/tokens';
import { nearWords } from '../../core/text/spelling';
import type { TokenRecord } from '../storage/format';
import type { TokenService } from '../tokens/service';

export function decodeName(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    throw new AppError('invalid_input', { message: 'The name is not correctly percent-encoded.' });
  }
}

export const tokenNamed = (service: TokenService, name: string) =>
  service.findNamed(name) ?? service.tokens.find((candidate) => nameKey(candidate.name) === nameKey(name));

export function findByName(service: TokenService, encoded: string): TokenRecord {
  const name = decodeName(encoded);
  const key = nameKey(name);
  const token = tokenNamed(service, name);
  if (token) return token;

  const names = service.tokens.map((candidate) => candidate.name);
  const near = [
    ...new Set([
      ...nearWords(name, names, Math.min(4, Math.ceil(name.length / 3))),
      ...names.filter((other) => nameKey(other).includes(key)),
    ]),
  ];
  const quoted = (list: string[]) =>
    list
      .slice(0, 5)
      .map((other) => `"${other}"`)
      .join(', ');
  let next = 'Add one in the app, or with ztm import.';
  if (near.length > 0) next = `Did you mean ${quoted(near)}?`;
  else if (names.length > 0) next = `Saved tokens include ${quoted(names)}; ztm list shows all.`;
  // The name is not repeated, in case a secret was given in its place.
  throw new AppError('not_found', { message: 'No token has that name.', next });
}
