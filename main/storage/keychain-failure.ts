import { log, report } from '../log/log';
import { KeychainTimeout } from './keychain-queue';

/** keytar's errors have only the system's message, which must not be logged. These are our words for it. */
const REASONS: [RegExp, string][] = [
  [/cannot open shared object|Cannot find (module|package)|dlopen|\.node\b/i, 'library missing'],
  [/\blocked\b|interaction is not allowed/i, 'locked'],
  [/cancell?ed|dismissed|denied|not correct/i, 'access denied'],
  [/org\.freedesktop\.secrets|not activatable|D-?Bus|Could not connect|connection is closed/i, 'no Secret Service'],
  [/secrets\/(collection|aliases)|keychain could not be found/i, 'no default keyring'],
  [/timeout|timed out/i, 'timeout'],
];

function reasonFor(error: unknown): string | undefined {
  if (error instanceof KeychainTimeout) return 'timeout';
  const message = error instanceof Error ? error.message : '';
  return REASONS.find(([pattern]) => pattern.test(message))?.[1];
}

export function logKeychainFailure(error: unknown): void {
  const reason = reasonFor(error);
  if (reason) log(`Keychain failed: ${reason}`);
  else report(error, 'Keychain failed for an unknown reason');
}
