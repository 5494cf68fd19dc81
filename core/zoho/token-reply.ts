const HOUR_SECONDS = 3600;
const DAY_SECONDS = 86_400;

function positive(value: unknown): number | undefined {
  const number = typeof value === 'string' ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) && number > 0 ? number : undefined;
}

/** Older replies give `expires_in` in milliseconds, with or without `expires_in_sec` beside it. */
export function lifetimeMs(reply: { expires_in?: unknown; expires_in_sec?: unknown }): number {
  const lone = positive(reply.expires_in) ?? HOUR_SECONDS;
  const seconds = positive(reply.expires_in_sec) ?? (lone > 2 * DAY_SECONDS ? lone / 1000 : lone);
  return Math.round(Math.min(seconds, 2 * DAY_SECONDS) * 1000);
}

/** One line of printable ASCII, so that it is safe in a header. Zoho's usual shape is not required. */
export const isTokenText = (value: unknown): value is string =>
  typeof value === 'string' && /^[!-~][ -~]{0,1999}$/.test(value);
