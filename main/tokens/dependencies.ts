import { AppError } from '../../core/errors';
import type { HistoryEvent } from '../../core/tokens';
import type { SettingsFile } from '../storage/settings-file';
import type { KeychainItems } from '../storage/keychain-items';
import type { Accounts } from '../zoho/accounts';
import type { Http } from '../zoho/http';
import type { Transport } from '../zoho/transport';
import type { Clock } from '../clock';
import type { TokenStore } from './storing/token-store';
import type { RefreshQuota } from './using/refresh-quota';
import { withEvent } from './storing/records';

/** What the token operations are built on. Each takes only the part that it uses, so its signature says what it touches. */
export interface Dependencies {
  clock: Clock;
  settingsFile: SettingsFile;
  keychainItems: KeychainItems;
  tokenStore: TokenStore;
  quota: RefreshQuota;
  accounts: Accounts;
  http: Http;
  transport: Transport;
  openBrowser: (url: string) => Promise<void>;
}

export function assertUnlocked({ settingsFile }: Pick<Dependencies, 'settingsFile'>): void {
  if (settingsFile.settings.locked) throw new AppError('locked');
}

/** Adds to a token's history without making the caller wait for the disk. */
export function noteEvent(
  { settingsFile, clock }: Pick<Dependencies, 'clock' | 'settingsFile'>,
  id: string,
  event: HistoryEvent,
  detail?: string,
): void {
  const token = settingsFile.find(id);
  if (token) settingsFile.patch(id, { history: withEvent(token.history, event, clock.now(), detail) }, 'soon');
}
