import { FORMATS } from '../../core/output/formats';
import { isMinValid, MAX_MIN_VALID_SECONDS, tokenRoute } from '../../core/contracts/socket';
import { defineCommand, type FlagValues } from './command';
import { EXIT, UsageError, type Session } from './session';

export const FRESHNESS_FLAGS = {
  'min-valid': { value: 'SECONDS', does: 'Refresh first if it has less time left' },
  refresh: { does: 'Refresh now (Zoho allows 10 in 10 minutes)' },
};

export function fetchToken(
  ztm: Session,
  name: string,
  format: string,
  { 'min-valid': minValid, refresh }: FlagValues<typeof FRESHNESS_FLAGS>,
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

export const command = defineCommand({
  usages: [['NAME', 'Print a working access token']],
  arguments: ['NAME'],
  offers: ['@names'],
  flags: { format: { value: 'FORMAT', does: FORMATS.join(', '), offer: FORMATS }, ...FRESHNESS_FLAGS },
  notes: ['A token with under 5 minutes left is refreshed first.'],
  example: 'ztm token crm --format header',
  async run(ztm, { flags, args: [name = ''] }) {
    const text = await fetchToken(ztm, name, flags.format ?? 'token', flags);
    ztm.print(text.split('\n'));
    return EXIT.ok;
  },
});
