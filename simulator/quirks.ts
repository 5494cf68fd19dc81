import type { Region } from './hosts';

/** The ways in which Zoho's replies are known to differ, and what only the user in the browser decides. */
export interface Quirks {
  throttleStatus: 200 | 400;
  throttleText: string;
  includeScope: boolean;
  legacyExpiry: boolean;
  /** The answer to another data center's secret. */
  foreignSecretError: 'invalid_client' | 'invalid_client_secret';
  /** Where the user who consents lives, if not in the client's data center. `inec` is Zoho's own. */
  userLocation: Region | 'inec' | null;
  userIsAdministrator: boolean;
  /** Whether a challenge from a client that is not mobile-based is checked. */
  checksAnyChallenge: boolean;
  enhanceTokenType: string;
  deviceTimesIn: 'milliseconds' | 'seconds';
  /** `interval` and `verification_uri_complete`. */
  deviceExtras: boolean;
  /** Polls that come sooner get `slow_down`. Zoho documents 30 seconds. */
  devicePaceMs: number;
  deviceErrorStatus: 200 | 400;
  hasOlderRevoke: boolean;
  /** The body of the newer path's success, which is not known. */
  newerRevokeBody: string;
}

export const usualQuirks = (): Quirks => ({
  throttleStatus: 400,
  throttleText: 'Access Denied',
  includeScope: true,
  legacyExpiry: false,
  foreignSecretError: 'invalid_client',
  userLocation: null,
  userIsAdministrator: true,
  checksAnyChallenge: false,
  enhanceTokenType: 'update_scope',
  deviceTimesIn: 'milliseconds',
  deviceExtras: true,
  devicePaceMs: 4000,
  deviceErrorStatus: 200,
  hasOlderRevoke: true,
  newerRevokeBody: '',
});
