import { FORMATS } from '../../core/output/formats';
import { isMinValid, MAX_MIN_VALID_SECONDS, tokenRoute } from '../../core/contracts/socket';
import { readArguments } from './arguments';
import { EXIT, UsageError, type Session } from './session';

export const FRESHNESS_OPTIONS = { 'min-valid': { type: 'string' }, refresh: { type: 'boolean' } } as const;

export function fetchToken(
  ztm: Session,
  name: string,
  format: string,
  { 'min-valid': minValid, refresh }: { 'min-valid'?: string; refresh?: boolean },
): Promise<string> {
  if (!FORMATS.some((known) => known === format))
    throw new UsageError(`--format must be one of ${FORMATS.join(', ')}.`);
  if (minValid !== undefined && !isMinValid(minValid)) {
    throw new UsageError(
      `--min-valid takes a number of seconds up to ${MAX_MIN_VALID_SECONDS}, the life of an access token.`,
    );
  }
  const query = `?format=${format}${minValid === undefined ? '' : `&minValid=${minValid}`}`;
  return ztm.ask({
    method: refresh ? 'POST' : 'GET',
    path: tokenRoute(name, refresh ? 'refresh' : 'access-token') + query,
  });
}

export async function run(ztm: Session, args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { ...FRESHNESS_OPTIONS, format: { type: 'string' } }, ['NAME']);
  ztm.print((await fetchToken(ztm, positionals[0] ?? '', values.format ?? 'token', values)).split('\n'));
  return EXIT.ok;
}
