export const USER_AGENT = 'zoho-token-manager';

/**
 * The headers of a request to Zoho, whichever way it takes. Chromium fills in those that are missing with values of its
 * own, such as the system's language, so they are always set.
 */
export function withUsualHeaders(given: Record<string, string>): Record<string, string> {
  return { 'user-agent': USER_AGENT, accept: '*/*', 'accept-language': '*', ...given, 'accept-encoding': 'gzip' };
}
